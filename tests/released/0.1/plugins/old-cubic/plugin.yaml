name: old-cubic
kind: material
version: 1.0.0
abi: 1
library: old-cubic.so
summary: Elasticity without lateral strain, whose normal stresses are E (e + k e^3)
provides: [material.solid]
parameters:
  E: {type: number, dimension: stress, above: 0}
  k: {type: number, min: 0}
