# Parameters reach a plugin checked, with their defaults filled in and their units converted.
kevalas: 1
units: {length: mm, force: N}
materials: {metal: {type: elastic, E: 1e3}}
sections: {rod: {type: beam, material: metal, area: 1, inertia: 1}}
geometry:
  type: frame
  points: {foot: [0, 0], tip: [9, 0]}
  members: {bar: {from: foot, to: tip, section: rod}}
supports: {foot: clamped}
loads: {pull: {at: tip, force: [1, 0]}}
probes: {stretch: tip.ux}
analyses:
  echo:
    type: old-echo
    sizes: {length: 2 m}
    forms:
      closed: 1
      integer: 2*3
      flag: yes
      text: word
      any: as written
      choice: right
      material: metal
      section: rod
      load: pull
      probe: stretch
      list: 7
      map: {one: 8}
      tuple: [9, nine]
      either: [1, [2], {three: 3}]
expect:
  echo.helper: {value: von-mises}
  echo.sizes.length: {value: 2000, rtol: 1e-12}
  echo.sizes.force: {value: 1000, rtol: 1e-12}
  echo.sizes.time: {value: 2, rtol: 1e-12}
  echo.sizes.temperature: {value: 5, rtol: 1e-12}
  echo.sizes.angle: {value: 180/pi, rtol: 1e-12}
  echo.sizes.rotation: {value: pi, rtol: 1e-12}
  echo.sizes.area: {value: 100, rtol: 1e-12}
  echo.sizes.volume: {value: 1000, rtol: 1e-12}
  echo.sizes.stress: {value: 1000, rtol: 1e-12}
  echo.sizes.moment: {value: 1000, rtol: 1e-12}
  echo.sizes.mass: {value: 1e-3, rtol: 1e-12}
  echo.sizes.density: {value: 1e-9, rtol: 1e-12}
  echo.sizes.acceleration: {value: 1000, rtol: 1e-12}
  echo.sizes.pure: {value: 0.05, rtol: 1e-12}
  echo.sizes.product: {value: 1e-3, rtol: 1e-12}
  echo.sizes.any: {value: 10, rtol: 1e-12}
  echo.forms.closed: {value: 1}
  echo.forms.open: {value: 0.25}
  echo.forms.integer: {value: 6}
  echo.forms.flag: {value: true}
  echo.forms.text: {value: word}
  echo.forms.any: {value: as written}
  echo.forms.choice: {value: right}
  echo.forms.material: {value: metal}
  echo.forms.section: {value: rod}
  echo.forms.load: {value: pull}
  echo.forms.probe: {value: stretch}
  echo.forms.list.0: {value: 7}
  echo.forms.map.one: {value: 8}
  echo.forms.tuple.0: {value: 9}
  echo.forms.tuple.1: {value: nine}
  echo.forms.either.0: {value: 1}
  echo.forms.either.1.0: {value: 2}
  echo.forms.either.2.three: {value: 3}
