# says: -0\.01(1[4-9]|2[01])\d* MPa
# says: beyond the bifurcation the path has no maximum
# A clamped shell that buckles at 11.77 kPa (Yamaki), on a nonlinear path. The summary gives the pressure at the bifurcation, and not
# the far higher one at the end of the path.
kevalas: 1
title: Which pressure goes with the answer
units: {length: mm, force: N}
parameters: {R: 1000, t: 1, L: sqrt(500*R*t/sqrt(1 - 0.3^2))}
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points:
    base: [R, 0]
    top: [R, L]
  segments:
    tube: {from: base, to: top, section: plate}
supports: {base: [uz]}
loads:
  water: {at: tube, pressure: -3 kPa}
analyses:
  squeeze: {type: nonlinear, large_displacements: true, bifurcation: true, mode_supports: {base: clamped, top: clamped}}
