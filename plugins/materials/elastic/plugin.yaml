name: elastic
kind: material
version: 1.0.0
abi: 1
library: elastic.so
summary: Linear isotropic elasticity
provides: [material.law, material.update, material.bulk]
parameters:
  E:
    type: either
    help: Young's modulus.
    fields:
      constant: &e {type: number, dimension: stress, above: 0}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *e}}}
  nu:
    type: either
    optional: true
    help: Poisson's ratio; only bars and beams without tables do without it.
    fields:
      constant: &nu {type: number, above: -1, below: 0.5}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *nu}}}
  density: {type: number, dimension: density, min: 0, optional: true, help: For self-weight.}
  expansion:
    type: either
    optional: true
    help: Thermal strain per degree, for temperature loads. A table holds mean coefficients.
    fields:
      constant: &expansion {type: number, dimension: 1/temperature}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *expansion}}}
  expansion_reference: {type: number, optional: true, help: The temperature from which a table of `expansion` is measured.}
samples:
  - {E: 2e5, nu: 0.3}
  - {E: [[0, 2e5], [1000, 1e5]], nu: 0.3, expansion: [[0, 1.2e-5], [1000, 1.5e-5]], expansion_reference: 20}
