# says: 'tube' buckles in \d+ waves .* below the load that this analysis gives
# says: the plastic strain reaches
# A thin tank wall under vacuum, taken to collapse with large displacements and no other option. The axisymmetric path goes beyond the
# hoop yield pressure of 300 kPa. It buckles in waves above the classical 5.7 kPa for ends that slide, and held ends add up to half.
kevalas: 1
title: A thin tank wall under vacuum
units: {length: mm, force: N}
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250}
sections:
  plate: {type: wall, thickness: 6, material: steel}
geometry:
  type: meridian
  points:
    base: [5000, 0]
    top: [5000, 8000]
  segments:
    tube: {from: base, to: top, section: plate}
supports: {base: pinned, top: [ur, ut]}
loads:
  vacuum: {at: tube, pressure: -1 kPa}
analyses:
  collapse: {type: nonlinear, large_displacements: true}
expect:
  collapse.buckles_first.load_factor: {min: 5.7, max: 8.6}
