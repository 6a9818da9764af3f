# A haunched portal of 20 m with a lean-to of 6 m, whose pin-jointed bay has crossed rods. The frames are 6 m apart.
kevalas: 1
title: Braced hall
units: {length: m, force: kN}
parameters: {spacing: 6}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, yield_stress: 355 MPa, density: 7850 kg/m3}
sections:
  column: {type: profile, material: steel, name: IPE450}
  rafter: {type: profile, material: steel, name: IPE400, haunch: {length: 2 m, depth: 350 mm, at: from}}
  rafter-down: {type: profile, material: steel, name: IPE400, haunch: {length: 2 m, depth: 350 mm, at: to}}
  beam: {type: profile, material: steel, name: IPE240}
  post: {type: profile, material: steel, name: HEA160}
  rod: {type: bar, material: steel, area: pi*(20 mm)^2/4}
geometry:
  type: frame
  points: {A: [0, 0], west-eave: [0, 6], ridge: [10, 7.5], east-eave: [20, 6], ledge: [20, 4], B: [20, 0], gutter: [26, 3.5], C: [26, 0]}
  members:
    west-column: {from: A, to: west-eave, section: column}
    west-rafter: {from: west-eave, to: ridge, section: rafter}
    east-rafter: {from: ridge, to: east-eave, section: rafter-down}
    east-column: {from: B, to: ledge, section: column}
    east-head: {from: ledge, to: east-eave, section: column}
    lean-to: {from: ledge, to: gutter, section: beam, release: [from, to]}
    post: {from: C, to: gutter, section: post}
    rising-rod: {from: B, to: gutter, section: rod, only: tension}
    falling-rod: {from: ledge, to: C, section: rod, only: tension}
supports: {A: pinned, B: pinned, C: pinned}
loads:
  own: {at: all, gravity: [0, -9.81]}
  cladding: {at: &roofs [west-rafter, east-rafter, lean-to], force: [0, -0.35*spacing]}
  snow: {at: *roofs, force: [0, -0.8*spacing], projected: true}
  drift: {at: lean-to, force: [0, -0.6*spacing*(1 - position)], projected: true}
  wind:
    - {at: west-column, pressure: 0.55*spacing, follower: false}
    - {at: [east-head, post], pressure: 0.25*spacing, follower: false}
    - {at: *roofs, pressure: -0.3*spacing, follower: false}
combinations:
  winter: {own: 1.35, cladding: 1.35, snow: 1.5, drift: 1.5, wind: 0.9}
  storm: {own: 1, cladding: 1, wind: 1.5}
probes:
  sway: west-eave.ux
  sag: ridge.uy
  knee: {at: east-eave, in: east-rafter, quantity: moment}
  rising-rod: {at: rising-rod, quantity: axial_force, take: max}
  falling-rod: {at: falling-rod, quantity: axial_force, take: max}
analyses:
  winter: {type: linear, loads: winter}
  storm: {type: linear, loads: storm}
  worst: envelope
  ultimate: {type: hinges, large_displacements: true, loads: winter}
source: OpenSeesPy, with 100 elements in each haunch and trusses that take no compression
expect:
  winter.probes.sway: {value: -0.023258, rtol: 0.001}
  winter.probes.sag: {value: -0.073101, rtol: 0.001}
  winter.probes.knee: {value: -242.55, rtol: 0.001}
  winter.probes.rising-rod: {value: 36.909, rtol: 0.001}
  worst.probes.rising-rod.min: {value: 29.821, rtol: 0.001}
  storm.probes.falling-rod: {value: 0, atol: 1e-6}
