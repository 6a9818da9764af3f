# N0 = 1, so the load factor is p R/N0. References: docs/verification.md.
kevalas: 1
title: Bounds and shakedown of the clamped cap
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
    cap: {from: edge, to: apex, shape: arc, center: [0, 0], section: plate}
supports: {edge: clamped}
loads:
  outside: {at: cap, pressure: -1}
probes: {sag: apex.uz}
analyses:
  mises: {type: limit, yield: huber-mises}
  ilyushin: limit
  layered: {type: limit, yield: layered}
  cyclic: {type: shakedown, yield: huber-mises, ranges: {outside: [-0.5, 1]}}
source: Trial implementation
expect:
  mises.lower_bound: {min: 2.5297, max: 2.5349}
  mises.upper_bound: {min: 2.5348, max: 2.54}
  ilyushin.lower_bound: {min: 2.3254, max: 2.3302}
  ilyushin.upper_bound: {min: 2.3301, max: 2.3349}
  layered.load_factor: {value: 2.318, rtol: 0.015}
  cyclic.load_factor: {value: 2.3392, rtol: 0.003}
