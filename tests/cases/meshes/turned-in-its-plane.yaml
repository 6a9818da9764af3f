# says: this turns 'all' about the normal
# The end of a flat cantilever is turned about the normal. Only the small drilling stiffness passes that on, so the result depends on the mesh.
kevalas: 1
title: A prescribed rotation about the normal
materials:
  metal: {type: elastic, E: 210000, nu: 0.3}
sections:
  plate: {type: wall, thickness: 10, material: metal}
geometry:
  type: mesh
  file: turned-in-its-plane.inp
  sections: {all: plate}
supports: {root: clamped}
loads:
  turn: {at: end, displacement: {rz: 0.005}}
probes: {sway: tip.uy}
analyses:
  static: linear
