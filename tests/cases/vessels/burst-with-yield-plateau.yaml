# says: this is the yield plateau of 'tube'
# A closed cylinder of structural steel, whose curve has a yield plateau. The membrane closed form p = (2/sqrt(3)) sigma (t/R)
# exp(-sqrt(3) strain) has its maximum of 10.5 MPa at a strain of 0.15, well above the plateau at 8.2.
kevalas: 1
title: Bursting of a cylinder of structural steel
units: {length: mm, force: N}
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, curve: [[0, 355], [0.015, 355], [0.05, 470], [0.15, 590], [1, 800]]}
sections:
  plate: {type: wall, thickness: 10, material: steel}
geometry:
  type: meridian
  points:
    base: [500, 0]
    top: [500, 4000]
    apex: [0, 4500]
  segments:
    tube: {from: base, to: top, section: plate}
    head: {from: top, to: apex, shape: arc, center: [0, 4000], section: plate}
supports: {base: [uz, rot]}
loads:
  gas: {at: all, pressure: 1 MPa}
analyses:
  burst: {type: nonlinear, large_displacements: true}
expect:
  burst.max_load_factor: {value: 8.2, rtol: 0.01}
