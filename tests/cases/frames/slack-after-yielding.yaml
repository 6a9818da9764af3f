# A rod of stiffness 100 that yields at 100, beside a spring of 50. A force of 250 stretches it by 3, of which 2 stay.
# It is slack below that length, and elastic again above it.
kevalas: 1
materials:
  steel: {type: flow-plasticity, E: 1e5, yield_stress: 100}
sections:
  rod: {type: bar, material: steel, area: 1}
geometry:
  type: frame
  points: {a: [0, 0], b: [1000, 0]}
  members:
    rod: {from: a, to: b, section: rod, only: tension}
supports: {a: pinned, b: uy}
springs: {b: {ux: 50}}
loads:
  pull: {at: b, force: [1, 0]}
probes: {end: b.ux}
analyses:
  cycle: {type: nonlinear, until: [{load_factor: 250}, {load_factor: 75}, {load_factor: -100}, {load_factor: 175}]}
expect:
  cycle.stages.0.probes.end: {value: 3, rtol: 1e-6}
  cycle.stages.1.probes.end: {value: 1.5, rtol: 1e-6}
  cycle.stages.2.probes.end: {value: -2, rtol: 1e-6}
  cycle.stages.3.probes.end: {value: 2.5, rtol: 1e-6}
