name: @NAME@
kind: geometry
version: 0.1.0
abi: 1
library: @NAME@.so
summary: A circular arch of straight beams, with the places left, crown, right and arch
provides: [geometry.mesh]
specimen: frame.yaml
parameters:
  span: {type: number, dimension: length, above: 0, help: The distance between the springings.}
  rise: {type: number, dimension: length, above: 0, help: The height of the crown above them.}
  section: {type: name, in: sections, help: The section of the whole arch.}
  elements: {type: integer, min: 2, max: 10000, default: 64, help: An even number of beams.}
samples:
  - {span: 20, rise: 4, section: rolled}
  - {span: 2, rise: 1.5, section: rolled, elements: 6}
