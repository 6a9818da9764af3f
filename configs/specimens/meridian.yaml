# The structure in which `kevalas verify` tries plugins: a line, an arc, an ellipse that ends on the
# axis, a branch and a ring. At a load factor of 1 it is well into yielding.
kevalas: 1
title: Specimen for conformance checks
materials:
  steel:
    type: flow-plasticity
    E: 2e5
    nu: 0.3
    yield_stress: 250
    hardening: 4000
    density: 7.85e-9
    expansion: 1.2e-5
sections:
  plate: {type: wall, thickness: 5, material: steel}
  hoop: {type: stiffener, material: steel, rectangles: {width: 10, height: 4, offset: [6, 2]}}
geometry:
  type: meridian
  points: {base: [100, -60], seam: [100, 0], apex: [0, 60], rim: [130, 30]}
  segments:
    barrel: {from: base, to: seam, section: plate, elements: 4}
    head: {from: seam, to: apex, shape: ellipse, center: [0, 0], section: plate, elements: 6}
    flare: {from: seam, to: rim, shape: arc, center: [100, 30], section: plate, elements: 3}
  rings:
    lip: {at: rim, section: hoop}
supports: {base: clamped}
loads:
  gas: {at: [barrel, head], pressure: 20}
analyses:
  static: linear
