name: beam-nonuniform
kind: element
version: 1.0.0
abi: 1
library: beam-nonuniform.so
summary: The corotational beam in a rigid end zone, beside a joint, or where the section varies
provides: [element.layout, element.force, element.large-displacements, element.load, element.interpolation, element.sampling,
           element.recovery, element.stability, element.equilibrium, element.hinges]
shapes: [frame-nonuniform]
