name: old-round
kind: section
version: 1.0.0
abi: 1
library: old-round.so
summary: A round bar, as one fibre
provides: [section.fibres]
parameters:
  radius: {type: number, dimension: length, above: 0}
  material: {type: name, in: materials}
