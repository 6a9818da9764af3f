name: newton
kind: strategy
version: 1.0.0
abi: 1
library: newton.so
summary: Newton-Raphson steps in load or displacement, with step cutting and a line search
provides: [strategy.step]
parameters:
  steps:
    type: integer
    min: 1
    max: 100000
    default: 20
    help: Equal steps on the way to `until`; where that way is not known, more mean smaller.
  control:
    type: choice
    values: [automatic, load, displacement]
    default: automatic
    help: What a step prescribes; automatic changes to a displacement where the structure is soft.
  tolerance:
    type: number
    above: 0
    max: 0.1
    default: 1e-6
    help: The residual that is accepted, relative to the loads.
  iterations: {type: integer, min: 1, max: 1000, default: 25, help: Before a step is halved.}
  line_search: {type: flag, default: true, help: Shorten corrections that overshoot.}
samples:
  - {}
  - {control: load, steps: 3, line_search: false}
  - {control: displacement}
