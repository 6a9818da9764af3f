# Nakas's test 2, half the cylinder with half the load: docs/verification.md.
kevalas: 1
title: Cylinder under a ring load
materials:
  composite: {type: orthotropic, Q11: 39886, Q12: 13960.1, Q22: 39886, Q66: 12963, G13: 1750, G23: 1750}
sections:
  skin: {type: wall, thickness: 1, material: composite, shear_factor: 1}
geometry:
  type: cylinder
  radius: 20
  angle: 10
  around: 4
  zones:
    half: {length: 40, section: skin, elements: 64}
supports: {all: [v, g2], top: [u, g1]}
loads:
  ring: {at: top, force: [0, 0, -500]}
probes: {w: top-left.w}
analyses: {static: linear}
source: Closed form
expect:
  static.probes.w: {value: -1.98191, rtol: 0.002}
