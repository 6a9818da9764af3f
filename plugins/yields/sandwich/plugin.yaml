name: sandwich
kind: yield
version: 1.0.0
abi: 1
library: sandwich.so
summary: Von Mises's surface in two face sheets; safe for the limit load of a solid wall
provides: [yield.cones]
