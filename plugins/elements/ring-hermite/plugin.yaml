name: ring-hermite
kind: element
version: 1.0.0
abi: 1
library: ring-hermite.so
summary: Thin shell of revolution with cubic displacement vectors; small displacements
provides: [element.layout, element.force, element.load, element.interpolation, element.sampling, element.recovery]
shapes: [meridian-curve]
