# A carbon bottle, wound on a mandrel of 200 mm diameter; this is its upper half. The helical plies
# turn round at the neck of a steel boss, whose flange lies under them. The load factor is the
# pressure in MPa. With the matrix cracked, netting theory gives the stresses in the barrel: the
# helical fibres carry the axial force p R/2, and the hoops what is left of p R.
kevalas: 1
title: A filament-wound bottle
units: {length: mm, force: N}
parameters: {R: 100, neck: 20, band: 8, helical: 2.4, hoop: 2.4, X: 2200 MPa, resin: 0.01}
materials:
  steel: {type: elastic, E: 200 GPa, nu: 0.3, density: 7850 kg/m^3}
  carbon:
    type: ply
    E1: 140 GPa
    E2: 9 GPa
    nu12: 0.3
    G12: 4.5 GPa
    G23: 3.2 GPa
    density: 1550 kg/m^3
    strength: {Xt: X, Xc: 1200 MPa, Yt: 50 MPa, Yc: 200 MPa, S: 70 MPa}
sections:
  wrap:
    type: laminate
    material: carbon
    drawn_at: inner
    cracked_matrix: resin
    plies:
      - {material: steel, thickness: {r: [[neck, 8], [2.5*neck, 0], [R, 0]]}}
      - {thickness: helical, geodesic: {opening_radius: neck, band_width: band, reference_radius: R}}
      - {angle: 90, thickness: {z: [[0, hoop], [200, hoop], [215, 0], [300, 0]]}}
geometry:
  type: meridian
  points: {waist: [R, 0], shoulder: [R, 200]}
  segments:
    barrel: {from: waist, to: shoulder, section: wrap}
  heads:
    dome: {at: shoulder, shape: ellipsoidal, ratio: 1.6, nozzle: {radius: neck}, section: wrap}
supports: {waist: [uz, rot], dome-opening: [ur, rot]}
loads:
  gas: {at: all, pressure: 1 MPa, closed: [dome-opening]}
probes:
  hoops: {at: waist, quantity: ply3_fiber_stress, face: inner}
  helix: {at: waist, quantity: ply2_fiber_stress, face: inner}
  fibres: {at: all, quantity: fibre_ratio, take: max}
analyses:
  service: linear
  burst: {type: nonlinear, large_displacements: true, until: {probe: fibres, value: 1}}
  intact: {type: sweep, vary: {resin: [1]}, run: linear} # for the first crack in the matrix
source: Netting theory
expect: # sin a = 0.24 in the barrel; at the burst, fibre strains of 1.6% and 0.8% enlarge it
  service.probes.hoops: {value: R*(1 - 0.0611/2)/hoop, rtol: 0.01}
  service.probes.helix: {value: R/(2*0.9424*helical), rtol: 0.03}
  burst.load_factor: {value: X*hoop/(R*(1 - 0.0611/2)*1.024), rtol: 0.03}
