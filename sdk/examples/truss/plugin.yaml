name: truss
kind: element
version: 0.1.0
abi: 1
library: truss.so
summary: A plane bar with pinned ends, of any material, for small and large displacements
provides: [element.layout, element.force, element.large-displacements, element.recovery,
           element.stability]
shapes: [frame-line]
