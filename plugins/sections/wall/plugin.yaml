name: wall
kind: section
version: 1.0.0
abi: 1
library: wall.so
summary: A wall of one material, integrated through its thickness
provides: [section.wall, section.solid, section.offset, section.varying]
parameters:
  thickness:
    type: either
    help: One thickness, or two for a wall that tapers from the start of its segment to the end.
    fields:
      uniform: {type: number, dimension: length, above: 0, varies: true}
      tapered:
        type: tuple
        fields:
          from: {type: number, dimension: length, above: 0}
          to: {type: number, dimension: length, above: 0}
  material: {type: name, in: materials, help: What the wall is made of.}
  drawn_at:
    type: choice
    values: [inner, middle, outer]
    optional: true
    help: The face that the geometry gives; by default the middle. Pressure then acts on the real face.
  offset:
    type: number
    dimension: length
    varies: true
    optional: true
    help: From the drawn surface to that face, along the normal.
  corrosion:
    type: number
    dimension: length
    min: 0
    varies: true
    optional: true
    help: Lost from the inner face. 'thickness' and 'drawn_at' are those of the new wall.
  shear_factor:
    type: number
    above: 0
    default: 5/6
    help: Multiplies the stiffness in transverse shear.
  points:
    type: integer
    min: 2
    max: 99
    optional: true
    help: Integration points through the thickness; by default 9, with the rule 'halves'.
  rule:
    type: choice
    values: [gauss, halves]
    optional: true
    help: >-
      'gauss', the default when points are given, spans the whole wall. 'halves' has Lobatto's rule
      in each half, which carries the plastic moment exactly; it needs an odd number, from 5.
samples:
  - {thickness: 2, material: steel}
  - {thickness: [1, 3], material: steel, points: 5}
  - {thickness: 3, corrosion: 1, drawn_at: inner, material: steel}
