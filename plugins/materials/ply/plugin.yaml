name: ply
kind: material
version: 1.0.0
abi: 1
library: ply.so
summary: An elastic ply with its fibres along axis 1, by its engineering constants
provides: [material.law, material.bulk]
parameters:
  E1: &positive {type: number, dimension: stress, above: 0, help: Along the fibres.}
  E2: {<<: *positive, help: Across the fibres.}
  nu12: {type: number, help: The contraction across the fibres when pulled along them.}
  G12: {<<: *positive, help: In shear in the plane.}
  G13: {<<: *positive, optional: true, help: In transverse shear along the fibres; by default G12.}
  G23: {<<: *positive, help: In transverse shear across the fibres.}
  density: {type: number, dimension: density, min: 0, optional: true, help: For self-weight.}
  expansion:
    type: tuple
    optional: true
    help: Thermal strains per degree, along axes 1 and 2.
    fields:
      along: {type: number, dimension: 1/temperature}
      across: {type: number, dimension: 1/temperature}
  strength:
    type: record
    optional: true
    help: For first-ply failure. All strengths are positive.
    fields:
      Xt: {<<: *positive, help: In tension along axis 1.}
      Xc: {<<: *positive, help: In compression along axis 1.}
      Yt: {<<: *positive, help: In tension along axis 2.}
      Yc: {<<: *positive, help: In compression along axis 2.}
      S: {<<: *positive, help: In shear.}
      interaction: {type: number, above: -1, below: 1, default: -0.5, help: Tsai and Wu's F12/sqrt(F11 F22).}
samples:
  - {E1: 140000, E2: 10000, nu12: 0.3, G12: 5000, G23: 3500}
