# Far from the clamp the wall moves out by p R^2/(E t). At the clamp thin-shell theory has the moment
# p R t/sqrt(12 (1 - nu^2)), which shear lowers by a few tenths of a percent.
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
supports: {base: clamped}
loads:
  gas: {at: tube, pressure: 1}
probes:
  bulge: top.ur
  moment: {at: base, quantity: meridional_moment}
analyses:
  service: {type: linear, element: @NAME@}
expect:
  service.probes.bulge: {value: R^2/(E*t), rtol: 0.001}
  service.probes.moment: {value: -R*t/sqrt(12*(1 - nu^2)), rtol: 0.01}
