name: ring-solid
kind: element
version: 1.0.0
abi: 1
library: ring-solid.so
summary: Maksymyuk's moment-scheme solid ring, for medium-thick and thick walls
provides: [element.layout, element.force, element.large-displacements, element.load, element.interpolation, element.recovery, element.sampling]
shapes: [meridian-curve]
parameters:
  layers: {type: integer, min: 1, max: 32, default: 1, help: Elements through the thickness.}
  pressure_on:
    type: choice
    values: [middle, faces]
    default: middle
    help: With 'faces', a positive pressure acts on the inner face and a negative one on the outer.
  plane_stress:
    type: flag
    default: false
    help: No hoop stress, so that a ring of very large radius is a beam.
samples:
  - {}
  - {layers: 2, pressure_on: faces}
  - {layers: 3, plane_stress: true}
