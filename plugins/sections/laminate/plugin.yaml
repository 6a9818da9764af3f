name: laminate
kind: section
version: 1.0.0
abi: 1
library: laminate.so
summary: A wall of plies, each with its own material, thickness and angle
provides: [section.wall]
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
          help: From the meridian or axis, anticlockwise seen from the outer side.
        thickness: {type: number, dimension: length, above: 0}
        material: {type: name, in: materials, optional: true}
        balanced: {type: flag, default: false, help: Smeared fibres at plus and minus the angle.}
  shear_factor:
    type: number
    above: 0
    default: 5/6
    help: Multiplies the stiffness in transverse shear.
samples:
  - material: steel
    plies: [{angle: 30, thickness: 1}, {angle: 70, thickness: 2, balanced: true}]
