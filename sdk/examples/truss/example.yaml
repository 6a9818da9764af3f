# Two bars of length L rise by h over a half span a to an apex, which P pushes down.
# With s = h/L and c = a/L:
#
# linear     Balance at the apex gives N = -P/(2 s). The apex's stiffness is 2 EA s^2/L, so
#            uy = -P L/(2 EA s^2).
# buckling   The forces add 2 N c^2/L to that stiffness. The sum is 0 at P = 2 EA s^3/c^2.
# nonlinear  At the height y a bar has l = hypot(a, y) and N = EA (l/L - 1), so
#            P = -2 N y/l = 2 EA y (1/l - 1/L). Then dP/dy = 2 EA (a^2/l^3 - 1/L), which is 0 at
#            l = L k with k = c^(2/3). There y = L k sqrt(1 - k), N = EA (k - 1) and
#            P = 2 EA (1 - k)^(3/2). P is odd in y, so the minimum mirrors the maximum.
#            The path ends at y = -1.25 h.
# squash     With small displacements both bars yield at P = 2 A fy s.
#
# Linear buckling ignores the flattening, and so gives about five times the snap-through load.
# The bars stay straight. Their inertia serves only to check that they would.
kevalas: 1
title: Shallow von Mises truss
source: Closed forms, derived at the top of the model
units: {length: m, force: kN}
parameters:
  a: 2
  h: 0.2
  P: 10
  E: 210 GPa
  fy: 355 MPa
  A: 10 cm2
  EA: E * A
  L: hypot(a, h)
  s: h / L
  c: a / L
  k: c^(2/3)
  last: hypot(a, 1.25 * h)
materials:
  steel: {type: flow-plasticity, E: E, yield_stress: fy}
sections:
  rod: {type: bar, material: steel, area: A, inertia: 500 cm4}
geometry:
  type: frame
  points: {west: [-a, 0], apex: [0, h], east: [a, 0]}
  members:
    left: {from: west, to: apex, section: rod}
    right: {from: apex, to: east, section: rod}
supports: {west: pinned, east: pinned}
loads:
  push: {at: apex, force: [0, -P]}
probes:
  drop: apex.uy
  force: {at: apex, in: left, quantity: axial_force}
analyses:
  small: {type: linear, element: truss}
  snap:
    type: nonlinear
    element: truss
    large_displacements: true
    elastic: true
    until: {probe: drop, value: -2.25 * h}
  critical: {type: buckling, element: truss}
  squash: {type: nonlinear, element: truss}
expect:
  small.probes.drop: {value: -P * L / (2 * EA * s^2), rtol: 1e-9}
  small.probes.force: {value: -P / (2 * s), rtol: 1e-9}
  snap.limit_points.0.load_factor: {value: 2 * EA * (1 - k)^1.5 / P, rtol: 1e-5}
  snap.limit_points.0.probes.drop: {value: L * k * sqrt(1 - k) - h, rtol: 1e-3}
  snap.limit_points.0.probes.force: {value: EA * (k - 1), rtol: 1e-3}
  snap.limit_points.1.load_factor: {value: -2 * EA * (1 - k)^1.5 / P, rtol: 1e-5}
  snap.load_factor: {value: 2.5 * EA * h * (1 / L - 1 / last) / P, rtol: 1e-5}
  snap.probes.force: {value: EA * (last / L - 1), rtol: 1e-6}
  critical.load_factor: {value: 2 * EA * s^3 / c^2 / P, rtol: 1e-6}
  squash.max_load_factor: {value: 2 * A * fy * s / P, rtol: 1e-4}
