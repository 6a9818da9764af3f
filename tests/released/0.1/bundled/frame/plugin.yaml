name: frame
kind: geometry
version: 1.0.0
abi: 1
library: frame.so
summary: A plane frame of straight members
provides: [geometry.mesh]
names_places: true
specimen: frame.yaml
parameters:
  points:
    type: map
    min: 2
    help: Named points; y is up.
    items:
      type: tuple
      fields:
        x: {type: number, dimension: length}
        y: {type: number, dimension: length}
  members:
    type: map
    min: 1
    help: Joined rigidly where they share a point. The normal is to the right of the way from `from` to `to`.
    items:
      type: record
      fields:
        from: {type: text, help: The point where it starts.}
        to: {type: text, help: The point where it ends.}
        section: {type: name, in: sections}
        elements: {type: integer, min: 1, max: 100000, optional: true, help: This many equal elements.}
        release:
          type: list
          single: true
          max: 2
          optional: true
          items: {type: choice, values: [from, to]}
          help: The ends that carry no moment.
        bow: {type: number, dimension: length, optional: true, help: 'A half sine wave along the normal, free of stress.'}
  sway:
    type: record
    optional: true
    help: Leans the frame by Eurocode 3's 1/200, times its factors for the height and the columns.
    fields:
      direction: {type: choice, values: [right, left], default: right}
      height: {type: number, dimension: length, above: 0, optional: true, help: By default the frame's.}
      columns: {type: integer, min: 1, optional: true, help: 'In a row; by default, the points at the lowest level.'}
      angle: {type: number, dimension: rotation, min: 0, max: 0.1, optional: true, help: 'The lean itself, in place of the rule; a bare number, such as 1/200, is in radians.'}
samples:
  - points: {a: [0, 0], b: [0, 3], c: [4, 3]}
    members: {post: {from: a, to: b, section: rolled, bow: 0.01}, arm: {from: b, to: c, section: rolled, release: to}}
    sway: {}
