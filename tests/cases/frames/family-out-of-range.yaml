# says: outside the range of the power laws for HEB.* -36% off
# The power law for HEB was fitted from HEB100 to HEB300. At the area of an HEB1000 it gives 2234 kNm, where the dimensions give 3491.
kevalas: 1
title: A very large section of a family
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, yield_stress: 235 MPa}
sections:
  big: {type: profile-family, material: steel, family: HEB, area: 400 cm2}
geometry:
  type: frame
  points: {root: [0, 0], tip: [5, 0]}
  members:
    arm: {from: root, to: tip, section: big}
supports: {root: clamped}
loads:
  end: {at: tip, force: [0, -200]}
analyses:
  collapse: limit
