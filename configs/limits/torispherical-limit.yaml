# The load factor is the pressure in psi. Reference: the collapse of a solid model; docs/verification.md.
kevalas: 1
title: Limit load of a torispherical head
units: {length: in, force: lbf}
parameters:
  R: 12
  crown: 24
  knuckle: 1.5
  t: 0.25
  turn: acos((R - knuckle)/(crown - knuckle))
  drop: (crown - knuckle)*sin(turn)
materials:
  steel: {type: flow-plasticity, E: 30e6 psi, nu: 0.31, yield_stress: 40 ksi}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points:
    base: [R, -12]
    seam: [R, 0]
    blend: [R - knuckle + knuckle*cos(turn), knuckle*sin(turn)]
    apex: [0, crown - drop]
  segments:
    barrel: {from: base, to: seam, section: plate}
    knuckle: {from: seam, to: blend, shape: arc, center: [R - knuckle, 0], section: plate}
    crown: {from: blend, to: apex, shape: arc, center: [0, -drop], section: plate}
supports: {base: [uz]}
loads:
  gas: {at: all, pressure: 1 psi}
analyses:
  collapse: {type: limit, yield: layered, gap: 0.005}
source: Solid model
expect:
  collapse.load_factor: {value: 435, rtol: 0.03}
