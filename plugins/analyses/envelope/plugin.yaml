name: envelope
kind: analysis
version: 1.0.0
abi: 1
library: envelope.so
summary: The extremes of another analysis over load combinations, and which one governs each
provides: [analysis.run]
specimen: frame.yaml
parameters:
  analysis: {type: plugin, kind: analysis, default: linear, help: What is solved under each combination.}
  combinations:
    type: list
    single: true
    min: 1
    optional: true
    items: {type: text}
    help: Loads or combinations; by default all the model's combinations, or without any each load that is not constant.
samples:
  - {}
  - {analysis: limit, combinations: [roof, wind]}
