# The thinnest wound tube that takes a pressure of 0.07 without buckling. At 90 degrees a wall of 0.1 takes 0.070128
# (docs/verification.md), and the pressure goes with the thickness to a power near 2.5, so the answer is 0.09993.
kevalas: 1
title: Lightest wound tube for a given pressure
parameters: {winding: 45, t: 0.1, volume: 2*pi*45*100*t}
materials:
  stuff:
    type: fiber-composite
    fiber: {E: 4.2e6, nu: 0.21}
    matrix: {E: 35000, nu: 0.33}
    fraction: 0.4
sections:
  skin: {type: laminate, material: stuff, plies: [{angle: winding, thickness: t, balanced: true}]}
geometry:
  type: meridian
  points: {bottom: [45, 0], top: [45, 100]}
  segments:
    tube: {from: bottom, to: top, section: skin}
supports: {bottom: [uz]}
loads:
  outside: {at: tube, pressure: -0.07, follower: false}
analyses:
  design:
    type: optimize
    vary: {winding: [0, 90], t: [0.05, 0.2]}
    run:
      type: buckling
      mode_supports: {bottom: [ur, ut, twist], top: [ur, ut, twist]}
    minimize: parameters.volume
    constraints: {load_factor: {min: 1}}
source: Scaled from the winding study
expect:
  design.best.t: {value: 0.09993, rtol: 0.001}
  design.best.winding: {min: 87}
