name: old-power
kind: eigensolver
version: 1.0.0
abi: 1
library: old-power.so
summary: Inverse iteration, for pencils whose factors are all positive
provides: [eigensolver.lowest]
