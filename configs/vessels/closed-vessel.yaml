# A closed vessel, with each head written by its two radii. Half-way up, the barrel is far from the
# heads, so membrane theory holds there: the hoop stress is p R/t and the axial stress half of that.
# The load factor is the pressure in bar.
kevalas: 1
title: Vessel with two torispherical heads
units: {length: mm, force: N}
parameters: {R: 1000, t: 20, L: 3 m}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, nu: 0.3, yield_stress: 250 MPa}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points: {foot: [R, 0], waist: [R, L/2], shoulder: [R, L]}
  segments:
    lower: {from: foot, to: waist, section: plate}
    upper: {from: waist, to: shoulder, section: plate}
  heads:
    top: {at: shoulder, crown_radius: 2*R, knuckle_radius: 0.2*R, section: plate}
    bottom: {at: foot, crown_radius: 2*R, knuckle_radius: 0.2*R, section: plate, direction: down}
supports: {foot: [uz]}
loads:
  gas: {at: all, pressure: 1 bar}
probes:
  rise: top-apex.uz
  hoop: {at: waist, in: lower, quantity: hoop_stress, face: middle}
  axial: {at: waist, in: lower, quantity: meridional_stress, face: middle}
  knuckle: {at: top-knuckle, quantity: mises_stress, face: inner, take: max}
analyses:
  service: linear
  collapse: nonlinear
source: Membrane theory
expect:
  service.probes.hoop: {value: 0.1*R/t, rtol: 1e-4}
  service.probes.axial: {value: 0.05*R/t, rtol: 1e-4}
