name: beam
kind: section
version: 1.0.0
abi: 1
library: beam.so
summary: A frame's member, by its area, inertia and plastic moment
provides: [section.member, section.family, section.shear, section.varying]
parameters:
  material: {type: name, in: materials, help: What the member is made of.}
  buckling_length:
    type: number
    dimension: length
    above: 0
    optional: true
    help: For the reduction of the axial capacity by Eurocode 3; without it there is none.
  area: {type: number, dimension: area, above: 0, varies: true}
  inertia: {type: number, dimension: length^4, above: 0, varies: true, help: About the axis of bending.}
  plastic_moment: {type: number, dimension: moment, above: 0, varies: true, optional: true, help: For hinges.}
  depth: {type: number, dimension: length, above: 0, varies: true, optional: true, help: For stresses and temperature gradients.}
  buckling_curve:
    type: choice
    values: [a0, a, b, c, d]
    optional: true
    help: Eurocode 3's, with a buckling_length; by default b.
  shear_area:
    type: number
    dimension: area
    above: 0
    varies: true
    optional: true
    help: For shear_deformation, and for the check of the web in place of the whole area.
  shear_deformation: {type: flag, default: false, help: Timoshenko's beam; the material needs its nu.}
samples:
  - {material: steel, area: 10, inertia: 100, plastic_moment: 1e4, buckling_length: 300}
