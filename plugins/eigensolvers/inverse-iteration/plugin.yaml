name: inverse-iteration
kind: eigensolver
version: 1.0.0
abi: 1
library: inverse-iteration.so
summary: Inverse iteration, with shifts that counts of pivots keep below the mode
provides: [eigensolver.lowest]
