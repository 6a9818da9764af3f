name: elastic
kind: material
version: 1.0.0
abi: 1
library: elastic.so
summary: Linear isotropic elasticity
provides: [material.law, material.bulk]
parameters:
  E: {type: number, dimension: stress, above: 0, help: Young's modulus.}
  nu:
    type: number
    above: -1
    below: 0.5
    optional: true
    help: Poisson's ratio; only bars and beams do without it.
  density: {type: number, dimension: density, min: 0, optional: true, help: For self-weight.}
  expansion:
    type: number
    dimension: 1/temperature
    optional: true
    help: Thermal strain per degree, for temperature loads.
samples:
  - {E: 2e5, nu: 0.3}
