# Nakas's study, converged. His 0.07882 at 88 degrees comes from a locking mesh: docs/verification.md.
kevalas: 1
title: Best winding angle under lateral pressure
parameters: {winding: 45}
materials:
  stuff:
    type: fiber-composite
    fiber: {E: 4.2e6, nu: 0.21}
    matrix: {E: 35000, nu: 0.33}
    fraction: 0.4
sections:
  skin:
    type: laminate
    material: stuff
    plies:
      - {angle: winding, thickness: 0.1, balanced: true}
geometry:
  type: meridian
  points: {bottom: [45, 0], top: [45, 100]}
  segments:
    tube: {from: bottom, to: top, section: skin}
supports: {bottom: [uz]}
loads:
  outside: {at: tube, pressure: -1, follower: false}
analyses:
  at45:
    type: buckling
    mode_supports: &diaphragms {bottom: [ur, ut, twist], top: [ur, ut, twist]}
  study:
    type: sweep
    vary: {winding: {from: 0, to: 90, step: 1}}
    run: {type: buckling, mode_supports: *diaphragms}
    maximize: load_factor
source: Fourier solution and trial implementation
expect:
  at45.load_factor: {value: 0.036109, rtol: 0.003}
  at45.modes.0.waves: {value: 7}
  study.value: {value: 0.070128, rtol: 0.003}
  study.best.winding: {min: 87}
