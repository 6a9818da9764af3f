# References: docs/verification.md.
# The axial reference load is a thousand times the critical one, on purpose.
kevalas: 1
title: Isotropic cylinder under axial load and under pressure
materials:
  stuff: {type: elastic, E: 2e5, nu: 0.3}
sections:
  skin: {type: wall, thickness: 1, material: stuff}
geometry:
  type: meridian
  points: {bottom: [100, 0], top: [100, 200]}
  segments:
    tube: {from: bottom, to: top, section: skin}
supports: {bottom: [uz]}
loads:
  press: {at: top, force: [0, -1e6]}
  water: {at: tube, pressure: -1}
  dead: {at: tube, pressure: -1, follower: false}
analyses:
  axial:
    type: buckling
    loads: [press]
    mode_supports: &diaphragms {bottom: [ur, ut, twist], top: [ur, ut, twist]}
  follower: {type: buckling, loads: [water], mode_supports: *diaphragms}
  dead: {type: buckling, loads: [dead], mode_supports: *diaphragms}
source: Fourier solution and trial implementation
expect:
  axial.load_factor: {value: 1.12125e-3, rtol: 0.005}
  axial.modes.0.waves: {value: 5}
  follower.load_factor: {value: 0.96841, rtol: 0.005}
  dead.load_factor: {value: 0.99349, rtol: 0.005}
