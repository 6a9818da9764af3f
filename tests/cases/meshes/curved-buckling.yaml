# A semicircular strip on a pin and a roller, loaded at its crown, buckles in its plane. Its moment over its radius is as
# large as its axial force, and must not count as one. CalculiX 2.20 gives 2.1009 with 32 x 2 and with 64 x 4 S8R.
kevalas: 1
title: Arch on a roller
materials:
  metal: {type: elastic, E: 210000, nu: 0}
sections:
  plate: {type: wall, thickness: 4, material: metal}
geometry:
  type: mesh
  file: curved-buckling.inp
  sections: {all: plate}
supports: {pin: pinned, roller: [uy, uz]}
loads:
  push: {at: loaded, force: [0, 0, -5]}
analyses:
  critical: buckling
expect:
  critical.load_factor: {value: 2.101, rtol: 0.002}
