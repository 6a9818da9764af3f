# Huang (1964), as tabulated by Teng and Rotter, Computers & Structures 32 (1989) 453, table 3 (they find 0.777), and in
# AQUINAS example GNA06. `depth` is Huang's lambda; R/t is large because his theory is for shallow shells. The load factor
# is the fraction of the classical pressure of a sphere. The cap buckles in waves well before it would snap through.
kevalas: 1
title: Non-symmetric bifurcation of a clamped spherical cap
parameters: {R: 1000, t: 1, nu: 1/3, depth: 6, rise: t*depth^2/(4*sqrt(3*(1 - nu^2)))}
materials:
  steel: {type: elastic, E: 2e5, nu: nu}
sections:
  sheet: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points:
    edge: [sqrt(R^2 - (R - rise)^2), R - rise]
    apex: [0, R]
  segments:
    cap: {from: edge, to: apex, shape: arc, center: [0, 0], section: sheet}
supports: {edge: clamped}
loads:
  outside: {at: cap, pressure: -2*2e5*(t/R)^2/sqrt(3*(1 - nu^2))}
probes: {sag: apex.uz}
analyses:
  squeeze: {type: nonlinear, large_displacements: true, bifurcation: true, until: {load_factor: 0.85}}
source: Huang (1964)
expect:
  squeeze.bifurcation.load_factor: {value: 0.775, rtol: 0.015}
  squeeze.bifurcation.waves: {value: 2}
