name: beam-corotational
kind: element
version: 1.0.0
abi: 1
library: beam-corotational.so
summary: Plane beam that follows its chord through rotations of any size
provides: [element.layout, element.force, element.large-displacements, element.load, element.interpolation, element.sampling, element.recovery,
           element.stability, element.equilibrium, element.hinges]
shapes: [frame-line]
