# says: compression in 'pushed' is .* times what it carries over its 'buckling_length'
# By statics each rod has a quarter of the yield stress. The pushed one is far beyond its buckling resistance, and that is no yielding.
kevalas: 1
title: Crossed rods with a buckling length
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, yield_stress: 235 MPa}
sections:
  column: {type: profile, material: steel, name: HEB200}
  girder: {type: profile, material: steel, name: IPE300}
  rod: {type: beam, material: steel, area: pi*0.01^2, inertia: pi*0.01^4/4, plastic_moment: 0.3133, buckling_length: 7.21}
geometry:
  type: frame
  points: {a: [0, 0], b: [0, 4], c: [6, 4], d: [6, 0]}
  members:
    left: {from: a, to: b, section: column}
    top: {from: b, to: c, section: girder, release: [from, to]}
    right: {from: d, to: c, section: column}
    pulled: {from: a, to: c, section: rod, release: [from, to]}
    pushed: {from: d, to: b, section: rod, release: [from, to]}
supports: {a: pinned, d: pinned}
loads:
  wind: {at: b, force: [30, 0]}
analyses:
  service: linear
