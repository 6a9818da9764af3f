name: chaboche
kind: material
version: 1.0.0
abi: 1
library: chaboche.so
summary: Cyclic plasticity with nonlinear kinematic and isotropic hardening
provides: [material.update, material.bulk]
parameters:
  E:
    type: either
    help: Young's modulus.
    fields:
      constant: &e {type: number, dimension: stress, above: 0}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *e}}}
  nu:
    type: either
    help: Poisson's ratio.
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
    help: The stress at first yield in tension.
    fields:
      constant: &yield_stress {type: number, dimension: stress, above: 0}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *yield_stress}}}
  yield: {type: plugin, kind: yield, default: von-mises, help: The shape of the yield surface.}
  back_stresses:
    type: list
    max: 8
    optional: true
    help: Parts of the back stress; in tension each follows dX = (C - gamma X) dp.
    items:
      type: record
      fields:
        C:
          type: either
          help: Its first slope against plastic strain.
          fields:
            constant: &c {type: number, dimension: stress, min: 0}
            table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *c}}}
        gamma:
          type: either
          help: It saturates at C/gamma; with 0 it is linear.
          fields:
            constant: &gamma {type: number, min: 0}
            table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *gamma}}}
  voce:
    type: record
    optional: true
    help: The surface grows by Q (1 - exp(-b p)) with the accumulated plastic strain p.
    fields:
      Q:
        type: either
        help: The final growth; negative for cyclic softening.
        fields:
          constant: &q {type: number, dimension: stress}
          table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *q}}}
      b:
        type: either
        help: How fast it is approached.
        fields:
          constant: &b {type: number, above: 0}
          table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *b}}}
samples:
  - {E: 2e5, nu: 0.3, yield_stress: 250, back_stresses: [{C: 50000, gamma: 300}]}
  - {E: 2e5, nu: 0.3, yield_stress: 250, voce: {Q: 100, b: 20}}
  - E: 2e5
    nu: 0.3
    yield_stress: 250
    back_stresses: [{C: 100000, gamma: 2000}, {C: 20000, gamma: 150}, {C: 2000, gamma: 0}]
    voce: {Q: -60, b: 10}
  - E: 2e5
    nu: 0.3
    yield_stress: 250
    back_stresses: [{C: 50000, gamma: 300}, {C: 2000, gamma: 0}]
    voce: {Q: 50, b: 10}
    yield: {type: hill, r22: 1.3, r33: 0.9, r12: 1.1}
  - E: [[0, 2e5], [1000, 1e5]]
    nu: [[0, 0.3], [1000, 0.35]]
    yield_stress: [[0, 250], [1000, 100]]
    back_stresses: [{C: [[0, 50000], [1000, 20000]], gamma: [[0, 300], [1000, 400]]}]
