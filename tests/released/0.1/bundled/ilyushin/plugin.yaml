name: ilyushin
kind: yield
version: 1.0.0
abi: 1
library: ilyushin.so
summary: Ilyushin's approximation for a solid wall of von Mises material
provides: [yield.cones]
