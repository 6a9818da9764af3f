name: @NAME@
kind: section
version: 0.1.0
abi: 1
library: @NAME@.so
summary: A sandwich wall, with thin faces of any material on a core that carries the shear
provides: [section.wall]
parameters:
  material: {type: name, in: materials, help: What the faces are made of.}
  face: {type: number, dimension: length, above: 0, help: The thickness of each face.}
  core: {type: number, dimension: length, above: 0, help: The thickness of the core.}
  core_modulus: {type: number, dimension: stress, above: 0, help: The core's shear modulus.}
  core_density: {type: number, dimension: density, min: 0, default: 0, help: For self-weight.}
samples:
  - {material: steel, face: 0.5, core: 4, core_modulus: 500}
