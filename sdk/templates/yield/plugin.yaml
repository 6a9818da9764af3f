name: @NAME@
kind: yield
version: 0.1.0
abi: 1
library: @NAME@.so
summary: A smooth surface that is rounder or flatter than von Mises's in the deviatoric plane
provides: [yield.surface]
parameters:
  weight:
    type: number
    min: -3.375
    max: 2.25
    default: 1.5
    help: Drucker's c; 0 gives von Mises's surface, and it is convex within this range.
samples:
  - {weight: 1.5}
  - {weight: -3}
