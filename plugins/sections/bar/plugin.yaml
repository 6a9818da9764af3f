name: bar
kind: section
version: 1.0.0
abi: 1
library: bar.so
summary: A pin-ended member, which carries no moment
provides: [section.member]
parameters:
  material: {type: name, in: materials, help: What the member is made of.}
  area: {type: number, dimension: area, above: 0}
  inertia:
    type: number
    dimension: length^4
    above: 0
    optional: true
    help: About the weaker axis, to check that it does not buckle between its ends.
  buckling_length:
    type: number
    dimension: length
    above: 0
    optional: true
    help: With an inertia, it reduces the capacity in compression by Eurocode 3's curve b.
samples:
  - {material: steel, area: 10}
