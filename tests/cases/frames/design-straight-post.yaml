# says: 'post' is taken as perfectly straight; a real strut buckles at about 81%
# Sized in second order with no bow and no buckling length, the post becomes an HEA160. By Eurocode 3's curve b that carries 0.81 of the load.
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
  lightest: {type: design, catalog: true, large_displacements: true}
