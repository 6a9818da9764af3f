# Teng and Rotter's values of 2004, as digitised in AQUINAS example GNIA01; their paper of 1989 has 0.301 there. The weld is a plane
# of symmetry. The depression is of type A and one thickness deep. The load factor is the fraction of the classical load.
kevalas: 1
title: Cylinder with a weld depression under axial load
parameters: {R: 1000, t: 1, E: 2e5, nu: 0.3, depth: t}
materials:
  steel: {type: elastic, E: E, nu: nu}
sections:
  sheet: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points: {weld: [R, 0], top: [R, 1.5*R]}
  segments:
    half: {from: weld, to: top, section: sheet, imperfection: {shape: weld-a, amplitude: -depth, position: 0}}
supports: {weld: [uz, rot], top: [rot]}
loads:
  squeeze: {at: top, force: [0, -E*t^2/(R*sqrt(3*(1 - nu^2)))]}
analyses:
  path:
    type: nonlinear
    large_displacements: true
    bifurcation: true
    mode_supports: {weld: [uz, rot], top: [ur, ut]}
    until: {load_factor: 0.32}
source: Teng and Rotter (2004), from AQUINAS
expect:
  path.bifurcation.load_factor: {value: 0.3043, rtol: 0.005}
  path.bifurcation.waves: {value: 18, atol: 0}
