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
  blocks: {type: flag, optional: true, help: "Order the unknowns of a node as one; by default from 20,000 equations on."}
  out_of_core: {type: flag, default: false, help: Keep the factors on disk.}
  folder: {type: text, optional: true, help: For those files; by default TMPDIR.}
  memory: {type: number, above: 0, optional: true, help: The most megabytes for MUMPS in one process; by default what is free.}
samples:
  - {}
  - {ordering: amd}
  - {ordering: qamd}
  - {ordering: scotch}
  - {blocks: true}
  - {out_of_core: true}
