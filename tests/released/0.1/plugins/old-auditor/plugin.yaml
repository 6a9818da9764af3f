name: old-auditor
kind: optimiser
version: 1.0.0
abi: 1
library: old-auditor.so
summary: Has another optimiser solve, and checks its equalities
provides: [optimiser.cones]
parameters:
  of: {type: plugin, kind: optimiser, default: conic}
