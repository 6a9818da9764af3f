# The structure in which `kevalas verify` tries plugins that need a shallow cap or a short run.
kevalas: 1
title: Specimen for conformance checks
parameters: {t: 5}
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250, expansion: 1.2e-5}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points: {edge: [70, 240], apex: [0, 250]}
  segments:
    cap: {from: edge, to: apex, shape: arc, center: [0, 0], section: plate}
supports: {edge: clamped}
loads:
  outside: {at: cap, pressure: -1}
analyses:
  static: linear
