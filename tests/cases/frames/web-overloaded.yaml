# says: service: the shear force in 'short' is 42[78].* yields at 34[89]
# says: collapse: the shear force in 'short'
# A load close to a support. By statics the shear force is 428 kN, and the web of an IPE300 yields at Av fy/sqrt(3) = 349 kN, with
# Av = A - 2 b tf + (tw + 2 r) tf = 25.7 cm2. So the beam does not carry the load, though its moment is below the plastic one.
kevalas: 1
title: Heavy load near a support
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, yield_stress: 235 MPa}
sections:
  girder: {type: profile, material: steel, name: IPE300}
geometry:
  type: frame
  points: {a: [0, 0], c: [0.3, 0], b: [6, 0]}
  members:
    short: {from: a, to: c, section: girder}
    long: {from: c, to: b, section: girder}
supports: {a: pinned, b: [uy]}
loads:
  post: {at: c, force: [0, -450]}
analyses:
  service: linear
  collapse: limit
