# A sector of a cylinder in two zones, for `kevalas verify`.
kevalas: 1
title: Cylinder for conformance checks
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250, hardening: 4000}
sections:
  plate: {type: wall, thickness: 5, material: steel}
geometry:
  type: cylinder
  radius: 100
  angle: 45
  around: 1
  zones:
    lower: {length: 40, section: plate, elements: 1}
    upper: {length: 25, section: plate, elements: 1}
supports: {bottom: clamped}
loads:
  water: {at: all, pressure: -1}
analyses:
  static: linear
