# Its path is given up.
kevalas: 1
parameters: {span: 4, pull: 1}
materials: {metal: {type: elastic, E: 1e3}}
sections: {rod: {type: beam, material: metal, area: 1, inertia: 1}}
geometry:
  type: frame
  points: {foot: [0, 0], tip: [span, 0]}
  members: {bar: {from: foot, to: tip, section: rod}}
supports: {foot: clamped}
loads: {pull: {at: tip, force: [pull, 0]}}
probes: {stretch: tip.ux}
analyses:
  first: linear
  second: {type: nonlinear, until: {load_factor: 1}, strategy: newton, max_steps: 1}
