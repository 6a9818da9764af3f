# says: 'pushed' buckles at a load factor
# A bay with two crossed rods of 20 mm. The limit load counts the pushed rod at its squash load, though its Euler load is 0.4% of that.
# Each rod is at its squash load at 4.096, and shares the load with the other until then.
kevalas: 1
title: Crossed rods
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, yield_stress: 235 MPa}
sections:
  column: {type: profile, material: steel, name: HEB200}
  girder: {type: profile, material: steel, name: IPE300}
  rod: {type: beam, material: steel, area: pi*0.01^2, inertia: pi*0.01^4/4, plastic_moment: 0.3133}
geometry:
  type: frame
  points: {a: [0, 0], b: [0, 4], c: [6, 4], d: [6, 0]}
  members:
    left: {from: a, to: b, section: column}
    top: {from: b, to: c, section: girder, release: [from, to]}
    right: {from: d, to: c, section: column}
    pulled: {from: a, to: c, section: rod, release: [from, to]}
    pushed: {from: d, to: b, section: rod, release: [from, to]}
supports: {a: pinned, d: pinned}
loads:
  wind: {at: b, force: [30, 0]}
analyses:
  collapse: limit
expect:
  collapse.buckles_first.load_factor: {value: 0.0171, rtol: 0.03}
