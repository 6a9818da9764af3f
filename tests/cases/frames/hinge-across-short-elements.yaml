# A soft spring lets the span yield first. Its hinge then travels through elements in which the moment is nearly flat.
# Reference: the propped cantilever's collapse load, (6 + 4 sqrt(2)) Mp/L^2, with the hinge at (2 - sqrt(2)) L.
kevalas: 1
units: {length: m, force: kN}
materials:
  steel: {type: elastic, E: 2e8}
sections:
  girder: {type: beam, material: steel, area: 0.01, inertia: 2e-4, plastic_moment: 100}
geometry:
  type: frame
  points: {a: [0, 0], b: [10, 0]}
  members:
    beam: {from: a, to: b, section: girder, elements: 40}
supports: {a: [ux, uy], b: [uy]}
springs: {a: {rot: 2000}}
loads:
  floor: {at: beam, force: [0, -1]}
analyses: {sequence: hinges}
expect:
  sequence.load_factor: {value: 6 + 4*sqrt(2), rtol: 1e-5}
  sequence.hinges.0.last_position: {value: 2 - sqrt(2), rtol: 1e-3}
