name: nonlinear
kind: analysis
version: 1.0.0
abi: 1
library: nonlinear.so
summary: The load-displacement path, with plasticity and large displacements, up to collapse
provides: [analysis.run]
parameters:
  large_displacements: {type: flag, default: false, help: Equilibrium on the deformed shape.}
  elastic: {type: flag, default: false, help: Ignore yielding.}
  strategy: {type: plugin, kind: strategy, default: arc-length, help: How steps are taken.}
  until:
    type: list
    single: true
    min: 1
    default: collapse
    help: Where the path ends. A list is a load history, whose goals are met one after another.
    items:
      type: either
      fields:
        collapse:
          type: choice
          values: [collapse]
          help: The first maximum, or a plateau with 1e-4 of the first stiffness.
        value:
          type: record
          fields:
            load_factor: {type: number, optional: true, help: The load factor to reach.}
            probe: {type: name, in: probes, optional: true, help: The probe that is to reach `value`.}
            value: {type: number, dimension: any, optional: true}
  slope_probe:
    type: name
    in: probes
    optional: true
    help: The displacement for the twice-elastic-slope load; by default the largest elastic one.
  max_steps: {type: integer, min: 1, default: 5000, help: The path is given up after so many steps.}
samples:
  - {until: [{load_factor: 1}, {load_factor: 0}]}
