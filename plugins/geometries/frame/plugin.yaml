name: frame
kind: geometry
version: 1.0.0
abi: 1
library: frame.so
summary: A plane frame of straight members
provides: [geometry.mesh]
names_places: true
makes_places: [grid]
specimen: frame.yaml
parameters:
  points:
    type: map
    min: 1
    optional: true
    help: Named points; y is up.
    items:
      type: tuple
      fields:
        x: {type: number, dimension: length}
        y: {type: number, dimension: length}
  members:
    type: map
    min: 1
    optional: true
    help: Joined rigidly where they share a point. The normal is to the right of the way from `from` to `to`.
    items:
      type: record
      fields:
        from: {type: text, help: The point where it starts.}
        to: {type: text, help: The point where it ends.}
        section: &section {type: name, in: sections}
        elements: &elements {type: integer, min: 1, max: 100000, optional: true, help: This many equal elements.}
        release: &release
          type: list
          single: true
          max: 2
          optional: true
          items: {type: choice, values: [from, to, both]}
          help: The ends that carry no moment.
        bow: &bow {type: number, dimension: length, optional: true, help: 'A half sine wave along the normal, free of stress.'}
        only:
          type: choice
          values: [tension, compression]
          optional: true
          help: Makes it a pin-ended bar that goes slack under the other force.
        joints: &joints
          type: list
          single: true
          max: 2
          optional: true
          help: Semi-rigid or partial-strength joints at its ends.
          items:
            type: record
            fields:
              at: {type: choice, values: [from, to, both], default: both}
              stiffness: {type: number, dimension: moment, above: 0, optional: true, help: The moment per radian; without it the joint is rigid.}
              plastic_moment: {type: number, dimension: moment, above: 0, optional: true, help: Without it the joint never yields.}
        rigid_ends: &rigid_ends
          type: either
          optional: true
          help: The lengths from its points to the faces of its joints, which neither deform nor yield.
          fields:
            both: {type: number, dimension: length, min: 0}
            each:
              type: record
              fields:
                from: {type: number, dimension: length, min: 0, optional: true}
                to: {type: number, dimension: length, min: 0, optional: true}
  grid:
    type: record
    optional: true
    help: Bays and storeys, with the points A0, B0, A1 and so on, and members such as column-A1 and beam-AB1.
    fields:
      bays:
        type: either
        fields:
          widths: &spacings {type: list, min: 1, max: 500, items: {type: number, dimension: length, above: 0}}
          equal:
            type: record
            fields:
              count: {type: integer, min: 1, max: 500}
              width: {type: number, dimension: length, above: 0}
      storeys:
        type: either
        fields:
          heights: *spacings
          equal:
            type: record
            fields:
              count: {type: integer, min: 1, max: 500}
              height: {type: number, dimension: length, above: 0}
      columns: &by_storey
        type: list
        single: true
        min: 1
        help: For each storey from the lowest, a section or the keys of a member. The last serves for the rest.
        items:
          type: either
          fields:
            section: *section
            member:
              type: record
              fields: {section: *section, elements: *elements, release: *release, bow: *bow, joints: *joints, rigid_ends: *rigid_ends}
      beams: *by_storey
  sway:
    type: record
    optional: true
    help: Leans the frame by Eurocode 3's 1/200, times its factors for the height and the columns.
    fields:
      direction: {type: choice, values: [right, left], default: right}
      height: {type: number, dimension: length, above: 0, optional: true, help: By default the frame's.}
      columns: {type: integer, min: 1, optional: true, help: 'In a row; by default, the upright members of the lowest storey.'}
      angle: {type: number, dimension: rotation, min: 0, max: 0.1, optional: true, help: 'The lean itself, in place of the rule; a bare number, such as 1/200, is in radians.'}
samples:
  - points: {a: [0, 0], b: [0, 3], c: [4, 3]}
    members: {post: {from: a, to: b, section: rolled, bow: 0.01}, arm: {from: b, to: c, section: rolled, release: to}}
    sway: {}
  - grid: {bays: [4, 5], storeys: {count: 2, height: 3}, columns: rolled, beams: {section: rolled, rigid_ends: 0.1, joints: {stiffness: 1e4}}}
