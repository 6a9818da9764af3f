name: profile
kind: section
version: 1.0.0
abi: 1
library: profile.so
summary: A steel section by its name or its dimensions, with fibres for spreading plasticity
provides: [section.member, section.family, section.shear, section.varying]
specimen: frame.yaml
parameters:
  material: {type: name, in: materials, help: What the member is made of.}
  buckling_length:
    type: number
    dimension: length
    above: 0
    optional: true
    help: For the reduction of the axial capacity by Eurocode 3; without it there is none.
  buckling_curve:
    type: choice
    values: [a0, a, b, c, d]
    optional: true
    help: Eurocode 3's, with a buckling_length; by default that of the shape.
  name: {type: text, optional: true, help: 'Such as IPE300, HEB 200, W14x48, SHS 100x100x5, RHS 200x100x8 or CHS 168.3x8.'}
  cold_formed: {type: flag, optional: true, help: For a hollow section by name; otherwise it is hot-finished.}
  table:
    type: text
    optional: true
    help: A CSV file with the columns name, family, h_mm, b_mm, tw_mm, tf_mm and r_mm, in place of the bundled table.
  shape: {type: choice, values: [i, box, channel, angle, tube, rectangle, round], optional: true, help: In place of a name.}
  depth: {type: number, dimension: length, above: 0, varies: true, optional: true, help: 'Overall, in the plane of the frame.'}
  width: {type: number, dimension: length, above: 0, varies: true, optional: true, help: 'Overall, across that plane.'}
  web: {type: number, dimension: length, above: 0, varies: true, optional: true, help: The thickness of each web.}
  flange: {type: number, dimension: length, above: 0, varies: true, optional: true, help: The thickness of each flange.}
  diameter: {type: number, dimension: length, above: 0, varies: true, optional: true, help: Outside a tube or a round.}
  wall: {type: number, dimension: length, above: 0, varies: true, optional: true, help: 'The thickness of a tube, or of both web and flange.'}
  haunch:
    type: either
    optional: true
    help: The depth that a cutting of the same I section adds, on the side of the normal.
    fields:
      added_depth: {type: number, dimension: length, min: 0, varies: true}
      straight:
        type: record
        fields:
          length: {type: number, dimension: length, above: 0, help: Along the member.}
          depth: {type: number, dimension: length, above: 0, help: What it adds at the member's end.}
          at: {type: choice, values: [from, to, both], help: The end of the member.}
  flipped: {type: flag, default: false, help: "Puts a haunch, or an angle's flange, on the side away from the normal."}
  shear_deformation: {type: flag, default: false, help: Timoshenko's beam; the material needs its nu.}
  residual_stress:
    type: number
    min: 0
    below: 1
    optional: true
    help: As a share of the yield stress, linear across the flanges and the web; usually 0.3 or 0.5.
samples:
  - {material: steel, name: HEB300, residual_stress: 0.5}
  - {material: steel, shape: angle, depth: 200 mm, width: 100 mm, wall: 12 mm}
