# A clamped cap that yields in bending and snaps through. The load factor is q a^4/(E t^4), and the
# reference is a solid model.
kevalas: 1
parameters: {a: 100, t: 1, rise: 3, R: (a^2 + rise^2)/(2*rise)}
materials:
  steel: {type: flow-plasticity$material, E: 2e5, nu: 0.3, yield_stress: 60, yield: von-mises$yield}
sections:
  plate: {type: wall$section, thickness: t, material: steel}
geometry:
  type: meridian
  points:
    edge: [a, sqrt(R^2 - a^2)]
    apex: [0, R]
  segments:
    cap: {from: edge, to: apex, shape: arc, center: [0, 0], section: plate, elements: 5}
supports: {edge: clamped}
loads:
  outside: {at: cap, pressure: -2e5*t^4/a^4}
analyses:
  snap:
    type: nonlinear$analysis
    element: ring-shell$element
    strategy: arc-length$strategy
    large_displacements: true
expect:
  snap.max_load_factor: {value: 20.4, rtol: 0.02}
