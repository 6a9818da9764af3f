# For `kevalas verify`: a frame with each kind of section and a released end, braced so that bars hold it too.
kevalas: 1
title: Frame for conformance checks
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, yield_stress: 235 MPa}
sections:
  rolled: {type: profile, material: steel, name: HEB200}
  girder: {type: profile-family, material: steel, family: IPE, area: 50 cm2, buckling_length: 4}
geometry:
  type: frame
  points: {a: [0, 0], b: [0, 4], c: [4, 5], d: [8, 4], e: [8, 0]}
  members:
    left: {from: a, to: b, section: rolled, elements: 1}
    rising: {from: b, to: c, section: girder}
    falling: {from: c, to: d, section: girder, elements: 1}
    west-brace: {from: a, to: c, section: rolled, elements: 1}
    east-brace: {from: e, to: c, section: rolled, elements: 1}
    right: {from: e, to: d, section: rolled, elements: 1, release: from}
supports: {a: clamped, e: pinned}
loads:
  roof: {at: [rising, falling], force: [0, -20]}
  wind: {at: b, force: [30, 0]}
probes: {sway: b.ux}
analyses:
  static: linear
