# The hoop stress s is uniaxial, so the hoop strain is s/E + (s - fy)/H.
kevalas: 1
title: Open tube under pressure
units: {length: mm, force: N}
parameters: {R: 1000, t: 5, E: 2e5, fy: 250, H: 2000, s: 270}
materials:
  metal:
    type: @NAME@
    constants: [E, 0.3, fy, H]
    state_count: 2
    state_variables: {flow_stress: 2}
    yielding: {stress: fy, plastic_strain: 1}
sections:
  sheet: {type: wall, thickness: t, material: metal}
geometry:
  type: meridian
  points: {base: [R, 0], top: [R, 1000]}
  segments:
    tube: {from: base, to: top, section: sheet, elements: 1}
supports: {base: [uz]}
loads:
  gas: {at: tube, pressure: s*t/R}
probes:
  bulge: top.ur
  strength: {at: tube, quantity: flow_stress, take: max}
analyses:
  swell: {type: nonlinear, until: {load_factor: 1}}
  collapse: limit
expect:
  swell.first_yield.load_factor: {value: fy/s, rtol: 1e-4}
  swell.probes.bulge: {value: R*(s/E + (s - fy)/H), rtol: 1e-4}
  swell.probes.strength: {value: s, rtol: 1e-4}
  collapse.load_factor: {value: fy/s, rtol: 1e-3}
