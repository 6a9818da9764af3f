# Relaxation of a tube that is stretched and held. With the creep rate r at the first stress s0,
# the stress is s0 (1 + (n - 1) E r t/s0)^(1/(1 - n)).
kevalas: 1
title: Stress relaxation in a stretched tube
units: {length: mm, force: N}
parameters: {R: 1000, t: 5, E: 1.6e5, n: 5, s0: 160}
materials:
  steel: {type: norton, E: E, nu: 0.3, rate: 1e-7 /h, stress: 100 MPa, n: n}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points: {base: [R, 0], top: [R, 1000]}
  segments:
    tube: {from: base, to: top, section: plate, elements: 1}
supports: {base: [uz]}
loads:
  stretch: {at: top, displacement: {uz: 1000*s0/E}}
probes:
  stress: {at: top, quantity: meridional_stress, face: outer}
analyses:
  hold: {type: nonlinear, until: [{load_factor: 1}, {time: 10000 h}]}
source: Closed form
expect:
  hold.probes.stress: {value: s0*(1 + (n - 1)*E*1e-7*(s0/100)^n*10000/s0)^(1/(1 - n)), rtol: 0.003}
