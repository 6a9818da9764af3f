name: tresca
kind: yield
version: 1.0.0
abi: 1
library: tresca.so
summary: Tresca's hexagon in two face sheets
provides: [yield.cones]
