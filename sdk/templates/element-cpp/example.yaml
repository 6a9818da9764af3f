# Two springs at the slope s = 3/5 hang a load P, so each carries N = P/(2 s), and the hook sinks by
# the elongation over s. The curve has the slope k1 up to the force F, and k2 beyond it.
kevalas: 1
title: A load on two softening springs
units: {length: m, force: kN}
parameters: {P: 180, s: 3/5, N: P/(2*s), F: 100, k1: 1e5, k2: 2e4}
materials:
  steel: {type: elastic, E: 210 GPa}
sections:
  # A member needs a section, but the spring ignores it.
  rod: {type: beam, material: steel, area: 10 cm2, inertia: 100 cm4}
geometry:
  type: frame
  points: {west: [-4, 3], hook: [0, 0], east: [4, 3]}
  members:
    left: {from: west, to: hook, section: rod}
    right: {from: hook, to: east, section: rod}
supports: {west: pinned, east: pinned}
loads:
  weight: {at: hook, force: [0, -P]}
probes:
  lift: hook.uy
  force: {at: hook, in: left, quantity: axial_force}
analyses:
  hang:
    type: nonlinear
    element: {type: @NAME@, curve: [[F/k1, F], [F/k1 + F/k2, 2*F]]}
    until: {load_factor: 1}
expect:
  hang.probes.force: {value: N, rtol: 1e-6}
  hang.probes.lift: {value: -(F/k1 + (N - F)/k2)/s, rtol: 1e-6}
