# A short shell under outside pressure, with one flat bar 250 by 8, which bends across its depth and trips. CalculiX (C3D20R solids on
# half a wave; halving the cells moves it by 0.2%) gives 2.70 MPa with 13 waves.
kevalas: 1
title: Outside pressure on a shell with a flat bar
units: {length: mm, force: N}
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3}
sections:
  plate: {type: wall, thickness: 20, material: steel}
  bar: {type: stiffener, material: steel, rectangles: [{width: 250, height: 8, offset: [-135, 0]}]}
geometry:
  type: meridian
  points:
    base: [2000, 0]
    middle: [2000, 600]
    top: [2000, 1200]
  segments:
    lower: {from: base, to: middle, section: plate}
    upper: {from: middle, to: top, section: plate}
  rings:
    frame: {at: middle, section: bar}
supports: {base: pinned, top: [ur, ut]}
loads:
  sea: {at: [lower, upper], pressure: -1 MPa}
analyses:
  critical: buckling
expect:
  critical.load_factor: {value: 2.70, rtol: 0.03}
  critical.modes.0.waves: {value: 13}
