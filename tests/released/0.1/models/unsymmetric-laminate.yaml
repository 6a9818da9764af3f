# References: docs/verification.md.
kevalas: 1
title: Cross-ply cylinder with bending-stretching coupling
materials:
  stuff: {type: ply, E1: 140000, E2: 10000, nu12: 0.3, G12: 5000, G23: 3500}
sections:
  skin:
    type: laminate
    material: stuff
    plies:
      - {angle: 0, thickness: 0.5}
      - {angle: 90, thickness: 0.5}
geometry:
  type: meridian
  points: {bottom: [100, 0], top: [100, 200]}
  segments:
    tube: {from: bottom, to: top, section: skin}
supports: {bottom: [uz]}
loads:
  water: {at: tube, pressure: -1}
analyses:
  critical:
    type: buckling
    mode_supports: {bottom: [ur, ut, twist], top: [ur, ut, twist]}
source: Fourier solution and trial implementation
expect:
  critical.load_factor: {value: 0.145719, rtol: 0.01}
  critical.modes.0.waves: {value: 6}
