name: drucker-prager
kind: yield
version: 1.0.0
abi: 1
library: drucker-prager.so
summary: Drucker and Prager's cone, for materials that are stronger in compression
provides: [yield.surface, yield.quadric]
parameters:
  compression_ratio:
    type: number
    min: 1
    max: 100
    help: The yield stress in compression over that in tension, which is the material's.
samples:
  - {compression_ratio: 1.25}
  - {compression_ratio: 10}
