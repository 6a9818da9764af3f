name: old-sphere
kind: yield
version: 1.0.0
abi: 1
library: old-sphere.so
summary: A sphere in the space of the six stresses
provides: [yield.surface]
