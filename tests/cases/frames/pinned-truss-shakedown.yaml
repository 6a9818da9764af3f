# Three pinned bars are statically determinate, so they shake down up to the load at which the first yields: the tie, with
# 2/3 of the load, at A fy = 355 kN.
kevalas: 1
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, yield_stress: 355 MPa}
sections:
  tie: {type: beam, material: steel, area: 10 cm2, inertia: 170 cm4, plastic_moment: 14}
  rafter: {type: profile, material: steel, name: HEB200}
geometry:
  type: frame
  points: {left: [0, 0], right: [4, 0], ridge: [2, 1.5]}
  members:
    up: {from: left, to: ridge, section: rafter, release: [from, to]}
    down: {from: ridge, to: right, section: rafter, release: [from, to]}
    tie: {from: left, to: right, section: tie, release: [from, to]}
supports: {left: pinned, right: [uy]}
loads:
  snow: {at: ridge, force: [0, -100]}
analyses:
  seasons: {type: shakedown, ranges: {snow: [0, 1]}}
expect:
  seasons.load_factor: {value: 5.325, rtol: 1e-5}
