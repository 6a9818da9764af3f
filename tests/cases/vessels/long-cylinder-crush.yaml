# A long clamped cylinder, crushed along its axis; both ends fold at the same load. The factor is the share of the squash
# load. Reference: Abaqus, from the data that Filippidis and Sadowski distribute with AQUINAS (example GMNA01).
kevalas: 1
title: Axisymmetric plastic collapse of a long cylinder
units: {length: mm, force: N}
parameters: {R: 400, t: 1, L: R*sqrt(R/t)}
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points:
    base: [R, 0]
    top: [R, L]
  segments:
    tube: {from: base, to: top, section: plate}
supports: {base: clamped, top: [ur, rot]}
loads:
  thrust: {at: top, force: [0, -250*t]}
analyses:
  crush: {type: nonlinear, large_displacements: true}
expect:
  crush.status: {value: ok}
  crush.max_load_factor: {value: 0.8863, rtol: 0.01}
