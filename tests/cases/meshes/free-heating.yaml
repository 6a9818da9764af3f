# A tube of curved six-node triangles that is free to expand has no stress when it is heated evenly. Held, it would have 252.
kevalas: 1
title: Even heating of a free tube
materials:
  metal: {type: elastic, E: 210000, nu: 0.3, expansion: 1.2e-5}
sections:
  plate: {type: wall, thickness: 2, material: metal}
geometry:
  type: mesh
  file: free-heating.inp
  sections: {all: plate}
supports:
  base: {cylindrical: [ut, ua]}
loads:
  heat: {at: all, temperature: 100}
probes: {growth: rim.uz}
analyses:
  static: linear
expect:
  static.peak_stress.value: {max: 0.001}
  static.probes.growth: {value: 0.072, rtol: 1e-6}
