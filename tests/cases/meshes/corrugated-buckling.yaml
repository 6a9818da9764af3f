# A corrugated sheet (pitch 76, amplitude 9) is a pinned strut across its corrugations. At the crests the moment over the
# radius is half the axial force. CalculiX 2.20 gives 4.1472 with 96 x 2 S8R, and 4.1468 with 192 x 4.
kevalas: 1
title: Corrugated sheet as a strut
materials:
  metal: {type: elastic, E: 210000, nu: 0}
sections:
  plate: {type: wall, thickness: 1, material: metal}
geometry:
  type: mesh
  file: corrugated-buckling.inp
  sections: {all: plate}
supports: {foot: pinned, head: [ux, uy]}
loads:
  push: {at: loaded, force: [0, 0, -0.1]}
analyses:
  critical: buckling
expect:
  critical.load_factor: {value: 4.147, rtol: 0.002}
