# Vogel's calibration portal. Hinges give 1.05, and spreading plasticity with residual stresses 1.02.
kevalas: 1
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity$material, E: 205 GPa, yield_stress: 235 MPa}
sections:
  column: {type: profile$section, material: steel, name: HEB300, residual_stress: 0.5}
  girder: {type: profile$section, material: steel, name: HEA340, residual_stress: 0.5}
geometry:
  type: frame$geometry
  points: {left-foot: [0, 0], left-top: [0, 5], right-top: [4, 5], right-foot: [4, 0]}
  members:
    left: {from: left-foot, to: left-top, section: column}
    top: {from: left-top, to: right-top, section: girder}
    right: {from: right-foot, to: right-top, section: column}
  sway: {angle: 1/400}
supports: {left-foot: clamped, right-foot: clamped}
loads:
  weight: {at: [left-top, right-top], force: [0, -2800]}
  wind: {at: left-top, force: [35, 0]}
probes: {sway: left-top.ux}
analyses:
  first-order: {type: limit$analysis, element: beam-corotational$element, yield: moment-axial$yield}
  hinges:
    type: hinges$analysis
    element: beam-corotational$element
    yield: moment-axial$yield
    large_displacements: true
  fibres:
    type: nonlinear$analysis
    element: beam-corotational$element
    strategy: arc-length$strategy
    large_displacements: true
expect:
  first-order.load_factor: {value: 1.089535, rtol: 0.001}
  hinges.load_factor: {value: 1.05160, rtol: 0.001}
  hinges.probes.sway: {value: 0.01088, rtol: 0.01}
  hinges.hinges.0.point: {value: right-foot}
  hinges.hinges.0.load_factor: {value: 1.03816, rtol: 0.001}
  fibres.max_load_factor: {value: 1.023, rtol: 0.005}
