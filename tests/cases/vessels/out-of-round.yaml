# exit: 1
# says: can take only an axisymmetric mode
# The buckling mode of a shell under vacuum has waves round the axis, so it cannot be the imperfection of a meridian's path.
kevalas: 1
title: An imperfect shell under vacuum
units: {length: mm, force: N}
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250}
sections:
  plate: {type: wall, thickness: 10, material: steel}
geometry:
  type: meridian
  points:
    base: [1000, 0]
    top: [1000, 3000]
  segments:
    tube: {from: base, to: top, section: plate}
supports: {base: [ur, ut, uz], top: [ur, ut]}
loads:
  vacuum: {at: tube, pressure: -1 bar}
analyses:
  collapse: {type: nonlinear, large_displacements: true, imperfection: {amplitude: 10}}
