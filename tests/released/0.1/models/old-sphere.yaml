# Both stresses of a sphere are p R/(2 t), so this surface is reached at sqrt(2) fy t/R.
kevalas: 1
materials:
  metal: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250, yield: old-sphere}
sections:
  skin: {type: wall, thickness: 1, material: metal}
geometry:
  type: meridian
  points: {rim: [100, 0], top: [0, 100]}
  segments:
    dome: {from: rim, to: top, shape: arc, center: [0, 0], section: skin}
supports: {rim: [uz, rot]}
loads:
  gas: {at: dome, pressure: 1}
analyses:
  burst: nonlinear
expect:
  burst.max_load_factor: {value: sqrt(2) * 250 / 100, rtol: 1e-4}
