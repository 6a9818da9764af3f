# The load factor is q a^4/(E t^4). References: docs/verification.md.
kevalas: 1
title: Elastoplastic snap-through of a clamped spherical cap
parameters: {a: 100, t: 1, rise: 3, R: (a^2 + rise^2)/(2*rise)}
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 60}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points:
    edge: [a, sqrt(R^2 - a^2)]
    apex: [0, R]
  segments:
    cap: {from: edge, to: apex, shape: arc, center: [0, 0], section: plate}
supports: {edge: clamped}
loads:
  outside: {at: cap, pressure: -2e5*t^4/a^4}
probes: {sag: apex.uz}
analyses:
  shell: {type: nonlinear, large_displacements: true}
  solid: {type: nonlinear, element: ring-solid, large_displacements: true, until: {probe: sag, value: -3}}
source: Solid model
expect:
  shell.max_load_factor: {value: 20.4, rtol: 0.02}
  solid.max_load_factor: {value: 20.4, rtol: 0.02}
  solid.load_factor: {value: 10.44, rtol: 0.05}
