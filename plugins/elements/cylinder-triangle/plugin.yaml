name: cylinder-triangle
kind: element
version: 1.0.0
abi: 1
library: cylinder-triangle.so
summary: The six-node shear-deformable triangle of Nakas's thesis, on a circular cylinder
provides: [element.layout, element.force, element.load, element.interpolation, element.recovery, element.stability]
shapes: [cylinder-triangle-6]
