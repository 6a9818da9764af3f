"""Shells of revolution beside CalculiX's solids."""

from dataclasses import replace
from functools import partial

from .. import measures
from ..family import Cause, Difference, Family, Quantity
from ..trial import Model, Trial
from . import axisymmetric, harmonics, sector
from .draw import draw_vessel
from .elastic import ELASTIC, displacements, ring_stresses, stresses
from .solid import Grading
from .vessel import Vessel, analyse, layered, on_mid_surface, thinner

PLASTIC = Grading(first=0.1, growth=0.35, longest=4, layers=3)
BUCKLING = Grading(first=0.4, growth=0.4, longest=0.7, layers=1)


def collapse(kind: str, trial: Trial, vessel: Vessel) -> Difference:
    loads = vessel.loads("service")
    analysis: Model = {"type": kind, "loads": loads}
    if vessel.limit_surface:
        analysis["yield"] = vessel.limit_surface
    results = analyse(trial, vessel, kind, analysis)
    elastic_stresses = axisymmetric.elastic_state(trial, vessel.solid(ELASTIC), loads)[1]
    strength = vessel.model["materials"]["steel"]["yield_stress"]
    first_yield = strength / measures.mises(elastic_stresses).max()
    # The Gauss points of three layers overstate a plastic moment by 1.7%; those of four are exact.
    grading = PLASTIC if vessel.fineness == 1 else replace(PLASTIC, layers=4)
    peer = axisymmetric.collapse_factor(trial, vessel.solid(grading), loads, first_yield)
    factor = results["max_load_factor" if kind == "nonlinear" else "load_factor"]
    return Difference(measures.capacity(factor, peer), results["warnings"])


def buckling(follows: bool, trial: Trial, vessel: Vessel) -> Difference:
    """No fluid keeps its direction, so such a load has no face to wet."""
    loads = vessel.buckling_loads
    solid = (vessel if follows else on_mid_surface(vessel)).solid(BUCKLING)
    name = "buckling" if follows else "buckling-dead"
    results = analyse(trial, vessel, name, {"type": "buckling", "loads": loads}, follows)
    peer, waves = harmonics.lowest_mode(solid, loads, follows)
    if not follows:
        peer = sector.buckling_factor(trial, solid, loads, waves, peer)
    return Difference(measures.capacity(results["load_factor"], peer), results["warnings"])


THICK: list[Cause[Vessel]] = [
    ("pressure on the mid-surface, since the peer agrees if it is put there", on_mid_surface),
    ("shell theory, since the same vessel with a quarter of the thickness agrees", thinner),
]
SURFACE: list[Cause[Vessel]] = [
    ("Ilyushin's surface, since `yield: layered` agrees", layered),
    ("Ilyushin's surface and shell theory together", lambda vessel: layered(thinner(vessel))),
]
THEORY = "too thick for|as the ring"
MODES = f"{THEORY}|taken to have a rigid section"
RESPONSES = [
    ("Displacements", displacements, THEORY),
    ("Stresses", stresses, f"{THEORY}|is a thick wall"),
    ("Ring stresses", ring_stresses, "as the ring"),
]
FAMILY = Family[Vessel](
    lambda random: Vessel(*draw_vessel(random)),
    lambda vessel: replace(vessel, fineness=2),
    [
        *(
            Quantity(f"{name}, {case}", partial(measure, case), warning, THICK)
            for name, measure, warning in RESPONSES
            for case in ("service", "heat")
        ),
        Quantity("Collapse by `nonlinear`", partial(collapse, "nonlinear"), THEORY, THICK[1:]),
        Quantity("Collapse by `limit`", partial(collapse, "limit"), THEORY, SURFACE),
        Quantity("Buckling, loads of fixed direction", partial(buckling, False), MODES, THICK[1:]),
        Quantity("Buckling, fluids that follow", partial(buckling, True), MODES, THICK),
    ],
)
