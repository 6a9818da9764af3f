# A short open tube and its ring stretch as one. The tube has the hoop strength r22 fy, and the
# ring's fibres that along axis 1.
kevalas: 1
parameters: {R: 100, t: 2, L: 2, A: 1, fy: 250, r22: 1.3}
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: fy, yield: {type: hill, r22: r22}}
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
  burst: limit
  path: nonlinear
expect:
  burst.lower_bound: {value: fy*(r22*t*L + A)/(R*L), rtol: 1e-3}
  burst.upper_bound: {value: fy*(r22*t*L + A)/(R*L), rtol: 1e-3}
  path.max_load_factor: {value: fy*(r22*t*L + A)/(R*L), rtol: 1e-3}
