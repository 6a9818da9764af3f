# Water stands 50 mm above the rim of a thin deck, which sags by more than that and so holds more water. Von Karman's plate equations,
# solved by collocation, give a sag of 177.8 mm with the depth measured to the deformed deck, and 111.8 mm with undeformed depths.
kevalas: 1
title: Water standing on a thin deck
units: {length: mm, force: N}
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3}
sections:
  plate: {type: wall, thickness: 5, material: steel}
geometry:
  type: meridian
  points:
    centre: [0, 0]
    rim: [10000, 0]
  segments:
    deck: {from: centre, to: rim, section: plate}
supports: {rim: pinned}
loads:
  rain: {at: deck, liquid: {unit_weight: 10 kN/m3, level: 50}}
probes: {sag: centre.uz}
analyses:
  wet: {type: nonlinear, large_displacements: true, until: {load_factor: 1}}
expect:
  wet.probes.sag: {value: -177.8, rtol: 0.01}
