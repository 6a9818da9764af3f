name: von-mises
kind: yield
version: 1.0.0
abi: 1
library: von-mises.so
summary: Von Mises's surface, for isotropic metals
provides: [yield.surface, yield.quadric]
