# A flat-bottomed oil tank on sand. The shell's five courses are flush inside, and have lost their corrosion allowance.
# The soil only pushes, so gas pressure under the roof lifts the shell and the edge of the floor with it.
kevalas: 1
title: Storage tank on soil
units: {length: mm, force: N}
parameters:
  R: 10000                  # inside, as built
  H: 12000
  rise: R/5                 # of the roof
  level: 11500
  oil: 8.5 kN/m3
  gas: 2.5 kPa
  soil: 30 MN/m3
  metal: 77.01 kN/m3        # its weight
materials:
  steel: {type: elastic, E: 210 GPa, nu: 0.3, density: 7850 kg/m3}
sections:
  courses: {type: wall, material: steel, drawn_at: inner, corrosion: 1,
            thickness: {z: [[0, 10], [2400, 10], [2400, 8], [4800, 8], [4800, 7], [7200, 7], [7200, 6], [H, 6]]}}
  annulus: {type: wall, material: steel, thickness: 10}
  sheet: {type: wall, material: steel, thickness: 6}
  curb: {type: stiffener, material: steel, rectangles: {width: 150, height: 20, offset: [81, 0]}}
geometry:
  type: meridian
  points: {centre: [0, 0], lap: [R - 650, 0], corner: [R, 0], toe: [R + 60, 0], eave: [R, H]}
  segments:
    floor: {from: centre, to: lap, section: sheet}
    annular: {from: lap, to: corner, section: annulus}
    projection: {from: corner, to: toe, section: annulus}
    shell: {from: corner, to: eave, section: courses}
  heads: {roof: {at: eave, shape: conical, height: rise, section: sheet}}
  rings: {top: {at: eave, section: curb}}
springs:
  floor: &bed {uz: {stiffness: soil, when: negative}}
  annular: *bed
  projection: *bed
loads:
  weight: {at: all, gravity: [0, -9.81 m/s2]}
  product: {at: [floor, annular, shell], liquid: {unit_weight: oil, level: level}}
  vapour: {at: [floor, annular, shell, roof], pressure: gas}
probes: {uplift: corner.uz, settlement: centre.uz, pull: {at: corner, in: shell, quantity: meridional_force}}
analyses:
  full: linear
  empty: {type: nonlinear, loads: [weight, vapour], large_displacements: true, until: {load_factor: 1}, strategy: {type: newton, steps: 2}}
source: Statics, and Winkler's bed far from the edge
expect:
  full.probes.settlement: {value: -(oil*level + gas + 6*metal)/soil, rtol: 0.001}
  full.probes.pull: {value: gas*R/2 - metal*(2400*(9 + 7 + 6 + 5 + 5) + 150*20 + 6*sqrt(R^2 + rise^2)/2), rtol: 0.01}
  empty.probes.settlement: {value: -(gas + 6*metal)/soil, rtol: 0.001}
  empty.contact.annular.uz.closed_share: {value: 0, atol: 1e-9}
