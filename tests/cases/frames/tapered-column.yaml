# A pinned column whose inertia grows with the fourth power of a linear size buckles at pi^2 E sqrt(I1 I2)/L^2.
# A column on a joint of stiffness k buckles where u tan u = k L/EI, with P = u^2 EI/L^2; here u = pi/4.
kevalas: 1
parameters: {E: 2e5, I: 1e6, L: 4000}
materials:
  steel: {type: elastic, E: E}
sections:
  cone: {type: beam, material: steel, area: 2000*(1 + 1.5*s/L)^2, inertia: I*(1 + 1.5*s/L)^4}
  plain: {type: beam, material: steel, area: 2000, inertia: I}
geometry:
  type: frame
  points: {a: [0, 0], b: [0, L], c: [1000, 0], d: [1000, L]}
  members:
    tapered: {from: a, to: b, section: cone}
    jointed: {from: c, to: d, section: plain, joints: {at: from, stiffness: pi/4*E*I/L}}
supports: {a: pinned, b: ux, c: clamped}
loads:
  first: {at: b, force: [0, -E*I/L^2]}
  second: {at: d, force: [0, -E*I/L^2]}
analyses:
  tapered: {type: buckling, loads: first}
  jointed: {type: buckling, loads: second}
expect:
  tapered.load_factor: {value: pi^2*2.5^2, rtol: 0.002}
  jointed.load_factor: {value: (pi/4)^2, rtol: 2e-4}
