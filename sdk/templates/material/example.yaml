# The hoop stress s is uniaxial, so the hoop strain is s/(9 K) + s/(3 G sqrt(1 - (s/strength)^2)).
kevalas: 1
title: Open tube under pressure
units: {length: mm, force: N}
parameters: {R: 1000, t: 5, E: 2e5, nu: 0.3, strength: 300, s: 240}
materials:
  metal: {type: @NAME@, E: E, nu: nu, strength: strength}
sections:
  sheet: {type: wall, thickness: t, material: metal}
geometry:
  type: meridian
  points: {base: [R, 0], top: [R, 1000]}
  segments:
    tube: {from: base, to: top, section: sheet}
supports: {base: [uz]}
loads:
  gas: {at: tube, pressure: s*t/R}
probes: {bulge: top.ur}
analyses:
  swell: {type: nonlinear, until: {load_factor: 1}}
expect:
  swell.probes.bulge:
    value: R*s/(3*E)*(1 - 2*nu + 2*(1 + nu)/sqrt(1 - (s/strength)^2))
    rtol: 1e-4
