name: band
kind: solver
version: 1.0.0
abi: 1
library: band.so
summary: LAPACK's banded solvers, after bandwidth reduction; the fastest for a meridian
provides: [solver.direct]
