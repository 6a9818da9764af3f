name: huber-mises
kind: yield
version: 1.0.0
abi: 1
library: huber-mises.so
summary: A wall's forces and moments without their coupling; too strong for a solid wall
provides: [yield.cones]
