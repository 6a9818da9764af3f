name: fiber-composite
kind: material
version: 1.0.0
abi: 1
library: fiber-composite.so
summary: Fibres in a matrix, in one direction or several, by micromechanics
provides: [material.law, material.bulk]
parameters:
  fiber: &phase
    type: record
    help: An isotropic material.
    fields:
      E: &positive {type: number, dimension: stress, above: 0, help: Young's modulus.}
      nu: {type: number, above: -1, below: 0.5, help: Poisson's ratio.}
  matrix: *phase
  fraction:
    type: number
    min: 0
    max: 1
    optional: true
    help: The fibres' share of the volume, if they all run along axis 1.
  directions:
    type: list
    min: 1
    optional: true
    help: In place of 'fraction', fibres in several directions.
    items:
      type: record
      fields:
        angle: {type: number, dimension: angle, help: From axis 1.}
        fraction: {type: number, above: 0, max: 1, help: Their share of the whole volume.}
        balanced: {type: flag, default: true, help: Half of them run at minus the angle.}
  sharing:
    type: choice
    values: [proportional, equal-matrix, equal-volume, all-packed, first-packed]
    optional: true
    help: How the directions share the matrix; by default in proportion to their fibres.
  max_fraction:
    type: number
    above: 0
    max: 1
    optional: true
    help: The densest packing of fibres; with directions, by default 0.7.
  density: {type: number, dimension: density, min: 0, optional: true, help: For self-weight.}
  expansion:
    type: tuple
    optional: true
    help: Thermal strains per degree, along axes 1 and 2.
    fields:
      along: {type: number, dimension: 1/temperature}
      across: {type: number, dimension: 1/temperature}
  strength:
    type: record
    optional: true
    help: For first-ply failure. All strengths are positive.
    fields:
      Xt: {<<: *positive, help: In tension along axis 1.}
      Xc: {<<: *positive, help: In compression along axis 1.}
      Yt: {<<: *positive, help: In tension along axis 2.}
      Yc: {<<: *positive, help: In compression along axis 2.}
      S: {<<: *positive, help: In shear.}
      interaction: {type: number, above: -1, below: 1, default: -0.5, help: Tsai and Wu's F12/sqrt(F11 F22).}
samples:
  - {fiber: {E: 4.2e6, nu: 0.21}, matrix: {E: 35000, nu: 0.33}, fraction: 0.4}
  - fiber: {E: 4.2e6, nu: 0.21}
    matrix: {E: 35000, nu: 0.33}
    directions: [{angle: 90, fraction: 0.3}, {angle: 20, fraction: 0.1, balanced: false}]
    sharing: all-packed
