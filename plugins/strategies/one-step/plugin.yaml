name: one-step
kind: strategy
version: 1.0.0
abi: 1
library: one-step.so
summary: One solve a step, which also takes in the residual of the last; never checks equilibrium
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
samples:
  - {}
  - {control: load}
  - {control: displacement}
