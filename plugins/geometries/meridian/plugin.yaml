name: meridian
kind: geometry
version: 1.0.0
abi: 1
library: meridian.so
summary: A shell of revolution, drawn as lines, arcs and ellipses in the r-z plane
provides: [geometry.mesh]
names_places: true
parameters:
  points:
    type: map
    min: 1
    help: Named points, each a ring round the z axis.
    items: &position
      type: tuple
      fields:
        r: {type: number, dimension: length}
        z: {type: number, dimension: length}
  segments:
    type: map
    optional: true
    help: Pieces of wall. The normal points to the right of the way from `from` to `to`.
    items:
      type: record
      fields:
        from: {type: text, help: The point where it starts.}
        to: {type: text, help: The point where it ends.}
        section: &section {type: name, in: sections, help: The wall's section.}
        elements: &elements
          type: integer
          min: 1
          max: 100000
          optional: true
          help: This many equal elements, in place of a graded mesh.
        shape:
          type: choice
          values: [line, arc, ellipse]
          default: line
          help: Arcs and ellipses go the shorter way; an ellipse's axes lie along r and z.
        center: {<<: *position, optional: true, help: Of an arc or an ellipse.}
        semi_axes:
          type: tuple
          optional: true
          help: Of an ellipse whose ends do not determine them.
          fields:
            r: {type: number, dimension: length, above: 0}
            z: {type: number, dimension: length, above: 0}
        imperfection:
          type: record
          optional: true
          help: Moves the wall along its normal, without stress.
          fields:
            shape:
              type: choice
              values: [sine, dent, table]
              help: A sine from the start; one full wave of a cosine; a spline through values.
            amplitude: {type: number, dimension: length, help: Multiplies the shape.}
            half_waves: {type: number, above: 0, max: 10000, optional: true, help: Of the sine.}
            position:
              type: number
              min: 0
              max: 1
              optional: true
              help: Of the middle of the dent, from 0 to 1 along the segment.
            width: {type: number, dimension: length, above: 0, optional: true, help: Of the dent.}
            values:
              type: list
              min: 2
              optional: true
              items: {type: number}
              help: Of the table, evenly spaced from the start to the end.
  rings:
    type: map
    optional: true
    help: Ring stiffeners.
    items:
      type: record
      fields:
        at: {type: text, help: The point that carries it.}
        section: {type: name, in: sections, help: The ring's section.}
  heads:
    type: map
    optional: true
    help: >-
      Torispherical heads, with outward normals. A head NAME adds the segments NAME-knuckle and
      NAME-crown, and the points NAME-blend and NAME-apex.
    items:
      type: record
      fields:
        at: {type: text, help: 'The point at the rim, where the head is tangent to a cylinder.'}
        crown_radius: {type: number, dimension: length, above: 0, help: Of the mid-surface.}
        knuckle_radius: {type: number, dimension: length, above: 0, help: Of the mid-surface.}
        section: *section
        direction: {type: choice, values: [up, down], default: up, help: Where the apex lies.}
        elements: {<<: *elements, help: This many equal elements in each of its two segments.}
  refine:
    type: number
    min: 0.1
    max: 100
    default: 1
    help: Multiplies the number of elements in graded meshes, to show that results have converged.
samples:
  - points: {base: [100, 0], seam: [100, 150], rim: [130, 180], pole: [0, -50]}
    segments:
      floor: {from: pole, to: base, shape: ellipse, center: [0, 0], section: plate}
      barrel: {from: base, to: seam, section: plate}
      flare: {from: seam, to: rim, section: plate, elements: 3}
    heads:
      lid: {at: seam, crown_radius: 200, knuckle_radius: 20, section: plate}
