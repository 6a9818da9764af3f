# For `kevalas verify`: a portal whose beam has semi-rigid joints.
kevalas: 1
title: Jointed frame for conformance checks
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, yield_stress: 235 MPa}
sections:
  rolled: {type: profile, material: steel, name: HEB200}
geometry:
  type: frame
  grid:
    bays: [6]
    storeys: [4]
    columns: rolled
    beams: {section: rolled, joints: {stiffness: 2e4, plastic_moment: 80}}
supports: {feet: pinned}
loads:
  roof: {at: roof, force: [0, -20]}
  wind: {at: A1, force: [30, 0]}
analyses:
  static: linear
