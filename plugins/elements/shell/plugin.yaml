name: shell
kind: element
version: 1.0.0
abi: 1
library: shell.so
summary: Shear-deformable shell of 3, 4, 6, 8 or 9 nodes, with tied strains (MITC) against locking
provides: [element.layout, element.force, element.load, element.interpolation, element.sampling, element.recovery, element.stability]
shapes: [mesh-shell]
