# says: the thrust on what closes that opening, 230\d\d\d N, is left out
# A head with a central nozzle that is cut off short, as drawings do. By statics the thrust on the missing end is p pi r^2 = 230 kN.
kevalas: 1
title: A head with a central nozzle
units: {length: mm, force: N}
parameters: {R: 1011.5, b: 510.5, rn: 214}
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3}
sections:
  plate: {type: wall, thickness: 17, material: steel}
  head: {type: wall, thickness: 15, material: steel}
  pipe: {type: wall, thickness: 22, material: steel}
geometry:
  type: meridian
  points:
    middle: [R, -2500]
    seam: [R, 0]
    crotch: [rn, b*sqrt(1 - (rn/R)^2)]
    lip: [rn, b + 300]
  segments:
    barrel: {from: middle, to: seam, section: plate}
    head: {from: seam, to: crotch, shape: ellipse, center: [0, 0], section: head}
    nozzle: {from: crotch, to: lip, section: pipe}
supports: {middle: [uz, rot]}
loads:
  gas: {at: all, pressure: 1.6 MPa}
analyses:
  design: linear
