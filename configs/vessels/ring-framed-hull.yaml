# A pressure hull with T frames inside, a conical stern and two heads, at a depth of about 300 m. The load factor multiplies that.
# Amidships each frame acts as one of an endless row, which von Sanden and Günther solved: the plating is a beam on the elastic
# foundation of its hoops. The parameters from `beta` on serve only that check.
kevalas: 1
title: Ring-framed pressure hull
units: {length: mm, force: N}
parameters:
  R: 2500
  t: 24
  bay: 500
  sea: 3 MPa
  E: 207 GPa
  beta: (3*(1 - 0.3^2))^0.25/sqrt(R*t)
  turn: beta*bay*180/pi
  plating: beta*R^2/(2*E*t)*(sinh(beta*bay) + sin(turn))/(cosh(beta*bay) - cos(turn))   # deflection under unit ring loads
  frame: R/(E*(14*ln((R - 12)/(R - 192)) + 100*ln((R - 192)/(R - 214))))                # the same of a frame
materials:
  steel: {type: elastic, E: E, nu: 0.3}
sections:
  shell: {type: wall, thickness: t, material: steel}
  dome: {type: wall, thickness: 20, material: steel}
  tee:
    type: stiffener
    material: steel
    rectangles: [{width: 180, height: 14, offset: [-102, 0]}, {width: 22, height: 100, offset: [-203, 0]}]
geometry:
  type: meridian
  points: {tail: [1700, -4000], aft: [R, 0], fore: [R, 20*bay]}
  segments:
    cone: {from: tail, to: aft, section: shell}
    body: {from: aft, to: fore, section: shell}
  heads:
    bow: {at: fore, shape: hemispherical, section: dome}
    stern: {at: tail, shape: ellipsoidal, ratio: 1.5, direction: down, section: shell}
  rings:
    frames: {along: body, spacing: bay, first: 0, count: 21, section: tee}
    cone-frames: {along: cone, count: 8, first: 0, spacing: 510, section: tee}
supports: {aft: [uz]}
loads:
  water: {at: all, pressure: -sea}
probes:
  amidships: {at: frames-11, quantity: ring_force}
  worst_frame: {at: frames, quantity: ring_stress, take: min}
  plating: {at: body, quantity: mises_stress, face: inner, take: max}
  axial: {at: fore, in: body, quantity: meridional_force}
analyses:
  diving: linear
  critical: {type: buckling, mode_supports: {}}
source: Von Sanden and Günther's closed form
expect:
  diving.probes.amidships: {value: -R*sea*R^2/(E*t)*(1 - 0.3/2)/(plating + frame), rtol: 0.005}
  diving.probes.axial: {value: -sea*R/2, rtol: 1e-4}
  diving.reactions.aft.uz: {value: 0, atol: 0.01}
