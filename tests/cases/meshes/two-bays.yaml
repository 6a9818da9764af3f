# says: face opposite ways across a rib
# The two bays of a plate were extruded to either side of its rib, so they face opposite ways, and three elements meet along the rib.
# A pressure would push one bay up and the other down.
kevalas: 1
title: Pressure on a plate with a rib
materials:
  metal: {type: elastic, E: 210000, nu: 0.3}
sections:
  skin-wall: {type: wall, thickness: 8, material: metal}
  rib-wall: {type: wall, thickness: 8, material: metal}
geometry:
  type: mesh
  file: two-bays.msh
  sections: {skin: skin-wall, rib: rib-wall}
supports: {rim: clamped}
loads:
  water: {at: skin, pressure: 0.1}
analyses:
  static: linear
