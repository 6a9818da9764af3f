# The moment jumps at a couple, so the stronger side of it yields first here. The area tapers too, which is no hardening.
# Reference: statics. Just right of the couple, M = 100 * 5/6, and the plastic moment is 200 + 400/6.
kevalas: 1
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, nu: 0.3, yield_stress: 355 MPa}
sections:
  girder: {type: beam, material: steel, area: 0.02 - 0.01*position, inertia: 2e-4, plastic_moment: 200 + 400*position}
geometry:
  type: frame
  points: {a: [0, 0], b: [6, 0]}
  members:
    beam: {from: a, to: b, section: girder}
supports: {a: [ux, uy], b: [uy]}
loads:
  couple: {at: beam, moment: 100, distance: 1}
analyses: {sequence: hinges, collapse: limit}
expect:
  sequence.load_factor: {value: 3.2, rtol: 1e-3}
  collapse.load_factor: {value: 3.2, rtol: 5e-3}
