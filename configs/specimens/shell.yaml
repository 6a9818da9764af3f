# Cantilevers of one cell each, for `kevalas verify`.
kevalas: 1
title: Mesh for conformance checks
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250, hardening: 4000}
sections:
  plate: {type: wall, thickness: 2, material: steel}
geometry: {type: mesh, file: shell.inp, sections: {skin: plate}, axis: [1, 0, 0]}
supports: {feet: clamped}
loads:
  water: {at: all, pressure: -0.1}
analyses:
  static: linear
