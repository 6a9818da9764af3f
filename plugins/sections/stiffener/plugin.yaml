name: stiffener
kind: section
version: 1.0.0
abi: 1
library: stiffener.so
summary: The cross-section of a ring stiffener, made of rectangles
provides: [section.fibres, section.rectangles]
parameters:
  material: {type: name, in: materials, help: What the ring is made of.}
  rectangles:
    type: list
    single: true
    min: 1
    help: Its parts, such as a web and a flange. They should not overlap each other or the wall.
    items:
      type: record
      fields:
        width: {type: number, dimension: length, above: 0, help: Along r.}
        height: {type: number, dimension: length, above: 0, help: Along z.}
        offset:
          type: tuple
          default: [0, 0]
          help: Of its center, from the point of the meridian.
          fields:
            r: {type: number, dimension: length}
            z: {type: number, dimension: length}
samples:
  - material: steel
    rectangles: [{width: 20, height: 3, offset: [12, 0]}, {width: 3, height: 15, offset: [23, 0]}]
