# The rafters taper from the columns' own depth, so each knee has two sections of just the same strength. Only one of them may become a
# hinge, or the joint would spin. Reference: a separate linear program of the static theorem.
kevalas: 1
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, nu: 0.3, yield_stress: 355 MPa}
sections:
  col: {type: profile, material: steel, shape: i, depth: 0.7, width: 200 mm, web: 8 mm, flange: 12 mm}
  raf: {type: profile, material: steel, shape: i, depth: {position: [[0, 0.7], [0.5, 0.4], [1, 0.4]]}, width: 200 mm, web: 8 mm, flange: 12 mm}
geometry:
  type: frame
  points: {a: [0,0], b: [0,6], c: [10,8], d: [20,6], e: [20,0]}
  members:
    c1: {from: a, to: b, section: col}
    c2: {from: e, to: d, section: col}
    r1: {from: b, to: c, section: raf}
    r2: {from: d, to: c, section: raf}
supports: {a: pinned, e: pinned}
loads:
  roof: {at: [r1,r2], force: [0,8], projected: true}
  wind: {at: c1, force: [5,0]}
analyses: {sequence: hinges}
expect:
  sequence.load_factor: {value: 3.41493, rtol: 1e-3}
