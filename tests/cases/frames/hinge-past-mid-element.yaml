# The rafter's hinge creeps past the middle of a short element, where one site hands it to the other.
# Reference: a separate linear program of the static theorem.
kevalas: 1
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 2.1e8, nu: 0.3, yield_stress: 355000, density: 7.85}
sections:
  post: {type: profile, material: steel, name: HEA280}
  column: {type: profile, material: steel, name: RHS 400x200x6, cold_formed: true}
  girder: {type: profile, material: steel, name: IPE360}
geometry:
  type: frame
  points: {A0: [0, 0], A1: [0, 3.9], ridge: [5.5, 4.5], B1: [11, 3.9], B0: [11, 0]}
  members:
    column-A1: {from: A0, to: A1, section: post, rigid_ends: {from: 0.28}}
    column-B1: {from: B0, to: B1, section: column}
    beam-A: {from: A1, to: ridge, section: girder, rigid_ends: {from: 0.17}}
    beam-B: {from: B1, to: ridge, section: girder}
supports: {A0: clamped, B0: [{along: [-0.55, 1]}, rot]}
springs: {B1: {ux: {stiffness: 9750, when: positive, gap: 0.0163}}}
loads:
  dead: [{at: [beam-A, beam-B], force: [0, -2.625]}, {at: all, gravity: [0, -9.81]}]
  live:
    - {at: beam-B, moment: 11.6*(1 + position)}
    - {at: beam-A, force: [0, {s: [[0, -5.25], [7, -15.75]]}], between: [1.09, 4.25]}
    - {at: beam-A, pressure: 10.5*sin(180*position), follower: false}
  wind: [{at: A1, force: [13.4, 0]}, {at: column-B1, force: [7.94*(1 + y/4.5), 0]}]
analyses: {sequence: hinges}
expect:
  sequence.load_factor: {value: 4.1301, rtol: 1e-3}
