# says: 'd10' buckles well below this load.* about 2\.[3-6]
# A portal with one slender diagonal in compression. The limit load lets it keep its buckling resistance while the frame forms hinges.
# OpenSeesPy, with fibres and a bow of L/300, reaches only 2.496.
kevalas: 1
units: {length: m, force: kN}
materials:
  s: {type: flow-plasticity, E: 210 GPa, yield_stress: 355 MPa, density: 7850 kg/m3, expansion: 1.2e-05}
sections:
  c: {type: profile, name: HEB240, material: s}
  b: {type: profile, name: IPE360, material: s}
  d: {type: profile, name: HEA120, material: s, buckling_length: 7}
geometry:
  type: frame
  points:
    l0: [0, 0.0]
    r0: [6, 0.0]
    l1: [0, 3.6]
    r1: [6, 3.6]
    m1: [3, 3.6]
  members:
    cl1: {from: l0, to: l1, section: c}
    cr1: {from: r0, to: r1, section: c}
    ba1: {from: l1, to: m1, section: b}
    bb1: {from: m1, to: r1, section: b}
    d10:
      from: r0
      to: l1
      section: d
      bow: 0.0
      release: [from, to]
supports: {l0: pinned, r0: pinned}
loads:
  g:
  - at: l1
    force: [0, -100]
  - at: m1
    force: [0, -100]
  - at: r1
    force: [0, -100]
  w:
  - at: l1
    force: [100.0, 0]
analyses:
  collapse: limit
