name: flow-plasticity
kind: material
version: 1.0.0
abi: 1
library: flow-plasticity.so
summary: Incremental plasticity with isotropic and kinematic hardening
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
  yield_stress:
    type: either
    optional: true
    help: The stress at first yield in tension; a curve that starts at zero gives it too.
    fields:
      constant: &yield_stress {type: number, dimension: stress, above: 0}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *yield_stress}}}
  yield: {type: plugin, kind: yield, default: von-mises, help: The shape of the yield surface.}
  hardening:
    type: either
    optional: true
    help: The slope of stress against plastic strain; without it or a curve there is none.
    fields:
      constant: &hardening {type: number, dimension: stress, min: 0}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *hardening}}}
  curve:
    type: list
    min: 1
    optional: true
    help: Rows of the hardening curve, which is straight between them and level after the last.
    items:
      type: tuple
      fields:
        plastic_strain: {type: number, min: 0, max: 10}
        stress: {type: number, dimension: stress, above: 0}
  kinematic_hardening:
    type: either
    default: 0
    help: The slope at which the surface moves, in addition to any hardening that enlarges it.
    fields:
      constant: &kinematic_hardening {type: number, dimension: stress, min: 0}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *kinematic_hardening}}}
samples:
  - {E: 2e5, nu: 0.3, yield_stress: 250}
  - {E: 2e5, nu: 0.3, yield_stress: 250, hardening: 2000, kinematic_hardening: 5000}
  - {E: 7e4, nu: 0.33, curve: [[0, 100], [0.001, 100], [0.002, 160], [0.02, 200]]}
  - E: 2e5
    nu: 0.3
    yield_stress: 250
    kinematic_hardening: 3000
    yield: {type: hill, r22: 1.3, r33: 0.9, r12: 1.1}
  - E: 3e4
    nu: 0.2
    yield_stress: 3
    hardening: 100
    yield: {type: drucker-prager, compression_ratio: 3}
  - {E: 2e5, nu: 0.3, yield_stress: [[0, 250], [1000, 100]], hardening: [[0, 2000], [1000, 0]], kinematic_hardening: 3000}
  - {E: [[0, 7e4], [1000, 4e4]], nu: 0.33, curve: [[0, 100], [0.001, 100], [0.002, 160], [0.02, 200]]}
