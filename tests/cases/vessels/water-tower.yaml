# A sphere full of water on a slender shaft. The water is a dead weight W at the sphere's centre, h above the top of the
# shaft, so Euler's closed form holds: x tan x = L/h and W = E I x^2/L^2, a factor of 0.3406. When the tank tilts, the depths
# must be those of the tilted wall.
kevalas: 1
title: Sway buckling of a full water tower
units: {length: mm, force: N}
parameters: {R: 300, L: 30000, a: 3000, zc: L + sqrt(a^2 - R^2)}
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3}
sections:
  shaft: {type: wall, thickness: 10, material: steel}
  ball: {type: wall, thickness: 60, material: steel}
geometry:
  type: meridian
  points:
    foot: [R, 0]
    seat: [R, L]
    pole: [0, zc - a]
    equator: [a, zc]
    crown: [0, zc + a]
  segments:
    shaft: {from: foot, to: seat, section: shaft}
    sump: {from: pole, to: seat, shape: arc, center: [0, zc], section: ball}
    bowl: {from: seat, to: equator, shape: arc, center: [0, zc], section: ball}
    dome: {from: equator, to: crown, shape: arc, center: [0, zc], section: ball}
supports: {foot: clamped}
loads:
  water: {at: [sump, bowl, dome], liquid: {unit_weight: 10 kN/m3, level: zc + a}}
analyses:
  sway: buckling
  path: {type: nonlinear, large_displacements: true, bifurcation: true, until: {load_factor: 0.6}}
expect:
  sway.load_factor: {value: 0.3406, rtol: 0.02}
  sway.modes.0.waves: {value: 1}
  path.bifurcation.load_factor: {value: 0.3406, rtol: 0.03}
