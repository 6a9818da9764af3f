# A grain silo on a skirt. Janssen's theory gives the pressure and the friction on the wall, and the grain stands in the hopper like a
# liquid under what is left of its weight. The wall has six courses, with a weld depression at each seam.
# By statics, the wall's foot carries all the friction, and the skirt all the grain.
kevalas: 1
title: Silo with a stepped wall and a hopper
units: {length: mm, force: N}
parameters:
  R: 2500
  H: 12000
  outlet: 250
  drop: 3500                        # the hopper's height
  weight: 9 kN/m3
  mu: 0.4                           # wall friction
  K: 0.55                           # lateral over vertical pressure
  z0: R/(2*mu*K)
  p0: K*weight*z0
  base: weight*z0*(1 - exp(-H/z0))  # the vertical pressure at the transition
materials:
  steel: {type: elastic, E: 210 GPa, nu: 0.3}
sections:
  courses:
    type: wall
    material: steel
    thickness: {z: [[0, 4], [4000, 4], [4000, 3], [H, 3]]}
  plate: {type: wall, thickness: 8, material: steel}
  sheet: {type: wall, thickness: 3, material: steel}
  girder: {type: stiffener, material: steel, rectangles: {width: 150, height: 16, offset: [79, 0]}}
geometry:
  type: meridian
  points: {ground: [R, -4500], transition: [R, 0], eave: [R, H]}
  segments:
    skirt: {from: ground, to: transition, section: plate}
    wall: {from: transition, to: eave, section: courses, imperfection: {shape: weld-a, amplitude: -3, spacing: 2000}}
  heads:
    hopper: {at: transition, shape: conical, height: drop, direction: down, nozzle: {radius: outlet}, section: plate}
    roof: {at: eave, shape: conical, half_angle: 65, section: sheet}
  rings:
    ring: {at: transition, section: girder}
supports: {ground: pinned}
loads:
  grain:
    - {at: wall, pressure: p0*(1 - exp((z - H)/z0)), follower: false}
    - {at: wall, force: [0, -mu*p0*(1 - exp((z - H)/z0))]}
    - {at: hopper, pressure: base - weight*z, closed: [hopper-end], follower: false}   # the gate hangs from the outlet
probes:
  axial: {at: transition, in: wall, quantity: meridional_force}
  ring: {at: ring, quantity: ring_force}
  seams: {at: wall, quantity: mises_stress, face: inner, take: max}
analyses:
  full: linear
  critical: buckling
source: Janssen's theory, and statics
expect:
  full.probes.axial: {value: -R/2*(weight*H - base), rtol: 0.002}
  full.reactions.ground.uz: {value: weight*(R^2*H + drop*(R^2 + R*outlet + outlet^2)/3)/(2*R), rtol: 0.002}
