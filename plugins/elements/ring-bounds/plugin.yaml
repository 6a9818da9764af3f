name: ring-bounds
kind: element
version: 1.0.0
abi: 1
library: ring-bounds.so
summary: Static and kinematic fields on any meridian, for lower and upper bounds on collapse
provides: [element.layout, element.force, element.load, element.interpolation, element.sampling, element.recovery, element.equilibrium]
shapes: [meridian-curve]
