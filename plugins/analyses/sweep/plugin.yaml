name: sweep
kind: analysis
version: 1.0.0
abi: 1
library: sweep.so
summary: Another analysis for every combination of some parameters, on all cores
provides: [analysis.run]
specimen: cap.yaml
parameters:
  vary:
    type: map
    min: 1
    help: The values of each parameter. The last one changes fastest.
    items:
      type: either
      fields:
        values: {type: list, min: 1, items: {type: number, dimension: any}}
        range:
          type: record
          fields:
            from: {type: number, dimension: any}
            to: {type: number, dimension: any}
            step: {type: number, dimension: any}
  run: {type: plugin, kind: analysis, help: 'The analysis, which may be a sweep.'}
  maximize: {type: text, optional: true, help: A path in the results of `run`.}
  minimize: {type: text, optional: true, help: The same.}
  plot:
    type: record
    optional: true
    help: Two results of the rows for the report to plot against each other.
    fields:
      x: {type: text, help: A path in the results of `run`.}
      y: {type: text, help: The same.}
      by: {type: text, optional: true, help: A text among them that sorts the rows into groups.}
  details: {type: flag, default: false, help: 'Keep the long tables of each row, too.'}
samples:
  - {vary: {t: [4, 5]}, run: linear, minimize: peak_stress.value}
