# Janssen's pressure and wall friction on a silo, written as expressions of the height z. Membrane theory in closed form gives
# the hoop force p R at half height, and the axial force -mu p0 (H - z0 (1 - exp(-H/z0))) at the foot.
kevalas: 1
title: A silo with a pressure that varies with height
units: {length: mm, force: N}
parameters: {R: 2500, H: 20000, mu: 0.44, K: 0.6, weight: 9 kN/m3, z0: R/(2*mu*K), p0: K*weight*z0}
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3}
sections:
  plate: {type: wall, thickness: 5, material: steel}
geometry:
  type: meridian
  points:
    foot: [R, 0]
    middle: [R, H/2]
    eave: [R, H]
  segments:
    lower: {from: foot, to: middle, section: plate}
    upper: {from: middle, to: eave, section: plate}
supports: {foot: [uz]}
loads:
  solids:
    - {at: all, pressure: p0*(1 - exp((z - H)/z0))}
    - {at: all, force: [0, -mu*p0*(1 - exp((z - H)/z0))]}
probes:
  hoop: {at: middle, in: lower, quantity: hoop_force}
  axial: {at: foot, quantity: meridional_force}
analyses:
  full: linear
expect:
  full.probes.hoop: {value: 56.19, rtol: 0.005}
  full.probes.axial: {value: -172.5, rtol: 0.005}
