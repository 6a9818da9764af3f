# The temperature of a skirt falls by 0.5 K/mm below the vessel, and is even above. At the knee of that profile a long shell
# has the moment D beta alpha R g/2 in closed form, with g the gradient.
kevalas: 1
title: A skirt that cools along its height
units: {length: mm, force: N}
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3, expansion: 1.2e-5 /K}
sections:
  plate: {type: wall, thickness: 10, material: steel}
geometry:
  type: meridian
  points:
    foot: [1000, 0]
    knee: [1000, 800]
    top: [1000, 2000]
  segments:
    skirt: {from: foot, to: knee, section: plate}
    shell: {from: knee, to: top, section: plate}
supports: {foot: [uz]}
loads:
  heat:
    - {at: skirt, temperature: 0.5*z}
    - {at: shell, temperature: 400}
probes:
  moment: {at: knee, in: shell, quantity: meridional_moment}
analyses:
  hot: linear
expect:
  hot.probes.moment: {value: 706, rtol: 0.02}
