# A beam is continuous over two spans L. By the three-moment equation, a load w on one span gives
# the moment -w L^2/16 over the pier. The middle of that span then sinks by 7 w L^4/(768 EI), and
# that of the other rises by 3 w L^4/(768 EI). The dead load g lies on both.
kevalas: 1
title: Pattern loading of a continuous beam
units: {length: m, force: kN}
parameters: {L: 6, E: 210 GPa, I: 8000 cm4, g: 4, q: 10, w: 1.5*q, unit: L^4/(768*E*I)}
materials:
  steel: {type: elastic, E: E}
sections:
  girder: {type: beam, material: steel, area: 50 cm2, inertia: I}
geometry:
  type: frame
  points: {west: [0, 0], middle: [L/2, 0], pier: [L, 0], east: [2*L, 0]}
  members:
    outer: {from: west, to: middle, section: girder}
    inner: {from: middle, to: pier, section: girder}
    second: {from: pier, to: east, section: girder}
supports: {west: pinned, pier: [uy], east: [uy]}
loads:
  dead: {at: all, force: [0, -g]}
  first-span: {at: [outer, inner], force: [0, -q]}
  second-span: {at: second, force: [0, -q]}
probes:
  lift: middle.uy
  hogging: {at: pier, in: second, quantity: moment}
analyses:
  patterns: {type: @NAME@, factor: 1.5, constant: [dead], loads: [first-span, second-span]}
expect:
  patterns.envelope.lift.min: {value: (-4*g - 7*w)*unit, rtol: 1e-9}
  patterns.envelope.lift.max: {value: (-4*g + 3*w)*unit, rtol: 1e-9}
  patterns.envelope.hogging.min: {value: -(g + w)*L^2/8, rtol: 1e-9}
  patterns.envelope.hogging.max: {value: -g*L^2/8, rtol: 1e-9}
