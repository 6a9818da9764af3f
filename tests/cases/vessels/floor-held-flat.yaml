# A tank whose floor is held down all over. A clamped wall would have Timoshenko's base moment M0. The floor stretches, which takes
# (1 - nu)/(beta R) of that away, and it turns in shear over the length l = sqrt(D/(k G t)). Far from the wall it is all but free of stress.
kevalas: 1
units: {length: mm, force: N}
parameters:
  beta: (3*0.91)^0.25/sqrt(4400*12)
  M0: (1 - 1/(beta*3600))*1e-5*4400*3600*12/sqrt(12*0.91)
  l: 12/sqrt(12*0.91*5/6/2.6)
materials: {steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250}}
sections: {plate: {type: wall, thickness: 12, material: steel}}
geometry:
  type: meridian
  points: {centre: [0, 0], corner: [4400, 0], eave: [4400, 4000]}
  segments: {floor: {from: centre, to: corner, section: plate}, wall: {from: corner, to: eave, section: plate}}
supports: {floor: [uz]}
loads: {water: {at: all, liquid: {unit_weight: 1e-5, level: 3600}}}
probes: {base: {at: corner, in: wall, quantity: meridional_moment}, middle: {at: centre, quantity: mises_stress, face: inner}}
analyses: {s: linear, cycles: {type: shakedown, yield: layered, ranges: {water: [0, 1]}}}
expect:
  s.probes.base: {value: -M0*(1 - 0.7/(beta*4400))/(1 + 2*beta*l), rtol: 0.01}
  s.probes.middle: {max: 1}
  # No face yields back and forth before one would under M0, whose range of stress is then twice the yield stress.
  cycles.alternating_factor: {min: 500/(6*M0/144*sqrt(1 - 0.3 + 0.3^2))}
