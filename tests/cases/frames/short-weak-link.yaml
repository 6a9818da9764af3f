# A tie of 40 m yields in a notch of 1 mm, at A fy = 177.5 kN. Over so short a length, the least slope that a plastic material
# leaves in its tangent is a good part of the whole tie's stiffness, so only the path itself shows that the load has levelled off.
kevalas: 1
units: {length: mm, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, yield_stress: 355 MPa}
sections:
  rod: {type: beam, material: steel, area: 10 cm2, inertia: 20 cm4, plastic_moment: 4 kNm}
  notch: {type: beam, material: steel, area: 5 cm2, inertia: 10 cm4, plastic_moment: 2 kNm}
geometry:
  type: frame
  points: {anchor: [0, 0], neck: [1, 0], end: [40000, 0]}
  members:
    notch: {from: anchor, to: neck, section: notch}
    rod: {from: neck, to: end, section: rod}
supports: {anchor: [ux, uy], neck: [uy], end: [uy]}
loads:
  pull: {at: end, force: [100, 0]}
analyses:
  collapse: {type: nonlinear}
expect:
  collapse.max_load_factor: {value: 1.775, rtol: 1e-4}
