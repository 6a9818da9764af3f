# In a closed tube the stress deviator is pure shear, of half the hoop stress, so J3 is zero. The
# load factor is the pressure.
kevalas: 1
title: Bursting of a closed tube
units: {length: mm, force: N}
parameters: {R: 1000, t: 5, E: 2e5, nu: 0.3, fy: 250, c: 1.5}
materials:
  metal: {type: flow-plasticity, E: E, nu: nu, yield_stress: fy, yield: {type: @NAME@, weight: c}}
sections:
  sheet: {type: wall, thickness: t, material: metal}
geometry:
  type: meridian
  points: {base: [R, 0], top: [R, 1000]}
  segments:
    tube: {from: base, to: top, section: sheet, elements: 2}
supports: {base: [uz]}
loads:
  gas:
    - {at: tube, pressure: 1}
    - {at: top, force: [0, R/2]}
analyses:
  burst: nonlinear
expect:
  burst.max_load_factor: {value: 2*fy*t/R*((27 - 4*c)/729)^(1/6), rtol: 1e-4}
