name: optimize
kind: analysis
version: 1.0.0
abi: 1
library: optimize.so
summary: The best values of some parameters, within bounds and under constraints on results, by NLopt
provides: [analysis.run]
specimen: cap.yaml
parameters:
  vary:
    type: map
    min: 1
    max: 20
    help: The bounds of each parameter.
    items:
      type: either
      fields:
        pair:
          type: tuple
          fields: &bounds
            from: {type: number, dimension: any}
            to: {type: number, dimension: any}
        range: {type: record, fields: *bounds}
  run: {type: plugin, kind: analysis, help: The analysis.}
  maximize: {type: text, optional: true, help: 'A path in the results of `run`, or parameters.NAME.'}
  minimize: {type: text, optional: true, help: The same.}
  constraints:
    type: map
    optional: true
    help: For such paths, the values that they must keep within.
    items:
      type: record
      fields:
        min: {type: number, dimension: any, optional: true}
        max: {type: number, dimension: any, optional: true}
  samples:
    type: integer
    min: 1
    max: 100000
    optional: true
    help: Points spread over the bounds, of which the best starts the search; by default 10 for each parameter.
  tolerance: {type: number, min: 1e-10, max: 0.1, default: 1e-4, help: 'Of each parameter, as a share of its range.'}
  max_evaluations: {type: integer, min: 1, max: 100000, default: 1000, help: 'Runs of the analysis, after the samples.'}
samples:
  - {vary: {t: [2, 8]}, run: linear, minimize: parameters.t, constraints: {peak_stress.value: {max: 1e6}}, samples: 2}
