name: @NAME@
kind: element
version: 0.1.0
abi: 1
library: @NAME@.so
summary: A straight conical shell with linear displacements
provides: [element.layout, element.force, element.load, element.interpolation, element.recovery]
shapes: [meridian-curve]
parameters:
  refinement:
    type: number
    above: 0
    default: 8
    help: How many of these elements a graded mesh has for each cubic one.
