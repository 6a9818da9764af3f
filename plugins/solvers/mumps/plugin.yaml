name: mumps
kind: solver
version: 1.0.0
abi: 1
library: mumps.so
summary: The multifrontal sparse solver MUMPS
provides: [solver.direct]
parameters:
  ordering:
    type: choice
    values: [amf, amd, qamd, scotch]
    default: amf
    help: How the equations are reordered to limit fill.
samples:
  - {}
  - {ordering: amd}
  - {ordering: qamd}
  - {ordering: scotch}
