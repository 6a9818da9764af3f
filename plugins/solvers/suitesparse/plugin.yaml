name: suitesparse
kind: solver
version: 1.0.0
abi: 1
library: suitesparse.so
summary: SuiteSparse's LDL and KLU, which have little overhead; the fastest for a frame
provides: [solver.direct]
