# says: this bed pushes in one part and pulls in another
# A tank floor on soil, held down by its contents and pulled up at its rim. The bed of springs pulls on the rim, which soil cannot do.
kevalas: 1
title: A tank floor on soil
units: {length: mm, force: N}
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3}
sections:
  plate: {type: wall, thickness: 8, material: steel}
geometry:
  type: meridian
  points:
    centre: [0, 0]
    rim: [5000, 0]
  segments:
    floor: {from: centre, to: rim, section: plate}
springs: {floor: {uz: 0.1}}
loads:
  contents: {at: floor, pressure: 10 kPa}
  wall: {at: rim, force: [0, 2]}
probes: {rise: rim.uz}
analyses:
  service: linear
