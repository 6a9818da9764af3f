name: moment-axial
kind: yield
version: 1.0.0
abi: 1
library: moment-axial.so
summary: A frame's member yields by the 1.18 rule, with Eurocode 3's reduction in compression
provides: [yield.cones]
