"""A solid in CalculiX's CAX8R: its elastic state, and its plastic collapse."""

import math
import re

import numpy as np

from .. import calculix
from ..calculix import card, equation, numbered
from ..measures import Array
from ..trial import PeerFailed, Trial
from . import loads
from .joints import Form, eliminate, joint_equations
from .solid import Solid

LONGEST_PATH = 20.0  # in loads at first yield


def restraints(solid: Solid) -> dict[int, Form]:
    """Without the hoop displacement."""
    on_axis: list[Form] = [{3 * node: 1} for node in np.flatnonzero(solid.nodes[:, 0] == 0)]
    dependent = eliminate(joint_equations(solid) + on_axis)
    return {unknown: form for unknown, form in dependent.items() if unknown % 3 < 2}


def structure(solid: Solid, is_plastic: bool) -> str:
    deck = numbered("NODE, NSET=nodes", solid.nodes)
    deck += numbered("ELEMENT, TYPE=CAX8R, ELSET=elements", np.add(solid.cells, 1))
    deck += calculix.material(solid.model["materials"]["steel"], is_plastic)
    deck += card("SOLID SECTION, ELSET=elements, MATERIAL=steel")
    for unknown, form in restraints(solid).items():
        node, direction = divmod(unknown, 3)
        if form:
            terms = [(*divmod(key, 3), -value) for key, value in form.items()]
            deck += equation([(node, direction, 1), *terms])
        else:
            deck += card("BOUNDARY", [[node + 1, direction + 1]])
    return deck


def elastic_state(trial: Trial, solid: Solid, names: list[str]) -> tuple[Array, Array]:
    """The displacements of the nodes, and the stresses by cell, along it, and across it."""
    deck = structure(solid, False)
    if names == ["heat"]:
        deck += card("INITIAL CONDITIONS, TYPE=TEMPERATURE", [["nodes", 0]])
        rises = loads.temperatures(solid, solid.model["loads"]["heat"])
        loading = numbered("TEMPERATURE", rises[:, None])
    else:
        loading = calculix.nodal_forces(2 * math.pi * loads.nodal_forces(solid, names))
    displacements, stresses = calculix.solve_static(trial, deck, loading)
    return displacements[:, :2], stresses.reshape(-1, 2, 2, 2, 6).mean(axis=1)


def collapse_factor(trial: Trial, solid: Solid, names: list[str], first_yield: float) -> float:
    """The load rises until no increment converges.

    That errs on the low side, by up to the least increment. Hopeless increments take most of the
    time, so only a refined run is patient with them.
    """
    unit = float(f"{first_yield:.3g}")
    forces = 2 * math.pi * loads.nodal_forces(solid, names)
    iterations = [3, 6, 9, 12] if solid.grading.fineness == 1 else [6, 12, 12, 24]
    controls: list[list[object]] = [[*iterations, 10, 4, "", 12], [0.3, 0.3]]
    deck = structure(solid, True) + card("NSET, NSET=first", [[1]]) + card("STEP, INC=200")
    deck += card("CONTROLS, PARAMETERS=TIME INCREMENTATION", controls)
    deck += card("STATIC", [[1.0, LONGEST_PATH, 0.006, 1.0]])
    deck += calculix.nodal_forces(LONGEST_PATH * unit * forces)
    deck += card("NODE PRINT, NSET=first", [["U"]]) + card("END STEP")
    reached = float(re.findall(r"and time +(\S+)", calculix.run(trial, "collapse", deck))[-1])
    if reached >= LONGEST_PATH:
        raise PeerFailed("CalculiX found no collapse")
    return unit * reached
