name: arc-length
kind: strategy
version: 1.0.0
abi: 1
library: arc-length.so
summary: Steps along the path itself, through maxima, minima and snap-backs
provides: [strategy.step]
parameters:
  steps:
    type: integer
    min: 1
    max: 100000
    default: 10
    help: At least this many steps on the way to `until`; more also follow bends more closely.
  tolerance:
    type: number
    above: 0
    max: 0.1
    default: 1e-6
    help: The residual that is accepted, relative to the loads.
