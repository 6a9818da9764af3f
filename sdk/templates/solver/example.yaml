# Far from the clamp the wall moves out by p R^2/(E t).
kevalas: 1
title: Clamped tube under pressure
units: {length: mm, force: N}
parameters: {R: 1000, t: 5, E: 2e5, nu: 0.3}
materials:
  metal: {type: elastic, E: E, nu: nu}
sections:
  sheet: {type: wall, thickness: t, material: metal}
geometry:
  type: meridian
  points: {base: [R, 0], top: [R, 1000]}
  segments:
    tube: {from: base, to: top, section: sheet}
solver: @NAME@
supports: {base: clamped}
loads:
  gas: {at: tube, pressure: 1}
probes: {bulge: top.ur}
analyses:
  service: linear
expect:
  service.probes.bulge: {value: R^2/(E*t), rtol: 1e-4}
