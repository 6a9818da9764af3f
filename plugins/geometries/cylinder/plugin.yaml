name: cylinder
kind: geometry
version: 1.0.0
abi: 1
library: cylinder.so
summary: A circular cylinder or a sector of one, in zones along its axis, meshed with triangles
provides: [geometry.mesh]
parameters:
  radius: {type: number, dimension: length, above: 0, help: Of the mid-surface.}
  angle: {type: number, dimension: angle, above: 0, max: 360, default: 360, help: Of the sector; 360 closes it.}
  around: &count
    type: integer
    min: 1
    max: 2000
    optional: true
    help: Rectangles round the sector; by default each is half a bending length wide.
  zones:
    type: map
    min: 1
    help: From the bottom up. A zone NAME adds the edges NAME-bottom and NAME-top.
    items:
      type: record
      fields:
        length: {type: number, dimension: length, above: 0}
        section: {type: name, in: sections, help: The wall's section.}
        elements: {<<: *count, help: Rectangles along the zone; by default as for 'around'.}
samples:
  - {radius: 100, angle: 60, around: 3, zones: {lower: {length: 40, section: plate}}}
  - {radius: 100, around: 6, zones: {a: {length: 40, section: plate, elements: 1}, b: {length: 9, section: plate}}}
