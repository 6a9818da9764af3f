# Two bays and three storeys, leaning, with semi-rigid beams between rigid ends and one heavier column.
# Reference: OpenSeesPy, with zero-length springs and links 100,000 times as stiff as the beams.
kevalas: 1
units: {length: m, force: kN}
materials:
  steel: {type: elastic, E: 2e8}
sections:
  heavy: {type: beam, material: steel, area: 0.01, inertia: 4e-4}
  lower: {type: beam, material: steel, area: 0.01, inertia: 2e-4}
  upper: {type: beam, material: steel, area: 0.01, inertia: 1e-4}
  girder: {type: beam, material: steel, area: 0.008, inertia: 1.5e-4}
geometry:
  type: frame
  grid:
    bays: [6, 4]
    storeys: {count: 3, height: 3.5}
    columns: [lower, upper]
    beams: {section: girder, rigid_ends: 150 mm, joints: {stiffness: 15 MNm}}
  members:
    column-B1: {from: B0, to: B1, section: heavy}
  sway: {angle: 1/200}
supports: {feet: clamped}
loads:
  floors: {at: floors, force: [0, -25]}
  roof: {at: roof, force: [0, -10]}
  wind: {at: points-A, force: [12, 0]}
probes:
  drift: C3.ux
  foot: {at: B0, quantity: moment}
  turn: {at: beam-BC2, quantity: joint_rotation, take: min}
analyses:
  service: linear
expect:
  service.probes.drift: {value: 0.013159, rtol: 5e-4}
  service.probes.foot: {value: -71.627, rtol: 5e-4}
  service.probes.turn: {value: -0.00180229, rtol: 5e-4}
  service.reactions.B0.rot: {value: 71.627, rtol: 5e-4}
