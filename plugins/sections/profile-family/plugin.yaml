name: profile-family
kind: section
version: 1.0.0
abi: 1
library: profile-family.so
summary: A rolled section of any area, by Liepa and Karkauskas's power laws
provides: [section.member, section.family, section.shear]
specimen: frame.yaml
parameters:
  material: {type: name, in: materials, help: What the member is made of.}
  buckling_length:
    type: number
    dimension: length
    above: 0
    optional: true
    help: For the reduction of the axial capacity by Eurocode 3; without it there is none.
  family: {type: choice, values: [IPE, HEB, HEAA]}
  area: {type: number, dimension: area, above: 0}
  table:
    type: text
    optional: true
    help: A CSV file with the columns name, family, h_mm, b_mm, tw_mm, tf_mm and r_mm, in place of the bundled table.
  shear_deformation: {type: flag, default: false, help: Timoshenko's beam; the material needs its nu.}
samples:
  - {material: steel, family: HEB, area: 100 cm2, buckling_length: 4 m}
