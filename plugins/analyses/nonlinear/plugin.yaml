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
            time:
              type: number
              dimension: time
              above: 0
              optional: true
              help: How long this leg takes. The load factor goes linearly to `load_factor`, or without that it is held.
  material_tolerance:
    type: number
    above: 0
    max: 1
    default: 0.0025
    help: The error that a step may cause in a material's stress, relative to the step's change of stress.
  slope_probe:
    type: name
    in: probes
    optional: true
    help: The displacement for the twice-elastic-slope load; by default the largest elastic one.
  bifurcation: {type: flag, default: false, help: 'Also find the first load at which a mode, with any waves, leaves the path.'}
  mode_supports: &supports
    type: map
    optional: true
    help: In place of the model's supports, for the mode. Rigid motions that they leave free are removed.
    items: {type: list, single: true, min: 1, items: {type: text}}
  waves:
    type: tuple
    optional: true
    help: The numbers of full waves round a meridian to try; by default all that can buckle.
    fields:
      first: {type: integer, min: 0, max: 100000}
      last: {type: integer, min: 0, max: 100000}
  imperfection:
    type: record
    optional: true
    help: Puts the structure out of true in the shape of a buckling mode; on a meridian, an axisymmetric one.
    fields:
      amplitude: {type: number, dimension: length, help: Its largest displacement along the normal.}
      mode: {type: integer, min: 1, max: 1000, default: 1, help: Counted from the lowest.}
      mode_supports: *supports
      prestress: {type: choice, values: [solved, membrane], default: solved, help: As for buckling.}
  max_steps: {type: integer, min: 1, max: 1000000, default: 5000, help: The path is given up after so many steps.}
samples:
  - {until: [{load_factor: 1}, {load_factor: 0}]}
