# Klochkov, Nikolaev and Dzhabrailov's cylinder with two cones (cm, MPa): docs/verification.md.
kevalas: 1
title: Cylinder branching into two cones
materials:
  alloy: {type: deformation-plasticity, E: 7.5e4, nu: 0.32, yield_stress: 200, hardening: 17392}
sections:
  sheet: {type: wall, thickness: 1, material: alloy}
geometry:
  type: meridian
  points:
    base: [90, -80]
    junction: [90, 0]
    neck: [90 - 100*sin(45), 100*cos(45)]
    rim: [90 + 60*sin(30), 60*cos(30)]
  segments:
    cylinder: {from: base, to: junction, section: sheet}
    reducer: {from: junction, to: neck, section: sheet}
    flare: {from: junction, to: rim, section: sheet}
supports: {base: [uz, rot]}
loads:
  gas: {at: all, pressure: 0.5}
probes:
  bulge: junction.ur
  neck: neck.uz
  rim: rim.uz
  hoop: {at: base, quantity: hoop_stress, face: middle}
  axial: {at: base, quantity: meridional_stress, face: middle}
  moment: {at: junction, in: cylinder, quantity: meridional_moment}
analyses:
  elastic: {type: linear, element: ring-hermite}
  plastic: {type: nonlinear, element: ring-hermite, strategy: {type: newton, steps: 10}, until: {load_factor: 2}}
source: Trial implementation
expect:
  elastic.probes.bulge: {value: -0.08740, rtol: 0.005}
  elastic.probes.neck: {value: 0.09709, rtol: 0.005}
  elastic.probes.rim: {value: -0.1431, rtol: 0.005}
  elastic.probes.hoop: {value: 45.0, rtol: 0.005}
  elastic.probes.axial: {value: 3.96, rtol: 0.01}
  elastic.probes.moment: {value: -51.09, rtol: 0.02}
  plastic.probes.bulge: {value: -0.2166, rtol: 0.005}
  plastic.probes.neck: {value: 0.2385, rtol: 0.005}
