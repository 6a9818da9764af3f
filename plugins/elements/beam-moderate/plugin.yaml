name: beam-moderate
kind: element
version: 1.0.0
abi: 1
library: beam-moderate.so
summary: Liepa and Karkauskas's plane beam in fixed axes, for moderate rotations
provides: [element.layout, element.force, element.large-displacements, element.load, element.interpolation, element.sampling, element.recovery,
           element.stability, element.equilibrium, element.hinges]
shapes: [frame-line]
