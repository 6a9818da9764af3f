name: @NAME@
kind: solver
version: 0.1.0
abi: 1
library: @NAME@.so
summary: A dense solver from LAPACK, for small models
provides: [solver.direct]
