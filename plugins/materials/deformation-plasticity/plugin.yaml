name: deformation-plasticity
kind: material
version: 1.0.0
abi: 1
library: deformation-plasticity.so
summary: Hencky's plasticity without memory, for loads that grow in proportion
provides: [material.law, material.update, material.bulk]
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
  yield_stress:
    type: number
    dimension: stress
    above: 0
    optional: true
    help: The stress at first yield in tension; a curve that starts at zero gives it too.
  yield: {type: plugin, kind: yield, default: von-mises, help: The shape of the yield surface.}
  hardening:
    type: number
    dimension: stress
    min: 0
    optional: true
    help: The slope of stress against plastic strain; without it or a curve there is none.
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
samples:
  - {E: 7.5e4, nu: 0.32, yield_stress: 200, hardening: 17392}
  - {E: 2e5, nu: 0.3, curve: [[0, 250], [0.01, 300]], yield: {type: hill, r22: 1.2}}
