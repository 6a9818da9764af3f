# says: 'barrel' is a thick wall.* about (19|20|21|22)% higher
# A closed housing with R/t = 5 under outside pressure. Lame's closed form gives a von Mises stress of 52.4 MPa at the bore, where a
# pressure on the mid-surface gives 43.3. The element that the warning points to finds it.
kevalas: 1
title: A housing under outside pressure
units: {length: mm, force: N}
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3}
sections:
  plate: {type: wall, thickness: 20, material: steel}
geometry:
  type: meridian
  points:
    middle: [100, 0]
    seam: [100, 600]
    apex: [0, 700]
  segments:
    barrel: {from: middle, to: seam, section: plate}
    head: {from: seam, to: apex, shape: arc, center: [0, 600], section: plate}
supports: {middle: [uz, rot]}
loads:
  sea: {at: all, pressure: -10 MPa}
probes:
  bore: {at: middle, quantity: mises_stress, face: inner}
analyses:
  dive: linear
  solid: {type: linear, element: {type: ring-solid, layers: 16, pressure_on: faces}}
expect:
  solid.probes.bore: {value: 52.4, rtol: 0.03}
