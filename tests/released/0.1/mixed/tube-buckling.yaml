# Yamaki's clamped cylinder under lateral pressure, for a Batdorf parameter of 500. The load factor
# is the pressure in kPa.
kevalas: 1
parameters: {R: 1000, t: 1, L: sqrt(500*R*t/sqrt(1 - 0.3^2))}
materials:
  steel: {type: flow-plasticity$material, E: 2e5, nu: 0.3, yield_stress: 250}
sections:
  sheet: {type: wall$section, thickness: t, material: steel}
geometry:
  type: meridian
  points: {bottom: [R, 0], top: [R, L]}
  segments:
    tube: {from: bottom, to: top, section: sheet, elements: 8}
supports: {bottom: [uz]}
loads:
  water: {at: tube, pressure: -0.001}
analyses:
  critical:
    type: buckling$analysis
    element: ring-shell$element
    mode_supports: {bottom: clamped, top: clamped}
expect:
  critical.load_factor: {value: 11.772, rtol: 0.01}
  critical.modes.0.waves: {value: 21}
