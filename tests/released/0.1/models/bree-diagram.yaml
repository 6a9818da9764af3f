# A closed tube under a steady pressure and a temperature gradient that comes and goes. Each row is a
# ray in Bree's diagram, and `governs` says what lies beyond it. At a load factor of 1, `primary` alone
# is collapse, and `thermal` is the thermal stress at the faces over the yield stress, which
# alternates from 2 on.
kevalas: 1
title: Interaction of pressure and cyclic heating
units: {length: mm, force: N}
parameters:
  R: 500
  t: 10
  E: 200 GPa
  fy: 200 MPa
  alpha: 1.6e-5
  ray: 45
  primary: cos(ray)
  thermal: 2*sin(ray)
  p: primary*2/sqrt(3)*fy*t/R
  dT: thermal*fy*2*(1 - 0.3)/(E*alpha)
materials:
  steel: {type: flow-plasticity, E: E, nu: 0.3, yield_stress: fy, expansion: alpha}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points: {bottom: [R, 0], top: [R, 50]}
  segments:
    tube: {from: bottom, to: top, section: plate, elements: 1}
supports: {bottom: [uz, rot], top: [rot]}
loads:
  gas:
    - {at: tube, pressure: p}
    - {at: top, force: [0, p*R/2]}
  heat: {at: tube, temperature: {inner: dT/2, outer: -dT/2}}
analyses:
  diagram:
    type: sweep
    vary: {ray: {from: 0, to: 90, step: 10}}
    run: {type: shakedown, yield: layered, ranges: {heat: [0, 1]}}
    plot: {x: loads.gas.0.pressure, y: loads.heat.temperature.inner, by: governs}
source: Closed forms
expect:
  diagram.rows.0.load_factor: {value: 1, rtol: 1e-4}
  diagram.rows.0.governs: {value: collapse}
  diagram.rows.4.governs: {value: ratcheting}
  diagram.rows.9.load_factor: {value: 1, rtol: 1e-4}
  diagram.rows.9.governs: {value: alternating plasticity}
