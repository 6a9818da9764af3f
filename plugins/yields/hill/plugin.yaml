name: hill
kind: yield
version: 1.0.0
abi: 1
library: hill.so
summary: Hill's 1948 surface, for metals whose strength depends on the direction
provides: [yield.surface, yield.quadric]
parameters:
  r22:
    type: number
    above: 0
    default: 1
    help: The yield stress along axis 2 (hoop) over that along axis 1 (meridian).
  r33: {type: number, above: 0, default: 1, help: The same along axis 3 (through the wall).}
  r12:
    type: number
    above: 0
    default: 1
    help: The yield stress in shear 12 over yield_stress/sqrt(3).
  r13: {type: number, above: 0, default: 1, help: The same in shear 13.}
  r23: {type: number, above: 0, default: 1, help: The same in shear 23.}
samples:
  - {r22: 1.3, r33: 0.8, r12: 1.1, r13: 0.9, r23: 1.2}
