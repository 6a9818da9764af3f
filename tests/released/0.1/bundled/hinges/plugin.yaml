name: hinges
kind: analysis
version: 1.0.0
abi: 1
library: hinges.so
summary: A frame from plastic hinge to plastic hinge, up to its ultimate load
provides: [analysis.run]
specimen: frame.yaml
parameters:
  yield: {type: plugin, kind: yield, optional: true, help: The surface of the members; by default moment-axial.}
  large_displacements: {type: flag, default: false, help: Second order.}
samples:
  - {}
  - {large_displacements: true}
