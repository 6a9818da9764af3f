name: @NAME@
kind: material
version: 0.1.0
abi: 1
library: @NAME@.so
summary: Von Mises plasticity with Swift's power-law hardening
provides: [material.update, material.bulk]
parameters:
  E: {type: number, dimension: stress, above: 0, help: Young's modulus.}
  nu: {type: number, above: -1, below: 0.5, help: Poisson's ratio.}
  density: {type: number, dimension: density, min: 0, optional: true, help: For self-weight.}
  expansion: {type: number, dimension: 1/temperature, optional: true, help: Thermal strain per degree.}
  stress: {type: number, dimension: stress, above: 0, help: The stress at first yield.}
  scale: {type: number, above: 0, help: The plastic strain by which hardening is measured.}
  exponent: {type: number, above: 0, help: The power of the law.}
samples:
  - {E: 2e5, nu: 0.3, stress: 250, scale: 0.002, exponent: 0.2}
