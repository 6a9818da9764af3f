# The hoop stress s is uniaxial, so the hoop strain is s/E + (s - fy)/H.
kevalas: 1
title: Open tube stretched past yield
units: {length: mm, force: N}
parameters: {R: 1000, t: 5, E: 2e5, nu: 0.3, fy: 250, H: 5000, s: 300}
materials:
  metal: {type: flow-plasticity, E: E, nu: nu, yield_stress: fy, hardening: H}
sections:
  sheet: {type: wall, thickness: t, material: metal}
geometry:
  type: meridian
  points: {base: [R, 0], top: [R, 1000]}
  segments:
    tube: {from: base, to: top, section: sheet, elements: 2}
supports: {base: [uz]}
loads:
  gas: {at: tube, pressure: s*t/R}
probes: {bulge: top.ur}
analyses:
  swell: {type: nonlinear, strategy: @NAME@, until: {load_factor: 1}}
expect:
  swell.probes.bulge: {value: R*(s/E + (s - fy)/H), rtol: 1e-5}
