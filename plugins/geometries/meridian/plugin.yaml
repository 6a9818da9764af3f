name: meridian
kind: geometry
version: 1.0.0
abi: 1
library: meridian.so
summary: A shell of revolution, drawn as lines and curves in the r-z plane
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
          values: [line, arc, ellipse, hyperbola, spline]
          default: line
          help: The axes of an ellipse or a hyperbola lie along r and z.
        center: {<<: *position, optional: true, help: Of an arc or an ellipse.}
        semi_axes:
          type: tuple
          optional: true
          help: Of an ellipse whose ends do not determine them.
          fields:
            r: {type: number, dimension: length, above: 0}
            z: {type: number, dimension: length, above: 0}
        turn:
          type: choice
          values: [clockwise, anticlockwise]
          optional: true
          help: The way round an arc or an ellipse; by default the shorter.
        throat:
          type: tuple
          optional: true
          help: The narrowest point of a hyperbola.
          fields:
            r: {type: number, dimension: length, above: 0}
            z: {type: number, dimension: length}
        through:
          type: list
          min: 1
          optional: true
          help: The points of a spline between its ends.
          items:
            type: tuple
            fields:
              r: {type: number, dimension: length, above: 0}
              z: {type: number, dimension: length}
        from_direction: &direction
          type: tuple
          optional: true
          help: The way in which a spline leaves its start.
          fields:
            r: {type: number}
            z: {type: number}
        to_direction: {<<: *direction, help: The way in which a spline arrives at its end.}
        imperfection:
          type: record
          optional: true
          help: Moves the wall along its normal, without stress.
          fields:
            shape:
              type: choice
              values: [sine, dent, table, weld-a, weld-b]
              help: >-
                A sine from the start; one full wave of a cosine; a spline through values; Rotter
                and Teng's weld depressions, rounded and pointed.
            amplitude: {type: number, dimension: length, help: Multiplies the shape.}
            half_waves: {type: number, above: 0, max: 10000, optional: true, help: Of the sine.}
            position:
              type: list
              single: true
              min: 1
              optional: true
              items: {type: number, min: 0, max: 1}
              help: Of the middle of the dent, or of each weld, from 0 to 1 along the segment.
            width: {type: number, dimension: length, above: 0, optional: true, help: Of the dent.}
            values:
              type: list
              min: 2
              optional: true
              items: {type: number}
              help: Of the table, evenly spaced from the start to the end.
            half_wavelength:
              type: number
              dimension: length
              above: 0
              optional: true
              help: Of a weld; by default that of bending in the wall on each side.
            spacing: &spacing
              type: number
              dimension: length
              above: 0
              optional: true
              help: Between those of a row, along the segment.
            count: &count
              type: integer
              min: 1
              max: 10000
              optional: true
              help: How many are in the row. Without a spacing, they are spread evenly.
            first: &first
              type: number
              dimension: length
              min: 0
              optional: true
              help: From the start of the segment to the first of the row; by default one spacing.
  repeats:
    type: map
    optional: true
    help: >-
      Chains of segments that are laid end to end, as in a bellows. A repeat NAME ends at the point
      NAME-end.
    items:
      type: record
      fields:
        segments:
          type: list
          single: true
          min: 1
          items: {type: text}
          help: Those of the first copy, in order. Each SEGMENT becomes SEGMENT-1, SEGMENT-2 and so on.
        count: {type: integer, min: 1, max: 1000, help: 'The number of copies, with the first.'}
  rings:
    type: map
    optional: true
    help: Ring stiffeners. Those of a row or a repeat NAME are NAME-1, NAME-2 and so on.
    items:
      type: record
      fields:
        at: {type: text, optional: true, help: The point that carries it.}
        repeat: {type: text, optional: true, help: Puts a ring at that point in each copy of this repeat.}
        along: {type: text, optional: true, help: The segment that carries a row of rings.}
        spacing: *spacing
        count: *count
        first: *first
        section: {type: name, in: sections, help: The ring's section.}
  heads:
    type: map
    optional: true
    help: >-
      Heads, with outward normals. A head NAME adds the segment NAME-crown and the point NAME-apex,
      and with a knuckle the segment NAME-knuckle and the point NAME-blend.
    items:
      type: record
      fields:
        at: {type: text, help: The point at the rim.}
        shape:
          type: choice
          values: [torispherical, ellipsoidal, hemispherical, conical, flat]
          default: torispherical
          help: A curved head or a knuckle is tangent to a cylinder at the rim.
        crown_radius: &dimension
          type: number
          dimension: length
          above: 0
          optional: true
          help: Of a torispherical head.
        knuckle_radius: {<<: *dimension, help: Of a torispherical head. A conical or flat one may have it.}
        ratio:
          type: number
          min: 0.1
          max: 100
          optional: true
          help: The radius of an ellipsoidal head over its depth; by default 2.
        half_angle:
          type: number
          dimension: angle
          above: 0
          below: 90
          optional: true
          help: Between a conical head and the axis.
        height: {<<: *dimension, help: 'Of a conical head, from the rim to the apex or the opening.'}
        section: *section
        direction: {type: choice, values: [up, down], default: up, help: Where the apex lies.}
        nozzle:
          type: record
          optional: true
          help: >-
            A central nozzle in place of the apex: the segment NAME-nozzle, between the points
            NAME-opening and NAME-end.
          fields:
            radius: {type: number, dimension: length, above: 0, help: Of the nozzle and the opening.}
            length:
              type: number
              dimension: length
              min: 0
              default: 0
              help: From the opening outwards. With none there is only the opening.
            section: {<<: *section, optional: true, help: The nozzle's section; by default the head's.}
        elements: {<<: *elements, help: This many equal elements in each of its segments.}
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
