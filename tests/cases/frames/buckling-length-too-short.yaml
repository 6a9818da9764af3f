# says: 'c' buckles at a load factor
# A pinned HEA120 with I = 606 cm4, whose 'buckling_length' is well short of its length.
kevalas: 1
units: {length: m, force: kN}
materials:
  s: {type: flow-plasticity, E: 210 GPa, yield_stress: 355 MPa, density: 7850 kg/m3, expansion: 1.2e-05}
sections:
  w: {type: profile, name: HEA120, material: s, buckling_length: 5}
geometry:
  type: frame
  points:
    a: [0, 0]
    b: [0, 7]
  members:
    c: {from: a, to: b, section: w}
supports:
  a: pinned
  b: [ux]
loads:
  p:
    at: b
    force: [0, -100]
analyses: {n: limit}
expect:
  n.buckles_first.load_factor: {value: pi^2*2.1e8*606e-8/7^2/100, rtol: 0.005}
