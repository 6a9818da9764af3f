"""A member of fibres that heat weakens."""

import unittest

from support import Case

BEAM = """kevalas: 1
units: {length: m, force: kN}
initial_temperature: 20
materials:
  steel:
    {type: flow-plasticity, E: 200 GPa, nu: 0.3, expansion: 1e-5,
     yield_stress: [[20, 355 MPa], [700, 80 MPa]]}
sections:
  girder: {type: profile, material: steel, name: IPE300}
geometry:
  type: frame
  points: {wall: [0, 0], tip: [2, 0]}
  members:
    beam: {from: wall, to: tip, section: girder}
supports: {wall: clamped}
loads:
  weight: {at: tip, force: [0, -20]}
  fire: {at: beam, temperature: 600}
probes:
  use: {at: wall, quantity: utilisation}
analyses:
  cold: {type: nonlinear, loads: weight, until: {load_factor: 1}}
  hot: {type: nonlinear, constant: fire, loads: weight, until: {load_factor: 1}}
"""


class HotFibres(Case):
    def test_the_cold_capacity_is_no_measure_of_a_hot_member(self):
        """An IPE300 has a plastic modulus of 628.4 cm3."""
        found = self.solve(BEAM)
        self.close(found["cold"]["probes"]["use"], 40 / (628.4 * 0.355), 0.01)
        self.assertIsNone(found["hot"]["probes"]["use"])


unittest.main()
