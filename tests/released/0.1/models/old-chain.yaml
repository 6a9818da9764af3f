# Seven old plugins together. The pull is that of a strain of 0.01.
kevalas: 1
title: Chain
units: {length: mm, force: N}
parameters: {P: pi * 5^2 * 1000 * (0.01 + 5000 * 0.01^3)}
materials:
  rubber: {type: old-cubic, E: 1 GPa, k: 5000}
sections:
  cord: {type: old-round, radius: 5, material: rubber}
geometry: {type: old-chain, length: 2 m, section: cord}
solver: old-gauss
outputs: [json, html, csv, vtu, old-list]
supports: {root: [ux]}
loads:
  pull: {at: tip, force: [P]}
probes: {travel: tip.ux, pull: {at: root, quantity: pull}}
analyses:
  climb: {type: old-ramp, element: old-rod}
  follow: {type: nonlinear, element: old-rod, strategy: old-tenths, until: {load_factor: 1}}
expect:
  climb.probes.travel: {value: 20, rtol: 1e-8}
  climb.probes.pull: {value: P, rtol: 1e-8}
  follow.probes.travel: {value: 20, rtol: 1e-8}
