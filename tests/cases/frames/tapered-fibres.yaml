# The cantilever of tapered-cantilever.yaml with fibres. It tapers only round the depth 2 h, where it yields, and has steps beside that.
kevalas: 1
units: {length: mm, force: N}
parameters: {L: 3000, M0: 235*50*100^2/4}
materials:
  steel: {type: flow-plasticity, E: 2e5, yield_stress: 235}
sections:
  wedge: {type: profile, material: steel, shape: rectangle, width: 50, depth: {s: [[0, 250], [900, 250], [900, 190], [1100, 210], [1100, 400], [L, 400]]}}
geometry:
  type: frame
  points: {tip: [0, 0], root: [L, 0]}
  members:
    arm: {from: tip, to: root, section: wedge}
supports: {root: clamped}
loads:
  force: {at: tip, force: [0, 4*M0/1000]}
analyses:
  path: nonlinear
expect:
  path.load_factor: {value: 1, rtol: 0.003}
