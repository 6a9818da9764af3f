# N0 = 1, so the load factor is p R/N0. References: docs/verification.md.
# The paper reports 2.568; this element converges to 2.573.
kevalas: 1
title: Ulitinas, Kalanta and Atkociunas's clamped cap
parameters: {R: 1, a: 0.3, t: 0.04}
materials:
  steel: {type: flow-plasticity, E: 1, nu: 0.3, yield_stress: 1/t}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points:
    edge: [a, sqrt(R^2 - a^2)]
    apex: [0, R]
  segments:
    cap: {from: edge, to: apex, shape: arc, center: [0, 0], section: plate, elements: 24}
supports: {edge: clamped}
loads:
  outside: {at: cap, pressure: -1}
probes: {sag: apex.uz}
analyses:
  elastic: {type: linear, element: ring-equilibrium}
  collapse: {type: limit, element: ring-equilibrium, yield: huber-mises}
source: Trial implementation
expect:
  elastic.probes.sag: {value: -10.2081, rtol: 0.002}
  collapse.load_factor: {value: 2.5697, rtol: 0.001}
