# References: docs/verification.md. The minimum is from 72 corotational elements; the sag turns back twice before it.
kevalas: 1
title: Lee frame
materials:
  steel: {type: elastic, E: 720}
sections:
  bar: {type: beam, material: steel, area: 6, inertia: 2}
geometry:
  type: frame
  points:
    n1: [0, 0]
    n2: [0, 120]
    n3: [24, 120]
    n4: [120, 120]
  members:
    n1-n2: {from: n1, to: n2, section: bar}
    n2-n3: {from: n2, to: n3, section: bar}
    n3-n4: {from: n3, to: n4, section: bar}
supports: {n1: pinned, n4: pinned}
loads:
  push: {at: n3, force: [0, -1]}
probes: {sag: n3.uy}
analyses:
  snap: {type: nonlinear, large_displacements: true, until: {probe: sag, value: -90}}
source: The elastica's equations, by shooting
expect:
  snap.limit_points.0.load_factor: {value: 1.855673, rtol: 0.002}
  snap.limit_points.0.probes.sag: {value: -48.735, rtol: 0.01}
  snap.limit_points.1.load_factor: {value: -0.94145, rtol: 0.002}
