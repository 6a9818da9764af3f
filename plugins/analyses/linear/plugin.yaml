name: linear
kind: analysis
version: 1.0.0
abi: 1
library: linear.so
summary: Linear elastic statics
provides: [analysis.run]
