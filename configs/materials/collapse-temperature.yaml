# The pressure is constant and the load factor is the rise in temperature. The tube collapses when
# its yield stress has fallen to the hoop stress of 150 MPa, which is at 650 degrees.
kevalas: 1
title: Collapse temperature of a tube under pressure
units: {length: mm, force: N}
initial_temperature: 20
parameters: {R: 1000, t: 5}
materials:
  steel:
    type: flow-plasticity
    E: [[20, 2.1e5], [400, 1.5e5], [800, 2e4]]
    nu: 0.3
    yield_stress: [[20, 355], [400, 355], [600, 200], [700, 100], [800, 40]]
    expansion: 1.2e-5
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points: {base: [R, 0], top: [R, 1000]}
  segments:
    tube: {from: base, to: top, section: plate, elements: 1}
supports: {base: [uz]}
loads:
  gas: {at: tube, pressure: 150*t/R}
  fire: {at: tube, temperature: 1}
probes: {growth: top.ur}
analyses:
  fire: {type: nonlinear, constant: gas, until: collapse}
source: Closed form
expect:
  fire.max_load_factor: {value: 650 - 20, rtol: 0.001}
