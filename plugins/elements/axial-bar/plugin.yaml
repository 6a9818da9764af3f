name: axial-bar
kind: element
version: 1.0.0
abi: 1
library: axial-bar.so
summary: Plane truss bar with pinned ends, of any material, for displacements of any size
provides: [element.layout, element.force, element.large-displacements, element.load, element.interpolation, element.sampling,
           element.recovery, element.stability, element.equilibrium, element.hinges]
shapes: [frame-line, frame-one-way]
