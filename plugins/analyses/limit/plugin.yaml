name: limit
kind: analysis
version: 1.0.0
abi: 1
library: limit.so
summary: The plastic collapse load, between guaranteed bounds, with its mechanism
provides: [analysis.run]
specimen: cap.yaml
parameters:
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
    help: Graded meshes are refined until the bounds are this close, relative to the lower; by default 1e-3 for walls and 1e-5 for frames.
