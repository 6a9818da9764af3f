# A moment round a tube twists a tall ring. In closed form (a long shell and a rigid section share the moment by their
# stiffnesses, 4 beta D and E I/(R rc)) the ring's corner has 60.9 MPa, more than any point of the wall.
kevalas: 1
title: The largest stress lies in a ring
units: {length: mm, force: N}
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3}
sections:
  plate: {type: wall, thickness: 10, material: steel}
  bar: {type: stiffener, material: steel, rectangles: [{width: 20, height: 300, offset: [15, 0]}]}
geometry:
  type: meridian
  points:
    base: [1000, 0]
    middle: [1000, 1000]
    top: [1000, 2000]
  segments:
    lower: {from: base, to: middle, section: plate}
    upper: {from: middle, to: top, section: plate}
  rings:
    frame: {at: middle, section: bar}
supports: {base: [uz]}
loads:
  bracket: {at: middle, moment: 20000}
analyses:
  service: linear
expect:
  service.peak_stress.value: {value: 60.9, rtol: 0.03}
