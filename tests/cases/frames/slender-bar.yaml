# A bar stays straight, so no mode shows it buckling. Where its section has an inertia, that tells.
# says: 'strut' is taken as perfectly straight
kevalas: 1
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 200 GPa, yield_stress: 250 MPa}
sections:
  tube: {type: beam, material: steel, area: 4 cm2, inertia: 50 cm4}
geometry:
  type: frame
  points: {foot: [0, 0], head: [0, 3]}
  members:
    strut: {from: foot, to: head, section: tube}
supports: {foot: pinned, head: [ux]}
loads:
  push: {at: head, force: [0, -100]}
analyses:
  bounds: {type: limit, element: axial-bar}
expect:
  bounds.lower_bound: {value: 1, rtol: 1e-6}
