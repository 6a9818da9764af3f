name: @NAME@
kind: element
version: 0.1.0
abi: 1
library: @NAME@.so
summary: An axial spring in place of each member, with a tabulated elastic curve
provides: [element.layout, element.force, element.recovery, element.stability]
shapes: [frame-line]
parameters:
  curve:
    type: list
    min: 1
    help: Rising points after the origin. The last slope goes on, and compression mirrors tension.
    items:
      type: tuple
      fields:
        elongation: {type: number, dimension: length, above: 0}
        force: {type: number, dimension: force, above: 0}
samples:
  - {curve: [[0.001, 100], [0.01, 300]]}
