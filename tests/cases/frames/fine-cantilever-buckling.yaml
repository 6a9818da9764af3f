# says: rounding may have moved this load|load_factor +77[01]\.
# Euler's load is 771.06. With this many elements rounding can move it by over 1%, and then the run says so.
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
    arm: {from: root, to: tip, section: bar, elements: 3000}
supports: {root: clamped}
loads:
  end: {at: tip, force: [-1, -1]}
probes: {sag: tip.uy}
analyses:
  critical: buckling
expect:
  critical.load_factor: {value: 771.06, rtol: 0.05}
