# Steps in the load must not find the equilibrium that a hinge's trace of slope gives far above it.
kevalas: 1
units: {length: mm, force: N}
materials:
  steel: {type: flow-plasticity, E: 2e5, yield_stress: 1000}
sections:
  arm: {type: beam, material: steel, area: 5000, inertia: 1e7, plastic_moment: 1e8}
geometry:
  type: frame
  points: {wall: [0, 0], tip: [2000, 0]}
  members:
    beam: {from: wall, to: tip, section: arm}
supports: {wall: clamped}
loads:
  weight: {at: tip, force: [0, -5000]}
  lift: {at: tip, force: [0, 10000]}
analyses:
  collapse: {type: nonlinear, constant: weight, strategy: newton}
expect:
  collapse.load_factor: {value: (1e8 / 2000 + 5000) / 10000, rtol: 1e-4}
