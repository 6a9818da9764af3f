name: design
kind: analysis
version: 1.0.0
abi: 1
library: design.so
summary: The lightest sections with which a frame carries its loads plastically
provides: [analysis.run]
specimen: frame.yaml
parameters:
  yield: {type: plugin, kind: yield, optional: true, help: The surface of the members; by default moment-axial.}
  large_displacements: {type: flag, default: false, help: Second order.}
  sections: {type: list, single: true, min: 1, optional: true, items: {type: name, in: sections}, help: Those to size; by default all.}
  minimize:
    type: choice
    values: [volume, moment-length]
    default: volume
    help: The second is the sum of the plastic moments times the lengths.
  max_slenderness: {type: number, above: 0, default: 120, help: For sections with a buckling_length.}
  safe: {type: flag, default: true, help: Strengthen until the path of hinges really reaches the loads.}
  catalog: {type: flag, default: false, help: End on real profiles.}
  combinations:
    type: list
    single: true
    min: 1
    optional: true
    items: {type: text}
    help: Loads or combinations, each of which must be carried; by default the scaled loads together.
  displacement_limits:
    type: list
    single: true
    optional: true
    items:
      type: record
      fields:
        probe: {type: name, in: probes}
        max: {type: number, dimension: any, above: 0, help: Of its magnitude in the elastic frame.}
        under: {type: text, optional: true, help: A load or a combination; by default each of the design's.}
  optimiser: {type: plugin, kind: optimiser, optional: true, help: By default conic.}
samples:
  - {}
  - {large_displacements: true, catalog: true, displacement_limits: {probe: sway, max: 0.03}}
