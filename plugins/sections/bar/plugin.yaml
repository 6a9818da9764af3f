name: bar
kind: section
version: 1.0.0
abi: 1
library: bar.so
summary: A member with an area alone, for elements that carry no moment
provides: [section.member]
parameters:
  material: {type: name, in: materials, help: What the member is made of.}
  area: {type: number, dimension: area, above: 0}
samples:
  - {material: steel, area: 10}
