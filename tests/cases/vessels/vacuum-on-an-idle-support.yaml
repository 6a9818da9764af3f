# says: collapse: 'wall' buckles in 3 waves
# says: path: 'wall' buckles in 3 waves
# A closed vessel under vacuum. Its support only stops it from drifting, and must not hold it round in the check for buckling.
# Windenburg and Trilling's formula gives 21.1.
kevalas: 1
units: {length: mm, force: N}
materials:
  s: {type: flow-plasticity, E: 210000, nu: 0.3, expansion: 1.2e-05, density: 7850 kg/m3, yield_stress: 235}
sections:
  w: {type: wall, thickness: 20, material: s}
geometry:
  type: meridian
  points:
    b: [1000, 0]
    c: [1000, 5000]
  segments:
    wall: {from: b, to: c, section: w}
  heads:
    t: {at: c, crown_radius: 2000, knuckle_radius: 200, section: w}
    u: {at: b, crown_radius: 2000, knuckle_radius: 200, section: w, direction: down}
supports:
  b: [uz]
loads:
  p: {at: all, pressure: -0.1}
analyses:
  collapse: {type: limit, gap: 0.01}
  path: {type: nonlinear, large_displacements: true}
expect:
  collapse.buckles_first.load_factor: {value: 21.1, rtol: 0.05}
  path.buckles_first.load_factor: {value: 21.1, rtol: 0.05}
