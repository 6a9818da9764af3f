# A cantilever's Euler load. An IPE 300 has an inertia of 8356 cm^4.
kevalas: 1
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity$material, E: 200 GPa, yield_stress: 235 MPa}
sections:
  post: {type: profile$section, material: steel, name: IPE300}
geometry:
  type: frame$geometry
  points: {foot: [0, 0], head: [0, 10]}
  members:
    column: {from: foot, to: head, section: post}
supports: {foot: clamped}
loads:
  weight: {at: head, force: [0, -1]}
analyses:
  euler: {type: buckling$analysis, element: beam-corotational$element}
expect:
  euler.load_factor: {value: pi^2*2e8*8356e-8/20^2, rtol: 1e-3}
