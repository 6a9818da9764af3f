name: laminate
kind: section
version: 1.0.0
abi: 1
library: laminate.so
summary: A wall of plies, each with its own material, thickness and angle
provides: [section.wall, section.offset, section.varying]
parameters:
  material: {type: name, in: materials, optional: true, help: Of the plies that name none.}
  plies:
    type: list
    min: 1
    max: 1000
    help: From the inner face outwards.
    items:
      type: record
      fields:
        angle:
          type: number
          dimension: angle
          default: 0
          varies: true
          help: From the meridian or axis, anticlockwise seen from the outer side.
        thickness: {type: number, dimension: length, min: 0, varies: true, help: Where it is 0 the ply is absent.}
        material: {type: name, in: materials, optional: true}
        balanced: {type: flag, default: false, help: Smeared fibres at plus and minus the angle.}
        geodesic:
          type: record
          optional: true
          help: In place of 'angle', a balanced ply wound round the z axis, which thickens towards its opening.
          fields:
            opening_radius: {type: number, dimension: length, min: 0, help: Where the band's inner edge turns round.}
            band_width: {type: number, dimension: length, above: 0, help: Of the band of fibres.}
            reference_radius: {type: number, dimension: length, above: 0, help: Where the ply has its 'thickness'.}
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
  cracked_matrix:
    type: number
    min: 1e-6
    max: 1
    optional: true
    help: >-
      For the burst load: plies with a 'strength' keep this share of E2 and G12, and fail only in
      their fibres. 1 leaves them intact.
  shear_factor:
    type: number
    above: 0
    default: 5/6
    help: Multiplies the stiffness in transverse shear.
samples:
  - material: steel
    plies: [{angle: 30, thickness: 1}, {angle: 70, thickness: 2, balanced: true}]
