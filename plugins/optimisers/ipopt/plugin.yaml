name: ipopt
kind: optimiser
version: 1.0.0
abi: 1
library: ipopt.so
summary: Ipopt's interior-point method; slower than conic, and a check on it
provides: [optimiser.cones]
parameters:
  iterations: {type: integer, min: 1, max: 100000, default: 1000, help: The most that it may take.}
