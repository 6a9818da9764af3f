# A pitched hall with load combinations, a sway imperfection and a limit on its drift, designed down to real profiles.
kevalas: 1
title: Steel hall
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210 GPa, yield_stress: 355 MPa, density: 7850 kg/m3}
sections:
  columns: {type: profile, material: steel, name: HEA200, buckling_length: 6}
  rafters: {type: profile, material: steel, name: IPE300}
geometry:
  type: frame
  points: {west: [0, 0], west-eave: [0, 6], ridge: [10, 7.5], east-eave: [20, 6], east: [20, 0]}
  members:
    west-column: {from: west, to: west-eave, section: columns}
    west-rafter: {from: west-eave, to: ridge, section: rafters}
    east-rafter: {from: ridge, to: east-eave, section: rafters}
    east-column: {from: east, to: east-eave, section: columns}
  sway: {direction: right}
supports: {west: pinned, east: pinned}
loads:
  own: {at: all, gravity: [0, -9.81]}
  roof: {at: [west-rafter, east-rafter], force: [0, -2.5]}
  snow: {at: [west-rafter, east-rafter], force: [0, -5]}
  wind: {at: west-column, pressure: 3, follower: false}
combinations:
  winter: {own: 1.35, roof: 1.35, snow: 1.5, wind: 0.9}
  storm: {own: 1.35, roof: 1.35, snow: 0.75, wind: 1.5}
probes: {drift: west-eave.ux}
analyses:
  as-drawn: {type: hinges, large_displacements: true, loads: winter}
  lightest:
    type: design
    large_displacements: true
    combinations: [winter, storm]
    displacement_limits: {probe: drift, max: 40 mm, under: wind}
    catalog: true
source: The design's own requirements
expect:
  lightest.collapse_factor: {min: 1}
  lightest.displacements.0.value: {max: 0.04}
