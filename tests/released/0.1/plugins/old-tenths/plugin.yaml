name: old-tenths
kind: strategy
version: 1.0.0
abi: 1
library: old-tenths.so
summary: Load steps of a tenth of the goal
provides: [strategy.step]
