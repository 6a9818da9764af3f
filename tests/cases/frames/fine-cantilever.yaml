# A stable cantilever is no mechanism, however finely it is divided. Its sag is P L^3/(3 E I).
kevalas: 1
title: Cantilever in very many elements
units: {length: m, force: kN}
materials:
  steel: {type: elastic, E: 200 GPa}
sections:
  bar: {type: beam, material: steel, area: 0.005, inertia: 1e-4}
geometry:
  type: frame
  points: {root: [0, 0], tip: [8, 0]}
  members:
    arm: {from: root, to: tip, section: bar, elements: 5000}
supports: {root: clamped}
loads:
  end: {at: tip, force: [-1, -1]}
probes: {sag: tip.uy}
analyses:
  static: linear
expect:
  static.probes.sag: {value: -0.00853333, rtol: 1e-5}
