# The limit pressure of an open tank whose floor rests on rigid ground. The wall yields in the hoop at fy t/R = 0.4 MPa, in
# closed form; the hinge at its foot adds 0.04%.
# says: free edge of .wall.
kevalas: 1
title: Limit load of a tank with its floor
units: {length: mm, force: N}
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250}
sections:
  plate: {type: wall, thickness: 8, material: steel}
geometry:
  type: meridian
  points:
    centre: [0, 0]
    corner: [5000, 0]
    eave: [5000, 8000]
  segments:
    floor: {from: centre, to: corner, section: plate}
    wall: {from: corner, to: eave, section: plate}
supports: {floor: [uz]}
loads:
  gas: {at: all, pressure: 1 MPa}
analyses:
  collapse: limit
expect:
  collapse.load_factor: {value: 0.4, rtol: 0.005}
