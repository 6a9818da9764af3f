# Nakas's test 3 on his mesh; he prints 86.6155: docs/verification.md.
kevalas: 1
title: Critical lateral pressure of an orthotropic cylinder
materials:
  composite: {type: orthotropic, Q11: 755437.3, Q12: 225146, Q22: 673513, Q66: 219345, G13: 28484, G23: 28484}
sections:
  skin: {type: wall, thickness: 0.05, material: composite, shear_factor: 1}
geometry:
  type: cylinder
  radius: 1
  angle: 60
  around: 8
  zones:
    half: {length: 2, section: skin, elements: 8}
supports: {all: [v, g2], top: [u, g1]}
loads:
  outside: {at: all, pressure: -1, follower: false}
analyses:
  critical:
    type: buckling
    mode_supports: {bottom: [w], top: [u, g1], left: [v, g2], right: [v, g2]}
source: Trial implementation of Nakas (2007), test 3
expect:
  critical.load_factor: {value: 86.617, rtol: 5e-4}
