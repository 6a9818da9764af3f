# The load factor is F/(N0 sqrt(t/R)); exactly sqrt(2 pi/sqrt 3). References: docs/verification.md.
kevalas: 1
title: Long cylinder under a ring load
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 100}
sections:
  plate: {type: wall, thickness: 0.01, material: steel}
geometry:
  type: meridian
  points: {bottom: [1, -0.4], middle: [1, 0], top: [1, 0.4]}
  segments:
    lower: {from: bottom, to: middle, section: plate}
    upper: {from: middle, to: top, section: plate}
supports: {bottom: [ur, uz], top: [ur]}
loads:
  band: {at: middle, force: [-0.1, 0]}
analyses:
  collapse: {type: limit, yield: huber-mises}
source: Closed form
expect:
  collapse.lower_bound: {min: 1.8951, max: 1.9047}
  collapse.upper_bound: {min: 1.9046, max: 1.9142}
