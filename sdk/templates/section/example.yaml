# A simply supported circular sandwich plate has D = E f d^2/(2 (1 - nu^2)) and S = G d^2/c.
#
# service   Under a pressure its middle moves by p a^4 (5 + nu)/(64 D (1 + nu)) in bending, and by
#           p a^2/(4 S) in shear.
# collapse  A moment round the edge is the same everywhere, and both faces yield at fy f d.
kevalas: 1
title: Circular sandwich plate
units: {length: mm, force: N}
parameters:
  a: 500
  f: 1
  c: 24
  d: c + f
  E: 7e4
  nu: 0.33
  fy: 200
  G: 30
  p: 0.01
  D: E*f*d^2/(2*(1 - nu^2))
  S: G*d^2/c
materials:
  alloy: {type: flow-plasticity, E: E, nu: nu, yield_stress: fy}
sections:
  panel: {type: @NAME@, material: alloy, face: f, core: c, core_modulus: G}
geometry:
  type: meridian
  points: {edge: [a, 0], middle: [0, 0]}
  segments:
    disc: {from: edge, to: middle, section: panel}
supports: {edge: [uz]}
loads:
  air: {at: disc, pressure: p}
  rim: {at: edge, moment: 1000}
probes: {lift: middle.uz}
analyses:
  service: {type: linear, loads: [air]}
  collapse: {type: nonlinear, loads: [rim]}
expect:
  service.probes.lift: {value: p*a^4*(5 + nu)/(64*D*(1 + nu)) + p*a^2/(4*S), rtol: 1e-4}
  collapse.max_load_factor: {value: fy*f*d/1000, rtol: 1e-4}
