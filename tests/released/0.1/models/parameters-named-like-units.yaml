# Later releases read kips, h and min as units too. The tip of a cantilever sinks by P L^3/(3 E I).
kevalas: 1
units: {length: mm, force: N}
parameters: {kips: 4, h: 2, pull: 10 kN/kips, span: 2 m/h, modulus: "200 GPa*min(1, 2)"}
materials:
  steel: {type: elastic, E: modulus}
sections:
  rod: {type: beam, material: steel, area: 1000, inertia: 1e6}
geometry:
  type: frame
  points: {root: [0, 0], tip: [span, 0]}
  members:
    arm: {from: root, to: tip, section: rod}
supports: {root: clamped}
loads:
  weight: {at: tip, force: [0, -pull]}
probes: {sag: tip.uy}
analyses: {static: linear}
expect:
  static.probes.sag: {value: -2500*1000^3/(3*2e5*1e6), rtol: 1e-9}
