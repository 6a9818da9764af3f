# Three bars hang from a ceiling and meet at a point; the outer ones lean by 45 degrees.
# The middle one takes P/(1 + 2 c^3) while all are elastic, and all three yield at (1 + 2 c) N0.
# A load that alternates shakes down only while it stays elastic.
kevalas: 1
units: {length: m, force: kN}
parameters: {L: 2, A: 10 cm2, E: 200 GPa, fy: 250 MPa, P: 100, alpha: 1e-5, c: sqrt(0.5), N0: fy * A}
materials:
  steel: {type: flow-plasticity, E: E, yield_stress: fy, expansion: alpha, density: 8}
sections:
  rod: {type: bar, material: steel, area: A, inertia: 1e4 cm4}
geometry:
  type: frame
  points: {west: [-L, L], top: [0, L], east: [L, L], tip: [0, 0]}
  members:
    left: {from: west, to: tip, section: rod}
    middle: {from: top, to: tip, section: rod}
    right: {from: tip, to: east, section: rod}
supports: {west: pinned, top: pinned, east: pinned}
loads:
  pull: {at: tip, force: [0, -P]}
  heat: {at: middle, temperature: 50}
  weight: {at: all, gravity: [0, -10]}
  spread: {at: left, force: [0, -3]}
probes:
  drop: tip.uy
  force: {at: tip, in: middle, quantity: axial_force}
analyses:
  pulled: {type: linear, element: axial-bar, loads: [pull]}
  heated: {type: linear, element: axial-bar, loads: [heat]}
  heavy: {type: linear, element: axial-bar, loads: [weight, spread]}
  path: {type: nonlinear, element: axial-bar, loads: [pull]}
  bounds: {type: limit, element: axial-bar, loads: [pull]}
  sequence: {type: hinges, element: axial-bar, loads: [pull]}
  state: {type: plastic-state, element: axial-bar, loads: [pull], load_factor: 2 * N0 / P}
  cycles: {type: shakedown, element: axial-bar, loads: [pull], ranges: {pull: [-1, 1]}}
  warm: {type: shakedown, element: axial-bar, loads: [heat], ranges: {heat: [0, 1]}}
expect:
  pulled.probes.force: {value: P / (1 + 2 * c^3), rtol: 1e-12}
  heated.probes.force: {value: -E * A * alpha * 50 * 2 * c^3 / (1 + 2 * c^3), rtol: 1e-12}
  heavy.probes.force: {value: (80 * A * L * (1 + 2 / c) + 3 * L / c) / 2 / (1 + 2 * c^3), rtol: 1e-12}
  path.first_yield.load_factor: {value: N0 * (1 + 2 * c^3) / P, rtol: 1e-4}
  path.max_load_factor: {value: N0 * (1 + 2 * c) / P, rtol: 1e-4}
  bounds.lower_bound: {value: N0 * (1 + 2 * c) / P, rtol: 1e-6}
  bounds.upper_bound: {value: N0 * (1 + 2 * c) / P, rtol: 1e-6}
  sequence.hinges.0.load_factor: {value: N0 * (1 + 2 * c^3) / P, rtol: 1e-6}
  sequence.load_factor: {value: N0 * (1 + 2 * c) / P, rtol: 1e-6}
  state.probes.force: {value: N0, rtol: 1e-6}
  state.probes.drop: {value: -N0 * L / (2 * c^3 * E * A), rtol: 1e-6}
  cycles.load_factor: {value: N0 * (1 + 2 * c^3) / P, rtol: 1e-6}
  warm.load_factor: {value: fy * (1 + 2 * c^3) / (E * alpha * 50 * c^3), rtol: 1e-6}
