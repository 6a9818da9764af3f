# says: 'post' buckles at a load factor
# Sized in first order for its squash load, the post becomes an HEA100, whose Euler load in the plane is 113 kN, under 480 kN.
kevalas: 1
title: Design of a slender post
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, yield_stress: 235 MPa}
sections:
  post: {type: profile, material: steel, name: HEA200}
geometry:
  type: frame
  points: {foot: [0, 0], top: [0, 8]}
  members:
    post: {from: foot, to: top, section: post}
supports: {foot: pinned, top: [ux]}
loads:
  roof: {at: top, force: [0, -480]}
analyses:
  lightest: {type: design, catalog: true}
expect:
  lightest.buckles_first.load_factor: {value: 113/480, rtol: 0.01}
