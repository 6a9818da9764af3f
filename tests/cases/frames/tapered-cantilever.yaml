# A rectangle whose depth grows from h at the tip to n h at the root. Under a tip force it deflects by
# (P L^3/EI) (ln n - 3/2 + 2/n - 1/(2 n^2))/(n - 1)^3, and is most stressed at the depth 2 h, where it collapses at P L = 4 (n - 1) M0.
# EI and M0 are the tip's. Under a tip moment the tip itself governs.
kevalas: 1
units: {length: mm, force: N}
parameters: {h: 100, b: 50, n: 3.3, L: 3000, P: 5e4, fy: 235, EI: 2e5*b*h^3/12, M0: fy*b*h^2/4, collapse: 4*(n - 1)*M0/(P*L)}
materials:
  steel: {type: flow-plasticity, E: 2e5, yield_stress: fy}
sections:
  wedge: {type: profile, material: steel, shape: rectangle, width: b, depth: h*(1 + (n - 1)*position)}
geometry:
  type: frame
  points: {tip: [0, 0], root: [L, 0]}
  members:
    arm: {from: tip, to: root, section: wedge}
supports: {root: clamped}
loads:
  force: {at: tip, force: [0, P]}
  couple: {at: tip, moment: M0/2}
probes: {rise: tip.uy}
analyses:
  service: {type: linear, loads: force}
  sequence: {type: hinges, loads: force}
  bounds: {type: limit, loads: force}
  repeated: {type: shakedown, loads: force}
  end-stress: {type: linear, loads: couple}
  end-hinge: {type: hinges, loads: couple}
  end-bounds: {type: limit, loads: couple}
expect:
  service.probes.rise: {value: P*L^3/EI*(log(n) - 1.5 + 2/n - 0.5/n^2)/(n - 1)^3, rtol: 0.002}
  service.first_yield.load_factor: {value: collapse/1.5, rtol: 0.001}
  sequence.load_factor: {value: collapse, rtol: 0.001}
  bounds.lower_bound: {min: 0.999*collapse, max: collapse}
  bounds.upper_bound: {min: collapse, max: 1.001*collapse}
  repeated.load_factor: {value: collapse, rtol: 0.001}
  end-stress.first_yield.load_factor: {value: 2/1.5, rtol: 1e-5}
  end-hinge.load_factor: {value: 2, rtol: 1e-5}
  end-bounds.load_factor: {value: 2, rtol: 1e-5}
