# A beam between walls, with rigid ends of 0.3 and 0.5, a pin at the second face, and a partial-strength joint at the first.
# It is a propped cantilever of the clear span l: M = q l^2/8, and it collapses at q l^2 = 2 (sqrt(M0) + sqrt(M0 + Mj))^2.
# The zones carry their own load and weight, so the wall at b has the moment (3 q l/8) 0.5 + q 0.5^2/2.
kevalas: 1
units: {length: m, force: kN}
parameters: {q: 20, l: 5.2, M0: 130, Mj: 90, collapse: 2*(sqrt(M0) + sqrt(M0 + Mj))^2/(q*l^2)}
materials:
  steel: {type: flow-plasticity, E: 2e8, yield_stress: 235 MPa, density: 8}
sections:
  girder: {type: beam, material: steel, area: 0.01, inertia: 1e-4, plastic_moment: M0}
geometry:
  type: frame
  points: {a: [0, 0], b: [6, 0]}
  members:
    span: {from: a, to: b, section: girder, rigid_ends: {from: 0.3, to: 0.5}, release: to, joints: {at: from, plastic_moment: Mj}}
supports: {a: clamped, b: [uy, rot]}
loads:
  floor: {at: span, force: [0, 0.8 - q]}
  weight: {at: all, gravity: [0, -10]}
probes:
  face: {at: span, quantity: joint_moment, take: min}
  wall: {at: b, quantity: moment}
  sag: {at: span, quantity: uy, take: min}
analyses:
  service: linear
  collapse: limit
  sequence: hinges
  second-order: {type: hinges, large_displacements: true}
  repeated: shakedown
  state: {type: plastic-state, load_factor: 2}
  path: {type: nonlinear, until: collapse}
expect:
  service.probes.face: {value: -q*l^2/8, rtol: 5e-4}
  service.probes.wall: {value: -(3*q*l/16 + q/8), rtol: 5e-4}
  service.probes.sag: {value: -q*l^4/(184.63*2e4), rtol: 0.003}
  service.reactions.a.uy: {value: q*(5*l/8 + 0.3), rtol: 2e-4}
  collapse.lower_bound: {value: collapse, rtol: 2e-5}
  collapse.upper_bound: {value: collapse, rtol: 2e-5}
  sequence.load_factor: {value: collapse, rtol: 1e-5}
  sequence.hinges.0.position: {value: 0.05, rtol: 1e-9}
  second-order.load_factor: {value: collapse, rtol: 0.002}
  repeated.load_factor: {value: collapse, rtol: 1e-3}
  state.probes.face: {value: -Mj, rtol: 1e-5}
  path.load_factor: {value: collapse, rtol: 0.002}
