name: @NAME@
kind: strategy
version: 0.1.0
abi: 1
library: @NAME@.so
summary: Load steps that follow the number of iterations the last one took
provides: [strategy.step]
parameters:
  aimed_iterations: {type: integer, min: 1, default: 4, help: Steps grow if they take fewer.}
  tolerance:
    type: number
    above: 0
    default: 1e-6
    help: The residual that is accepted, relative to the loads.
