# A sphere under pressure has p R/(2 t) = 125 everywhere, also at the nodes of Gmsh's distorted eight-node quadrilaterals.
kevalas: 1
title: Peak stress in a sphere
materials:
  metal: {type: elastic, E: 210000, nu: 0.3}
sections:
  plate: {type: wall, thickness: 2, material: metal}
geometry:
  type: mesh
  file: false-peak.msh
  sections: {all: plate}
supports: {pole: clamped}
loads:
  gas: {at: wall, pressure: 1}
analyses:
  static: linear
expect:
  static.peak_stress.value: {value: 125, rtol: 0.01}
