# exit: 2
# says: error: elements of the type 'cax8r' are axisymmetric
# The file is the cross-section of a tube. Unlike CPS, which Gmsh writes for any surface, CAX cannot mean a shell.
kevalas: 1
title: Axisymmetric elements are not a shell
materials:
  metal: {type: elastic, E: 210000, nu: 0.3}
sections:
  plate: {type: wall, thickness: 10, material: metal}
geometry:
  type: mesh
  file: section-of-a-tube.inp
  sections: {all: plate}
supports: {base: clamped}
loads:
  thrust: {at: top, force: [0, -1000, 0], total: true}
analyses:
  static: linear
