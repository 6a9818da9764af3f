# A slender semicircular arch with two hinges carries P at its crown. With H the thrust, the moment
# at the angle a from a springing is M = P R (1 - cos a)/2 - H R sin a.
#
# elastic   The springings do not spread, so H = P/pi, and the crown sinks by
#           (3 pi/8 - 1 - 1/(2 pi)) P R^3/EI.
# collapse  M is M0 at the crown and -M0 where it is least, so P = 8 M0/R.
#
# The tolerances are those of a polygon with 128 sides.
kevalas: 1
title: Two-hinged arch
units: {length: m, force: kN}
parameters: {R: 10, P: 10, E: 210 GPa, I: 8000 cm4, M0: 50}
materials:
  steel: {type: elastic, E: E}
sections:
  rib: {type: beam, material: steel, area: 1, inertia: I, plastic_moment: M0}
geometry: {type: @NAME@, span: 2*R, rise: R, section: rib, elements: 128}
supports: {left: pinned, right: pinned}
loads:
  weight: {at: crown, force: [0, -P]}
probes:
  lift: crown.uy
  moment: {at: crown, quantity: moment}
analyses:
  elastic: linear
  collapse: {type: limit, yield: moment}
expect:
  elastic.probes.lift: {value: -(3*pi/8 - 1 - 1/(2*pi))*P*R^3/(E*I), rtol: 1e-3}
  elastic.probes.moment: {value: P*R*(1/2 - 1/pi), rtol: 1e-3}
  collapse.load_factor: {value: 8*M0/(R*P), rtol: 1e-3}
