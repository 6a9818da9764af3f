# Primary creep under a hoop stress that is raised after 1000 h. Under a constant stress s the
# creep strain is c(s) (t/1000 h)^(m + 1). By strain hardening, its powers k = 1/(m + 1) add up.
kevalas: 1
title: Primary creep of an open tube
units: {length: mm, force: N}
parameters:
  R: 1000
  t: 5
  E: 1.6e5
  n: 4
  m: -0.5
  k: 1/(m + 1)
  first: k*1e-6*1000*(80/100)^n
  second: k*1e-6*1000*(100/100)^n
materials:
  steel: {type: norton, E: E, nu: 0.3, rate: 1e-6 /h, stress: 100 MPa, n: n, primary: {m: m, time: 1000 h}}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points: {base: [R, 0], top: [R, 1000]}
  segments:
    tube: {from: base, to: top, section: plate, elements: 1}
supports: {base: [uz]}
loads:
  gas: {at: tube, pressure: 80*t/R}
probes:
  growth: top.ur
  creep: {at: tube, quantity: creep_strain, take: max}
analyses:
  service:
    type: nonlinear
    material_tolerance: 0.1   # the law is exact under a constant stress
    until: [{load_factor: 1}, {time: 1000 h}, {load_factor: 1.25}, {time: 1000 h}]
source: Closed form
expect:
  service.stages.1.probes.growth: {value: R*(80/E + first), rtol: 1e-4}
  service.probes.creep: {value: (first^k + second^k)^(1/k), rtol: 1e-4}
