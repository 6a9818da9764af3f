# Hinges keep the strength of the initial temperature, however far the load factor takes the heat.
# says: the loads take 'beam' to a temperature of 520
# says: the load factor scales the temperature of 'beam'
kevalas: 1
units: {length: m, force: kN}
initial_temperature: 20
materials:
  steel: {type: flow-plasticity, E: 200 GPa, nu: 0.3, yield_stress: [[20, 355 MPa], [700, 80 MPa]], expansion: 1e-8}
sections:
  girder: {type: beam, material: steel, area: 50 cm2, inertia: 8000 cm4, plastic_moment: 200}
geometry:
  type: frame
  points: {wall: [0, 0], tip: [2, 0]}
  members:
    beam: {from: wall, to: tip, section: girder}
supports: {wall: clamped}
loads:
  fire: [{at: beam, temperature: 1}, {at: tip, force: [0, -0.1]}]
analyses:
  heated: {type: nonlinear, until: {load_factor: 500}}
  cycles: shakedown
expect:
  cycles.load_factor: {value: 200 / (2 * 0.1), rtol: 1e-3}
