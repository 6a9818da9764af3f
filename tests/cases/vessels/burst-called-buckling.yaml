# says: yields in tension and can neck
# says: the plastic strain reaches
# says: It does not buckle off the path first
# Inside pressure stretches this vessel of perfectly plastic steel until it bursts. On the way the wall yields in tension both ways,
# and has modes whose half wave is no longer than its thickness. That is the material localising, and not the shell buckling.
kevalas: 1
title: Bursting of a vessel with a reducer
units: {length: mm, force: N}
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250}
sections:
  plate: {type: wall, thickness: 2, material: steel}
  cone: {type: wall, thickness: 1.6, material: steel}
geometry:
  type: meridian
  points:
    middle: [300, 0]
    seam: [300, 600]
    throat: [150, 750]
    lip: [150, 1050]
    apex: [0, 1200]
  segments:
    barrel: {from: middle, to: seam, section: plate}
    reducer: {from: seam, to: throat, section: cone}
    pipe: {from: throat, to: lip, section: plate}
    cap: {from: lip, to: apex, shape: arc, center: [0, 1050], section: plate}
supports: {middle: [uz, rot]}
loads:
  gas: {at: all, pressure: 1 MPa}
analyses:
  burst: {type: nonlinear, large_displacements: true, bifurcation: true}
