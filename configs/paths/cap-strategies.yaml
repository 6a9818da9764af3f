# The load factor is q a^4/(E t^4). References: docs/verification.md.
kevalas: 1
title: Maksymyuk's comparison of three continuation schemes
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
    cap: {from: edge, to: apex, shape: arc, center: [0, 0], section: plate, elements: 20}
supports: {edge: clamped}
loads:
  outside: {at: cap, pressure: -2e5*t^4/a^4}
probes: {sag: apex.uz}
analyses:
  kantorovich:
    type: nonlinear
    element: ring-solid
    large_displacements: true
    strategy: {type: newton-kantorovich, steps: 10, tolerance: 1e-2}
    until: {load_factor: 23.49}
  raphson:
    type: nonlinear
    element: ring-solid
    large_displacements: true
    strategy: {type: newton, steps: 10, tolerance: 1e-2}
    until: {load_factor: 23.49}
  uncorrected:
    type: nonlinear
    element: ring-solid
    large_displacements: true
    strategy: {type: one-step, steps: 10}
    until: {load_factor: 23.49}
source: Marguerre's equations; trial implementation
expect:
  kantorovich.probes.sag: {value: -0.7, rtol: 0.02}
  kantorovich.factorizations: {max: 14}
  raphson.probes.sag: {value: -0.7, rtol: 0.02}
  uncorrected.probes.sag: {min: -0.68, max: -0.63}
