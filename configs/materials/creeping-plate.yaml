# Steady creep in bending. Under a uniform moment M the stress redistributes from a straight line to
# the power 1/n of the height, and at the faces it falls to 2 (2 n + 1) M/(n t^2).
kevalas: 1
title: Steady creep of a circular plate under an edge moment
units: {length: mm, force: N}
parameters: {t: 2, n: 3, M: 80}
materials:
  steel: {type: norton, E: 1.6e5, nu: 0.3, rate: 1e-6 /h, stress: 100 MPa, n: n}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points: {rim: [10, 0], centre: [0, 0]}
  segments:
    disc: {from: rim, to: centre, section: plate, elements: 1}
supports: {rim: [uz]}
loads:
  edge: {at: rim, moment: -M}
probes:
  stress: {at: rim, quantity: mises_stress, face: outer}
analyses:
  hold: {type: nonlinear, until: [{load_factor: 1}, {time: 5000 h}]}
source: Closed form
expect:
  hold.stages.0.probes.stress: {value: 6*M/t^2, rtol: 1e-6}
  hold.probes.stress: {value: 2*(2*n + 1)*M/(n*t^2), rtol: 0.005}
