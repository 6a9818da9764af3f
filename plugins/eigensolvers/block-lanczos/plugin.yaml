name: block-lanczos
kind: eigensolver
version: 1.0.0
abi: 1
library: block-lanczos.so
summary: Lanczos's method on four vectors at once, for large meshes and for modes that repeat
provides: [eigensolver.lowest]
