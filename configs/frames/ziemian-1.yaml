# Published answers: Ziemian and Ziemian, Data in Brief 39 (2021) 107564, CC BY 4.0; docs/verification.md.
kevalas: 1
title: Ziemian benchmark frame 1
units: {length: in, force: kip}
materials:
  steel: {type: elastic, E: 23200 ksi}
sections:
  column: {type: beam, material: steel, area: 20, inertia: 722}
  girder: {type: beam, material: steel, area: 10.3, inertia: 510}
geometry:
  type: frame
  points:
    n1: [0, 0]
    n2: [0.36, 180]
    n3: [360.36, 180]
    n4: [360, 0]
  members:
    n1-n2: {from: n1, to: n2, section: column}
    n4-n3: {from: n4, to: n3, section: column}
    n2-n3: {from: n2, to: n3, section: girder}
supports: {n1: clamped, n4: clamped}
loads:
  factored:
    - {at: n2, force: [34.849, -348.49]}
    - {at: n3, force: [0, -348.49]}
probes: {sway: n2.ux}
analyses:
  first: linear
  second: {type: nonlinear, large_displacements: true, until: {load_factor: 1}}
source: Ziemian and Ziemian (2021)
expect:
  first.probes.sway: {value: 1.045008, rtol: 1e-4}
  second.probes.sway: {value: 1.190821, rtol: 0.003}
