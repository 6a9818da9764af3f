# says: warning: .* at \[500, .*: they are not joined
# The halves of a strip have 2 and 7 elements across, so along their seam they have only the two outer nodes in common.
kevalas: 1
title: Two halves with different meshes
materials:
  metal: {type: elastic, E: 210000, nu: 0}
sections:
  plate: {type: wall, thickness: 1, material: metal}
geometry:
  type: mesh
  file: unequal-halves.inp
  sections: {all: plate}
supports: {root: clamped}
loads:
  pull: {at: tip, force: [1000, 0, 0], total: true}
analyses:
  static: linear
