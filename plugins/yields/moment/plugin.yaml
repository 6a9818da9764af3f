name: moment
kind: yield
version: 1.0.0
abi: 1
library: moment.so
summary: A frame's member yields at its plastic moment, whatever its axial force
provides: [yield.cones]
