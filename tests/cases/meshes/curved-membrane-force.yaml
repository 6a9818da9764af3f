# A ring pinched by 2 N/mm. By statics each side carries half of that, whatever its moment is.
kevalas: 1
title: Force in the side of a pinched ring
materials:
  metal: {type: elastic, E: 210000, nu: 0}
sections:
  plate: {type: wall, thickness: 4, material: metal}
geometry:
  type: mesh
  file: curved-membrane-force.inp
  sections: {all: plate}
  axis: [0, 1, 0]
supports: {foot: clamped}
loads:
  push: {at: loaded, force: [0, 0, -2]}
probes:
  force: {at: side, quantity: hoop_force}
analyses:
  static: linear
expect:
  static.probes.force: {value: -1, rtol: 0.005}
