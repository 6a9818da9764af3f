# Every key, type and dimension that a manifest may have.
name: old-echo
kind: analysis
version: 1.0.0
abi: 1
library: old-echo.so
summary: Its parameters, as they reach it
provides: [analysis.run]
shapes: [frame-line]
specimen: frame.yaml
names_places: false
parameters:
  helper: {type: plugin, kind: yield, default: von-mises, help: Any plugin.}
  sizes:
    type: record
    fields:
      length: {type: number, dimension: length, default: 1 m}
      force: {type: number, dimension: force, default: 1 kN}
      time: {type: number, dimension: time, default: 2 s}
      temperature: {type: number, dimension: temperature, default: 9 degF}
      angle: {type: number, dimension: angle, default: 1 rad}
      rotation: {type: number, dimension: rotation, default: 180 deg}
      area: {type: number, dimension: area, default: 1 cm2}
      volume: {type: number, dimension: volume, default: 1 cm3}
      stress: {type: number, dimension: stress, default: 1 GPa}
      moment: {type: number, dimension: moment, default: 1 Nm}
      mass: {type: number, dimension: mass, default: 1 kg}
      density: {type: number, dimension: density, default: 1 t/m3}
      acceleration: {type: number, dimension: acceleration, default: 1 m/s2}
      pure: {type: number, dimension: 1, default: 5 %}
      product: {type: number, dimension: force*time/length^2, default: 1 kPa*s}
      any: {type: number, dimension: any, default: 1 cm}
  forms:
    type: record
    fields:
      closed: {type: number, min: 0, max: 1}
      open: {type: number, above: 0, below: 1, default: 1/4}
      absent: {type: number, optional: true}
      integer: {type: integer, min: 1, max: 9}
      flag: {type: flag}
      text: {type: text}
      any: {type: any}
      choice: {type: choice, values: [left, right]}
      material: {type: name, in: materials}
      section: {type: name, in: sections}
      load: {type: name, in: loads}
      probe: {type: name, in: probes}
      list: {type: list, min: 1, max: 2, single: true, items: {type: number}}
      map: {type: map, min: 1, max: 2, items: {type: number}}
      tuple: {type: tuple, fields: {first: {type: number}, second: {type: text}}}
      either:
        type: list
        items:
          type: either
          fields:
            scalar: {type: number}
            list: {type: list, items: {type: number}}
            map: {type: map, items: {type: number}}
samples:
  - {sizes: {}}
