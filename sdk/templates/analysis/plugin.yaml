name: @NAME@
kind: analysis
version: 0.1.0
abi: 1
library: @NAME@.so
summary: The envelope of each probe, with every load either on or off
provides: [analysis.run]
specimen: frame.yaml
parameters:
  factor: {type: number, above: 0, default: 1, help: The partial factor on a load that is on.}
samples:
  - {factor: 1.5}
