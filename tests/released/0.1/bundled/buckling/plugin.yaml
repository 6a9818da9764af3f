name: buckling
kind: analysis
version: 1.0.0
abi: 1
library: buckling.so
summary: The lowest elastic buckling loads and their modes, with proof that none is missed
provides: [analysis.run]
specimen: cap.yaml
parameters:
  modes: {type: integer, min: 1, max: 1000, default: 1, help: 'How many, from the lowest.'}
  mode_supports:
    type: map
    optional: true
    help: In place of the model's supports, for the mode. Rigid motions that they leave free are removed.
    items:
      type: list
      single: true
      min: 1
      items:
        type: either
        fields:
          unknown: {type: text}
          directions:
            type: record
            help: On a mesh.
            fields:
              along: &vector {type: list, min: 3, max: 3, optional: true, items: {type: number}}
              about: *vector
              symmetry: *vector
              cylindrical: {type: list, single: true, min: 1, optional: true, items: {type: choice, values: [ur, ut, ua, rr, rt, ra]}}
              axis: *vector
              origin: {type: list, min: 3, max: 3, optional: true, items: {type: number, dimension: length}}
  waves:
    type: tuple
    optional: true
    help: The numbers of full waves round a meridian to try; by default all that can buckle.
    fields:
      first: {type: integer, min: 0, max: 100000}
      last: {type: integer, min: 0, max: 100000}
  prestress:
    type: choice
    values: [solved, membrane]
    default: solved
    help: The forces before buckling, from a linear analysis or from membrane theory.
  eigensolver: {type: plugin, kind: eigensolver, optional: true, help: By default lanczos.}
samples:
  - {modes: 3}
