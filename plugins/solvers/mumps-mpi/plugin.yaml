name: mumps-mpi
kind: solver
version: 1.0.0
abi: 1
library: mumps-mpi.so
summary: MUMPS on the ranks of mpirun, each of which assembles a share
provides: [solver.direct, solver.team]
parameters:
  ordering:
    type: choice
    values: [amf, amd, qamd]
    default: amf
    help: How the equations are reordered to limit fill.
samples:
  - {}
  - {ordering: amd}
  - {ordering: qamd}
