# The load factor is q a^4/(E t^4). References: docs/verification.md.
kevalas: 1
title: Snap-through of a clamped spherical cap
parameters: {a: 100, t: 1, rise: 3, R: (a^2 + rise^2)/(2*rise)}
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points:
    edge: [a, sqrt(R^2 - a^2)]
    apex: [0, R]
  segments:
    cap: {from: edge, to: apex, shape: arc, center: [0, 0], section: plate, elements: 40}
supports: {edge: clamped}
loads:
  outside: {at: cap, pressure: -2e5*t^4/a^4}
probes: {sag: apex.uz}
analyses:
  shell: {type: nonlinear, large_displacements: true, until: {probe: sag, value: -5}}
  solid:
    type: nonlinear
    element: ring-solid
    large_displacements: true
    strategy: {type: newton-kantorovich, steps: 50}
    until: {probe: sag, value: -5}
source: Marguerre's equations, by collocation
expect:
  shell.limit_points.0.load_factor: {value: 24.864, rtol: 0.005}
  shell.limit_points.0.probes.sag: {value: -0.965, rtol: 0.02}
  shell.limit_points.1.load_factor: {value: 14.975, rtol: 0.005}
  shell.load_factor: {value: 22.349, rtol: 0.01}
  solid.limit_points.0.load_factor: {value: 24.864, rtol: 0.005}
  solid.limit_points.0.probes.sag: {value: -0.965, rtol: 0.02}
  solid.limit_points.1.load_factor: {value: 14.975, rtol: 0.005}
  solid.load_factor: {value: 22.349, rtol: 0.01}
