# A sphere's radius grows by p R^2 (1 - nu)/(2 E t), and it yields throughout at 2 fy t/R.
kevalas: 1
materials:
  steel: {type: flow-plasticity$material, E: 2e5, nu: 0.3, yield_stress: 250, yield: von-mises$yield}
sections:
  skin: {type: wall$section, thickness: 1, material: steel}
geometry:
  type: meridian
  points: {rim: [100, 0], top: [0, 100]}
  segments:
    dome: {from: rim, to: top, shape: arc, center: [0, 0], section: skin, elements: 4}
supports: {rim: [uz, rot]}
loads:
  gas: {at: dome, pressure: 1}
probes: {growth: rim.ur}
analyses:
  service:
    type: nonlinear$analysis
    element: ring-shell$element
    strategy: {type: newton$strategy, steps: 2}
    until: {load_factor: 1}
  burst: {type: nonlinear$analysis, element: ring-shell$element, strategy: arc-length$strategy}
  bounds: {type: limit$analysis, element: ring-bounds$element, yield: ilyushin$yield}
expect:
  service.probes.growth: {value: 100^2*0.7/(2*2e5), rtol: 1e-3}
  burst.max_load_factor: {value: 5, rtol: 1e-3}
  bounds.lower_bound: {value: 5, rtol: 2e-3}
  bounds.upper_bound: {value: 5, rtol: 2e-3}
