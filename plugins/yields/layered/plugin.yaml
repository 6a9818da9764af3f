name: layered
kind: yield
version: 1.0.0
abi: 1
library: layered.so
summary: Von Mises's surface at points through a solid wall
provides: [yield.cones]
parameters:
  points:
    type: integer
    min: 5
    max: 31
    default: 9
    help: An odd number, placed as by the rule 'halves' of a wall.
samples:
  - {}
  - {points: 21}
