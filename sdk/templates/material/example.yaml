# The hoop stress s is uniaxial, so the hoop strain is s/E + scale ((s/stress)^(1/exponent) - 1).
kevalas: 1
title: Open tube under pressure
units: {length: mm, force: N}
parameters: {R: 1000, t: 5, E: 2e5, s: 300}
materials:
  metal: {type: @NAME@, E: E, nu: 0.3, stress: 250, scale: 0.002, exponent: 0.2}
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
  swell.first_yield.load_factor: {value: 250/s, rtol: 1e-4}
  swell.probes.bulge: {value: R*(s/E + 0.002*((s/250)^5 - 1)), rtol: 1e-4}
