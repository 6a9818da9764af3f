name: ring-stiffener
kind: element
version: 1.0.0
abi: 1
library: ring-stiffener.so
summary: A ring at a point of a meridian, whose section moves as a rigid body
provides: [element.layout, element.force, element.large-displacements, element.load, element.recovery, element.stability,
           element.equilibrium]
shapes: [meridian-point]
