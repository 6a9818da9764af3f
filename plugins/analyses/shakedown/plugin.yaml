name: shakedown
kind: analysis
version: 1.0.0
abi: 1
library: shakedown.so
summary: The factor on varying loads below which yielding dies out, by Melan's theorem
provides: [analysis.run]
specimen: cap.yaml
parameters:
  ranges:
    type: map
    optional: true
    help: For each load, the multiples of it between which it varies, independently; by default 1 and 1.
    items:
      type: tuple
      fields:
        low: {type: number}
        high: {type: number}
  yield:
    type: plugin
    kind: yield
    optional: true
    help: A surface in stress resultants, or for walls a quadric such as hill; by default ilyushin for walls and moment-axial for frames.
  optimiser: {type: plugin, kind: optimiser, optional: true, help: By default conic.}
  gap:
    type: number
    min: 1e-7
    max: 1
    optional: true
    help: Graded meshes are refined until the load factor changes by less than this share; by default 1e-3 for walls and 1e-5 for frames.
samples:
  - {ranges: {outside: [-1, 1]}}
