# The winding study in the form of Nakas's thesis: 8 by 8 rectangles on half the length and on a sector of half a wave, held
# in w alone, for 91 angles by 12 sectors. That mesh locks, so the result is 10% too high: docs/verification.md.
# configs/buckling/winding-study.yaml is the converged study.
kevalas: 1
title: Best winding angle, on the thesis's mesh
parameters: {winding: 90, sectors: 6, first_angle: 0}
materials:
  stuff:
    type: fiber-composite
    fiber: {E: 4.2e6, nu: 0.21}
    matrix: {E: 35000, nu: 0.33}
    fraction: 0.4
sections:
  skin: {type: laminate, material: stuff, shear_factor: 1, plies: [{angle: winding, thickness: 0.1, balanced: true}]}
geometry:
  type: cylinder
  radius: 45
  angle: 180/sectors
  around: 8
  zones:
    half: {length: 50, section: skin, elements: 8}
supports: {all: [v, g2], top: [u, g1]}
loads:
  outside: {at: all, pressure: -1, follower: false}
analyses:
  study:
    type: sweep
    solver: band
    vary: {winding: {from: first_angle, to: 90, step: 1}}
    run:
      type: sweep
      vary: {sectors: {from: 1, to: 12, step: 1}}
      run:
        type: buckling
        eigensolver: inverse-iteration
        mode_supports: {bottom: [w], top: [u, g1], left: [v, g2], right: [v, g2]}
      minimize: load_factor
    maximize: value
expect:
  study.value: {value: 0.07717, rtol: 0.001}
  study.best.sectors: {value: 6}
