name: old-gauss
kind: solver
version: 1.0.0
abi: 1
library: old-gauss.so
summary: Dense elimination without pivoting
provides: [solver.direct]
