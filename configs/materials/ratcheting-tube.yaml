# Ratcheting: under a cycle with a mean stress, the tube grows with each cycle. It is in uniaxial
# hoop stress, so on each leg the back stress follows dX = C de - gamma X |de| in closed form.
kevalas: 1
title: Ratcheting of an open tube
units: {length: mm, force: N}
materials:
  steel: {type: chaboche, E: 2e5, nu: 0.3, yield_stress: 250, back_stresses: [{C: 50000, gamma: 300}]}
sections:
  plate: {type: wall, thickness: 5, material: steel}
geometry:
  type: meridian
  points: {base: [1000, 0], top: [1000, 1000]}
  segments:
    tube: {from: base, to: top, section: plate, elements: 1}
supports: {base: [uz]}
loads:
  gas: {at: tube, pressure: 380*5/1000}
probes: {growth: top.ur}
analyses:
  cycle: {type: nonlinear, until: [{load_factor: 1}, {load_factor: -0.7}, {load_factor: 1}]}
source: Closed form
expect:
  cycle.stages.0.probes.growth: {value: 6.947, rtol: 0.01}
  cycle.probes.growth: {value: 10.04, rtol: 0.015}
