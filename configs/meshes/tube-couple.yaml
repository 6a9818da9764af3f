# A distributing coupling passes a moment to the tube's end as a couple of forces, and leaves that end free to deform.
# Beam theory, with I = pi R^3 t: the end turns by M L/(E I) and moves by M L^2/(2 E I). A torque T twists it by T L/(2 G I).
kevalas: 1
title: Couple on the end of a tube
units: {length: mm, force: N}
parameters: {I: pi*100^3*4}
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3}
sections:
  plate: {type: wall, thickness: 4, material: steel}
geometry: {type: mesh, file: tube-couple.inp, sections: {wall: plate}}
supports: {root: clamped}
constraints:
  end: {distributing: rim}
loads:
  couple: {at: end, moment: [0, 10 kNm, 5 kNm]}
probes: {turn: end.ry, twist: end.rz, sway: end.ux}
analyses:
  static: linear
source: Beam theory
expect:
  static.probes.turn: {value: 1e7*2000/(2e5*I), rtol: 0.005}
  static.probes.sway: {value: 1e7*2000^2/(2*2e5*I), rtol: 0.005}
  static.probes.twist: {value: 5e6*2000*2.6/(2*2e5*I), rtol: 0.005}
