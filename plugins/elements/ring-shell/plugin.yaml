name: ring-shell
kind: element
version: 1.0.0
abi: 1
library: ring-shell.so
summary: Shear-deformable shell of revolution of high order, with finite rotations
provides: [element.layout, element.force, element.large-displacements, element.load, element.interpolation, element.sampling, element.recovery,
           element.stability]
shapes: [meridian-curve]
parameters:
  order: {type: integer, min: 2, max: 8, default: 4, help: The degree of its polynomials.}
samples:
  - {}
  - {order: 2}
  - {order: 7}
