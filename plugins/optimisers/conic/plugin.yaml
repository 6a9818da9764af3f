name: conic
kind: optimiser
version: 1.0.0
abi: 1
library: conic.so
summary: A primal-dual interior-point method for linear, quadratic and second-order cone programs
provides: [optimiser.cones]
parameters:
  iterations: {type: integer, min: 1, max: 100000, default: 100, help: The most that it may take.}
