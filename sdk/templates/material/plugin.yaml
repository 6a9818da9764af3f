name: @NAME@
kind: material
version: 0.1.0
abi: 1
library: @NAME@.so
summary: Isotropic elasticity whose shear modulus falls with the strain
provides: [material.solid]
parameters:
  E: {type: number, dimension: stress, above: 0, help: Young's modulus at small strains.}
  nu: {type: number, above: -1, below: 0.5, help: Poisson's ratio at small strains.}
  strength:
    type: number
    dimension: stress
    above: 0
    help: The von Mises stress that is approached at large strains.
samples:
  - {E: 2e5, nu: 0.3, strength: 300}
