# says: this section's area is far too large for its depth
# A stub that is made rigid by a thousand times the area of its beam would outweigh the frame.
kevalas: 1
units: {length: m, force: kN}
materials:
  steel: {type: elastic, E: 210 GPa, density: 7850 kg/m3}
sections:
  girder: {type: profile, material: steel, name: IPE300}
  rigid: {type: beam, material: steel, area: 5.4, inertia: 0.084}
geometry:
  type: frame
  points: {wall: [0, 0], face: [0.15, 0], tip: [3, 0]}
  members:
    zone: {from: wall, to: face, section: rigid}
    arm: {from: face, to: tip, section: girder}
supports: {wall: clamped}
loads:
  own: {at: all, gravity: [0, -9.81]}
analyses:
  service: linear
