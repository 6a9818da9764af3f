# Lateral-torsional buckling of an I-girder on forks under end moments of 10 kNm. Its flanges bend in their own plane, in four
# rows of long three-node triangles. The closed form gives 8.76; CalculiX 2.20 with 840 S8R, whose web can distort, gives 8.60.
kevalas: 1
title: Lateral-torsional buckling with three-node triangles
materials:
  metal: {type: elastic, E: 210000, nu: 0.3}
sections:
  web-wall: {type: wall, thickness: 7, material: metal}
  flanges-wall: {type: wall, thickness: 11, material: metal}
geometry:
  type: mesh
  file: girder-sideways.inp
  sections: {web: web-wall, flanges: flanges-wall}
supports: {ends: [uy, uz], middle: [ux]}
loads:
  moment:
    - {at: forwards, force: [1e7/300/150, 0, 0]}
    - {at: backwards, force: [-1e7/300/150, 0, 0]}
analyses:
  critical: buckling
expect:
  critical.load_factor: {value: 8.60, rtol: 0.035}
