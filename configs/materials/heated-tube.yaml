# A tube between rigid ends is heated from 100 to 200 degrees, then to 500, and cooled to 400. Its
# free thermal strain from 100 degrees is a(T) (T - 20) - a(100) 80. It yields before 500 degrees.
kevalas: 1
title: A restrained tube whose properties vary with temperature
units: {length: mm, force: N}
initial_temperature: 100
parameters:
  R: 100
  t: 5
  free200: 1.25e-5*180 - 1.2e-5*80
  free400: 1.35e-5*380 - 1.2e-5*80
  free500: 1.4e-5*480 - 1.2e-5*80
  plastic: (free500 - 250/1.6e5)/(1 + 2000/1.6e5)
materials:
  steel:
    type: flow-plasticity
    E: [[100, 2e5], [600, 1.5e5]]
    nu: 0.3
    yield_stress: [[100, 400], [300, 350], [600, 200]]
    hardening: [[100, 4000], [600, 1500]]
    expansion: [[100, 1.2e-5], [600, 1.45e-5]]
    expansion_reference: 20
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points: {base: [R, 0], top: [R, 100]}
  segments:
    tube: {from: base, to: top, section: plate, elements: 1}
supports: {base: [uz], top: [uz]}
loads:
  heat: {at: tube, temperature: 100}
probes:
  stress: {at: top, quantity: meridional_stress, face: outer}
analyses:
  cycle: {type: nonlinear, until: [{load_factor: 1}, {load_factor: 4}, {load_factor: 3}]}
source: Closed form
expect:
  cycle.stages.0.probes.stress: {value: -1.9e5*free200, rtol: 1e-6}
  cycle.stages.1.probes.stress: {value: -250 - 2000*plastic, rtol: 1e-6}
  cycle.probes.stress: {value: 1.7e5*(plastic - free400), rtol: 1e-4}
