name: old-ramp
kind: analysis
version: 1.0.0
abi: 1
library: old-ramp.so
summary: Equilibrium at ten equal loads
provides: [analysis.run]
