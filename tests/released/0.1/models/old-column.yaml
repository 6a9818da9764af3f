# A cantilever's Euler load, and the push that makes a hinge at its foot.
kevalas: 1
materials:
  metal: {type: elastic, E: 2e8}
sections:
  post: {type: beam, material: metal, area: 0.01, inertia: 1e-4, plastic_moment: 100}
geometry:
  type: frame
  points: {foot: [0, 0], head: [0, 4]}
  members:
    column: {from: foot, to: head, section: post}
supports: {foot: clamped}
loads:
  weight: {at: head, force: [0, -1]}
  wind: {at: head, force: [1, 0]}
analyses:
  euler: {type: buckling, loads: weight, eigensolver: old-power}
  hinge: {type: limit, loads: wind, yield: moment, optimiser: old-auditor}
expect:
  euler.load_factor: {value: pi^2 * 2e4 / 8^2, rtol: 1e-4}
  hinge.load_factor: {value: 25, rtol: 1e-6}
