# The outer quarters are wound differently from the middle half: docs/verification.md.
kevalas: 1
title: Two winding zones
parameters: {outer: 41, inner: 88}
materials:
  stuff:
    type: fiber-composite
    fiber: {E: 4.2e6, nu: 0.21}
    matrix: {E: 35000, nu: 0.33}
    fraction: 0.4
sections:
  ends: {type: laminate, material: stuff, plies: [{angle: outer, thickness: 0.1, balanced: true}]}
  middle: {type: laminate, material: stuff, plies: [{angle: inner, thickness: 0.1, balanced: true}]}
geometry:
  type: meridian
  points: {bottom: [45, 0], low: [45, 25], high: [45, 75], top: [45, 100]}
  segments:
    lower: {from: bottom, to: low, section: ends}
    middle: {from: low, to: high, section: middle}
    upper: {from: high, to: top, section: ends}
supports: {bottom: [uz]}
loads:
  outside: {at: all, pressure: -1}
analyses:
  thesis:
    type: buckling
    mode_supports: &diaphragms {bottom: [ur, ut, twist], top: [ur, ut, twist]}
  study:
    type: sweep
    vary: {outer: {from: 70, to: 90, step: 1}, inner: [90]}
    run: {type: buckling, mode_supports: *diaphragms}
    maximize: load_factor
source: Trial implementation
expect:
  thesis.load_factor: {value: 0.066615, rtol: 0.003}
  study.value: {value: 0.068995, rtol: 0.003}
  study.best.outer: {value: 79, atol: 2}
