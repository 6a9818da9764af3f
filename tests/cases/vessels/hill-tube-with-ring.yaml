# A short open tube and its ring stretch as one, both at the hoop strength r22 fy.
# says: gives the ring 'rib' 1.3 times its yield stress
kevalas: 1
parameters: {R: 100, t: 2, L: 2, A: 1, fy: 250, r22: 1.3}
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: fy}
sections:
  sheet: {type: wall, thickness: t, material: steel}
  bar: {type: stiffener, material: steel, rectangles: {width: 1, height: A}}
geometry:
  type: meridian
  points: {base: [R, 0], top: [R, L]}
  segments:
    tube: {from: base, to: top, section: sheet}
  rings:
    rib: {at: top, section: bar}
supports: {base: [uz, rot], top: [rot]}
loads:
  gas: {at: tube, pressure: 1}
analyses:
  burst: {type: limit, yield: {type: hill, r22: r22}}
expect:
  burst.lower_bound: {value: r22*fy*(t*L + A)/(R*L), rtol: 1e-3}
