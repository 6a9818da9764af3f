# References: docs/verification.md. Liepa and Karkauskas's frame with stand-in loads and supports.
kevalas: 1
title: Three-storey steel frame
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 205 GPa, yield_stress: 235 MPa}
sections:
  columns: {type: profile-family, material: steel, family: HEB, area: 100 cm2, buckling_length: 4.5}
  girders: {type: profile-family, material: steel, family: IPE, area: 80 cm2, buckling_length: 6}
  posts: {type: profile-family, material: steel, family: HEAA, area: 55 cm2, buckling_length: 3}
geometry:
  type: frame
  points:
    n1: [0, 0]
    n2: [6, 0]
    n3: [0, 4.5]
    n4: [3, 4.5]
    n5: [6, 4.5]
    n6: [0, 9]
    n7: [3, 9]
    n8: [6, 9]
    n9: [0, 12]
    n10: [3, 12]
    n11: [6, 12]
  members:
    n1-n3: {from: n1, to: n3, section: columns}
    n2-n5: {from: n2, to: n5, section: columns}
    n3-n6: {from: n3, to: n6, section: columns}
    n5-n8: {from: n5, to: n8, section: columns}
    n3-n4: {from: n3, to: n4, section: girders}
    n4-n5: {from: n4, to: n5, section: girders}
    n6-n7: {from: n6, to: n7, section: girders}
    n7-n8: {from: n7, to: n8, section: girders}
    n9-n10: {from: n9, to: n10, section: girders}
    n10-n11: {from: n10, to: n11, section: girders}
    n6-n9: {from: n6, to: n9, section: posts}
    n8-n11: {from: n8, to: n11, section: posts}
supports: {n1: clamped, n2: clamped}
loads:
  wind:
    - {at: n3, force: [80, 0]}
    - {at: n6, force: [60, 0]}
    - {at: n9, force: [40, 0]}
  floors:
    - {at: n4, force: [0, -200]}
    - {at: n7, force: [0, -200]}
    - {at: n10, force: [0, -250]}
probes: {sway: n9.ux}
analyses:
  first: linear
  second: {type: nonlinear, elastic: true, large_displacements: true, until: {load_factor: 1}}
  critical: buckling
  collapse: limit
  sequence: {type: hinges, yield: moment}
  ultimate: {type: hinges, large_displacements: true}
  simple: {type: design, yield: moment, minimize: moment-length}
  paper: {type: design, element: beam-moderate, large_displacements: true, minimize: moment-length, safe: false}
  safe: {type: design, large_displacements: true}
source: Independent prototype
expect:
  first.probes.sway: {value: 0.1006784, rtol: 1e-4}
  second.probes.sway: {value: 0.1051, rtol: 0.002}
  critical.load_factor: {value: 23.04428, rtol: 0.001}
  collapse.load_factor: {value: 1.045486, rtol: 1e-5}
  sequence.hinges.0.load_factor: {value: 0.732096, rtol: 1e-4}
  sequence.load_factor: {value: 1.052748, rtol: 1e-5}
  ultimate.load_factor: {value: 0.96379, rtol: 0.002}
  simple.volume: {value: 0.339143, rtol: 1e-4}
  simple.sections.girders.plastic_moment: {value: 271.875, rtol: 1e-4}
  paper.volume: {value: 0.34967, rtol: 0.001}
  paper.collapse_factor: {value: 0.9396, rtol: 0.005}
  safe.collapse_factor: {min: 0.9999, max: 1.01}
  safe.volume: {max: 0.37}
