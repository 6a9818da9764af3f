name: orthotropic
kind: material
version: 1.0.0
abi: 1
library: orthotropic.so
summary: An elastic sheet, by its stiffnesses in plane stress
provides: [material.law, material.bulk]
parameters:
  Q11: &positive {type: number, dimension: stress, above: 0, help: Along axis 1.}
  Q12: {type: number, dimension: stress, help: The coupling between axes 1 and 2.}
  Q22: {<<: *positive, help: Along axis 2.}
  Q66: {<<: *positive, help: In shear in the plane.}
  G13: {<<: *positive, help: In transverse shear along axis 1.}
  G23: {<<: *positive, help: In transverse shear along axis 2.}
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
  - {Q11: 7e5, Q12: 2e5, Q22: 6e5, Q66: 2e5, G13: 3e4, G23: 2e4}
