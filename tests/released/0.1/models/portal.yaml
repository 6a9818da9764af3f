# References: docs/verification.md.
kevalas: 1
title: Textbook portal frame
units: {length: m, force: kN}
materials:
  steel: {type: elastic, E: 2e8}
sections:
  column: {type: beam, material: steel, area: 1, inertia: 1e-4, plastic_moment: 100}
  girder: {type: beam, material: steel, area: 1, inertia: 1e-4, plastic_moment: 100}
geometry:
  type: frame
  points:
    n1: [0, 0]
    n2: [0, 4]
    n3: [4, 4]
    n4: [8, 4]
    n5: [8, 0]
  members:
    n1-n2: {from: n1, to: n2, section: column}
    n4-n5: {from: n4, to: n5, section: column}
    n2-n3: {from: n2, to: n3, section: girder}
    n3-n4: {from: n3, to: n4, section: girder}
supports: {n1: clamped, n5: clamped}
loads:
  wind: {at: n2, force: [25, 0]}
  floor: {at: n3, force: [0, -25]}
probes: {sway: n2.ux}
analyses:
  elastic: linear
  collapse: {type: limit, yield: moment}
  sequence: {type: hinges, yield: moment}
  state: {type: plastic-state, yield: moment, load_factor: 2.8}
  cyclic: {type: shakedown, yield: moment, ranges: {wind: [0, 1], floor: [0, 1]}}
  lightest: {type: design, yield: moment, minimize: moment-length}
source: Mechanisms and a prototype
expect:
  elastic.probes.sway: {value: 0.00583377, rtol: 1e-4}
  collapse.load_factor: {value: 3, rtol: 1e-6}
  sequence.hinges.0.point: {value: n5}
  sequence.hinges.0.load_factor: {value: 2.424343, rtol: 1e-4}
  sequence.hinges.2.point: {value: n3}
  sequence.hinges.3.probes.sway: {value: 0.026667, rtol: 1e-4}
  state.probes.sway: {value: 0.0205334, rtol: 1e-4}
  cyclic.load_factor: {value: 2.857152, rtol: 1e-4}
  lightest.objective: {value: 533.333, rtol: 1e-5}
