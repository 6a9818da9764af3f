# Beam theory: I = 5 t/24 about the centroid, a quarter of the depth below the flange. The load is 1 per length, so the tip
# falls by L^4/(8 E I), and halfway along the flange has the stress (L/2)^2/2 times 1/(4 I).
kevalas: 1
title: Tee cantilever under a load on its flange
materials:
  steel: {type: elastic, E: 2e8, nu: 0.3}
sections:
  plate: {type: wall, thickness: 0.024, material: steel}
geometry: {type: mesh, file: tee-beam.inp, sections: {flange: plate, web: plate}, axis: [1, 0, 0]}
supports: {root: clamped}
loads:
  deck: {at: flange, force: [0, 0, -1]}
probes:
  fall: tip.uz
  stress: {at: middle, in: flange, quantity: meridional_stress, face: middle}
analyses:
  static: linear
source: Beam theory
expect:
  static.probes.fall: {value: -0.32, rtol: 0.01}
  static.probes.stress: {value: 10000, rtol: 0.02}
