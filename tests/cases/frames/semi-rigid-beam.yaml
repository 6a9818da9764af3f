# A beam between walls, with joints of stiffness k and strength Mj. Elastically their moment is (q L^2/12)/(1 + 2 EI/(k L)).
# It collapses at q L^2/8 = M0 + Mj. Once the joints have yielded they turn by q L^3/(24 EI) - Mj L/(2 EI).
kevalas: 1
units: {length: m, force: kN}
parameters: {q: 20, L: 6, EI: 2e4, k: 1e4, Mj: 40, M0: 140, elastic: q*L^2/12/(1 + 2*EI/(k*L))}
materials:
  steel: {type: elastic, E: 2e8}
sections:
  girder: {type: beam, material: steel, area: 5e-3, inertia: EI/2e8, plastic_moment: M0}
geometry:
  type: frame
  points: {a: [0, 0], b: [L, 0]}
  members:
    span: {from: a, to: b, section: girder, joints: {stiffness: k, plastic_moment: Mj}}
supports: {a: clamped, b: [uy, rot]}
loads:
  floor: {at: all, force: [0, -q]}
probes:
  moment: {at: a, quantity: moment}
  turn: {at: b, quantity: joint_rotation}
analyses:
  service: linear
  collapse: limit
  sequence: hinges
  repeated: shakedown
  state: {type: plastic-state, load_factor: 1.8}
  path: {type: nonlinear, until: {load_factor: 1.8}}
  lightest: {type: design, minimize: moment-length}
expect:
  service.probes.moment: {value: -elastic, rtol: 1e-9}
  service.probes.turn: {value: -elastic/k, rtol: 1e-9}
  service.first_yield.load_factor: {value: Mj/elastic, rtol: 1e-6}
  collapse.lower_bound: {value: 2, rtol: 2e-5}
  collapse.upper_bound: {value: 2, rtol: 2e-5}
  repeated.load_factor: {value: 2, rtol: 1e-4}
  sequence.load_factor: {value: 2, rtol: 1e-6}
  sequence.hinges.0.load_factor: {value: Mj/elastic, rtol: 1e-6}
  sequence.hinges.0.member: {value: span}
  sequence.hinges.0.joint: {value: true}
  sequence.hinges.0.rotation: {value: Mj/k + Mj*L/(2*EI) - 2*q*L^3/(24*EI), rtol: 1e-5}
  state.probes.turn: {value: Mj*L/(2*EI) - 1.8*q*L^3/(24*EI), rtol: 1e-5}
  state.hinges.1.rotation: {value: Mj/k + Mj*L/(2*EI) - 1.8*q*L^3/(24*EI), rtol: 1e-5}
  path.probes.turn: {value: Mj*L/(2*EI) - 1.8*q*L^3/(24*EI), rtol: 1e-5}
  lightest.sections.girder.plastic_moment: {value: q*L^2/8 - Mj, rtol: 1e-4}
