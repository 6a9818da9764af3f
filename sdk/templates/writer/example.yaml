# The tip of a cantilever sinks by P L^3/(3 E I), which is 1/75 m here. tests.cmake looks for that
# number in the file.
kevalas: 1
title: Cantilever
units: {length: m, force: kN}
parameters: {L: 2, P: 10, E: 200 GPa, I: 1000 cm4}
materials:
  steel: {type: elastic, E: E}
sections:
  arm: {type: beam, material: steel, area: 20 cm2, inertia: I}
geometry:
  type: frame
  points: {root: [0, 0], tip: [L, 0]}
  members:
    beam: {from: root, to: tip, section: arm}
supports: {root: clamped}
loads:
  weight: {at: tip, force: [0, -P]}
probes: {lift: tip.uy}
analyses:
  service: linear
outputs: [json, {type: @NAME@, digits: 3}]
expect:
  service.probes.lift: {value: -P*L^3/(3*E*I), rtol: 1e-9}
