# The two-zone study in the form of Nakas's thesis, for 91 angles of the end quarters by 12 sectors. With the stresses taken
# at each integration point his peak of 0.08815 is gone, and the best is within 2% of the uniform wall's 0.07717 on this mesh:
# docs/verification.md. configs/buckling/two-zones.yaml is the converged study.
kevalas: 1
title: Two winding zones, on the thesis's mesh
parameters: {outer: 41, inner: 88, sectors: 6, first_angle: 0, last_angle: 90}
materials:
  stuff:
    type: fiber-composite
    fiber: {E: 4.2e6, nu: 0.21}
    matrix: {E: 35000, nu: 0.33}
    fraction: 0.4
sections:
  ends: {type: laminate, material: stuff, shear_factor: 1, plies: [{angle: outer, thickness: 0.1, balanced: true}]}
  middle: {type: laminate, material: stuff, shear_factor: 1, plies: [{angle: inner, thickness: 0.1, balanced: true}]}
geometry:
  type: cylinder
  radius: 45
  angle: 180/sectors
  around: 8
  zones:
    end: {length: 25, section: ends, elements: 4}
    middle: {length: 25, section: middle, elements: 4}
supports: {all: [v, g2], top: [u, g1]}
loads:
  outside: {at: all, pressure: -1, follower: false}
analyses:
  study:
    type: sweep
    solver: band
    vary: {outer: {from: first_angle, to: last_angle, step: 1}}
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
  study.value: {max: 0.0809}
