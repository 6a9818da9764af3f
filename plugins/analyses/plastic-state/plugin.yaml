name: plastic-state
kind: analysis
version: 1.0.0
abi: 1
library: plastic-state.so
summary: A frame's residual forces and displacements at one load, by a quadratic program
provides: [analysis.run]
specimen: frame.yaml
parameters:
  load_factor: {type: number, default: 1}
  yield: {type: plugin, kind: yield, optional: true, help: The surface of the members; by default moment-axial.}
  large_displacements: {type: flag, default: false, help: Second order.}
  optimiser: {type: plugin, kind: optimiser, optional: true, help: By default conic.}
samples:
  - {load_factor: 1.15}
