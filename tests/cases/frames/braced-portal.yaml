# A portal on pinned feet, with one diagonal bar. It sways at H = 2 M0/h + N0 c, where c is the
# cosine of the bar's slope. Design leaves the bar as it is, and finds the M0 that makes up the rest.
kevalas: 1
units: {length: m, force: kN}
parameters: {h: 3, c: 0.8, M0: 60, N0: 100, H: 110}
materials:
  steel: {type: flow-plasticity, E: 200 GPa, yield_stress: 250 MPa}
  stiff: {type: elastic, E: 200 GPa}
sections:
  rod: {type: bar, material: steel, area: 4 cm2}
  post: {type: beam, material: stiff, area: 50 cm2, inertia: 5000 cm4, plastic_moment: M0}
geometry:
  type: frame
  points: {a: [0, 0], b: [0, h], k: [4, h], d: [4, 0]}
  members:
    left: {from: a, to: b, section: post}
    top: {from: b, to: k, section: post}
    right: {from: d, to: k, section: post}
    brace: {from: a, to: k, section: rod}
supports: {a: pinned, d: pinned}
loads:
  wind: {at: b, force: [H, 0]}
probes:
  tie: {at: k, in: brace, quantity: axial_force}
analyses:
  bounds: limit
  cycles: shakedown
  sequence: hinges
  state: {type: plastic-state, load_factor: 1}
  sized: {type: design, minimize: moment-length}
expect:
  bounds.lower_bound: {value: (2 * M0 / h + N0 * c) / H, rtol: 1e-5}
  bounds.upper_bound: {value: (2 * M0 / h + N0 * c) / H, rtol: 1e-5}
  cycles.load_factor: {value: (2 * M0 / h + N0 * c) / H, rtol: 1e-5}
  sequence.load_factor: {value: (2 * M0 / h + N0 * c) / H, rtol: 1e-6}
  sequence.hinges.0.position: {value: 0.5, rtol: 1e-12}
  state.probes.tie: {value: N0, rtol: 1e-6}
  sized.sections.post.plastic_moment: {value: (H - N0 * c) * h / 2, rtol: 1e-5}
