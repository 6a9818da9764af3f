# M0 = 1, so the load factor is p a^2/M0. References: docs/verification.md.
kevalas: 1
title: Collapse of a clamped circular plate
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 2500}
sections:
  plate: {type: wall, thickness: 0.04, material: steel}
geometry:
  type: meridian
  points: {edge: [1, 0], middle: [0, 0]}
  segments:
    disc: {from: edge, to: middle, section: plate}
supports: {edge: clamped}
loads:
  above: {at: disc, pressure: -1}
analyses:
  mises: {type: limit, yield: huber-mises}
  tresca: {type: limit, yield: tresca}
  reversed: {type: shakedown, yield: huber-mises, ranges: {above: [-1, 1]}}
source: The plate's equation; trial implementation
expect:
  mises.lower_bound: {min: 12.527, max: 12.5522}
  mises.upper_bound: {min: 12.5519, max: 12.577}
  tresca.lower_bound: {min: 11.236, max: 11.2588}
  tresca.upper_bound: {min: 11.2587, max: 11.281}
  reversed.load_factor: {value: 9.0007, rtol: 0.003}
