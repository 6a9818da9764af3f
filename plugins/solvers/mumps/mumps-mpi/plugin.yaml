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
  blocks: {type: flag, default: false, help: Order the unknowns of a node as one; not for a matrix that ranks share.}
  out_of_core: {type: flag, default: false, help: Keep the factors on disk.}
  folder: {type: text, optional: true, help: For those files; by default TMPDIR.}
  memory: {type: number, above: 0, optional: true, help: The most megabytes for MUMPS in one process; by default what is free.}
samples:
  - {}
  - {ordering: amd}
  - {ordering: qamd}
  - {blocks: true}
  - {out_of_core: true}
