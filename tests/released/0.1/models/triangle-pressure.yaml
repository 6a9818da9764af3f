# Nakas's test 1: docs/verification.md.
kevalas: 1
title: Cylinder under internal pressure
materials:
  composite: {type: orthotropic, Q11: 50000, Q12: 0, Q22: 50000, Q66: 25000, G13: 2500, G23: 2500}
sections:
  skin: {type: wall, thickness: 0.765, material: composite, shear_factor: 1}
geometry:
  type: cylinder
  radius: 7.65
  angle: 90
  around: 12
  zones:
    half: {length: 1.275, section: skin, elements: 2}
supports: {all: [v, g2], top: [u, g1]}
loads:
  inside: {at: all, pressure: 10}
probes: {w: top-left.w}
analyses: {static: linear}
source: Nakas (2007), test 1
expect:
  static.probes.w: {value: 0.0153, rtol: 1e-4}
