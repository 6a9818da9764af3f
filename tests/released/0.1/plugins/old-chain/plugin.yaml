name: old-chain
kind: geometry
version: 1.0.0
abi: 1
library: old-chain.so
summary: A straight chain along x, from `root` to `tip`
provides: [geometry.mesh]
parameters:
  length: {type: number, dimension: length, above: 0}
  links: {type: integer, min: 1, default: 4}
  section: {type: name, in: sections}
