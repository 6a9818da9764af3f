"""Shells of revolution beside CalculiX's solids."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from .. import measures
from ..family import Cause, Difference, Family, Quantity
from ..trial import Model, Trial
from . import axisymmetric, drawings, elastic, harmonics, sector
from .draw import draw_vessel
from .solid import Grading
from .vessel import Vessel, analyse, layered, on_mid_surface, thinner

PLASTIC = Grading(first=0.1, growth=0.35, longest=4, layers=3)
BUCKLING = Grading(first=0.4, growth=0.4, longest=0.7, layers=1)


def plastic(kind: str, trial: Trial, vessel: Vessel) -> tuple[float, list[str]]:
    analysis: Model = {"type": kind, "loads": vessel.loads("service")}
    if vessel.limit_surface and kind == "limit":
        analysis["yield"] = vessel.limit_surface
    results = analyse(trial, vessel, kind, analysis)
    return results["max_load_factor" if kind == "nonlinear" else "load_factor"], results["warnings"]


def peer_collapse(trial: Trial, vessel: Vessel) -> float:
    """On a bed, Kevalas's own path is the only reference."""
    if vessel.bed:
        return plastic("nonlinear", trial, vessel)[0]
    loads = vessel.loads("service")
    elastic_stresses = elastic.peer_state(trial, vessel, "service")[2]
    strength = vessel.model["materials"]["steel"]["yield_stress"]
    first_yield = strength / measures.mises(elastic_stresses).max()
    # The Gauss points of three layers overstate a plastic moment by 1.7%; those of four are exact.
    grading = PLASTIC if vessel.fineness == 1 else replace(PLASTIC, layers=4)
    return axisymmetric.collapse_factor(trial, vessel.solid(grading), loads, first_yield)


def collapse(kind: str, trial: Trial, vessel: Vessel) -> Difference | None:
    if vessel.bed and kind == "nonlinear":
        return None
    factor, warnings = plastic(kind, trial, vessel)
    return Difference(measures.capacity(factor, peer_collapse(trial, vessel)), warnings)


def shakedown(trial: Trial, vessel: Vessel) -> Difference | None:
    """Loads that rise from zero together shake down up to collapse, or to twice first yield."""
    if isinstance(vessel.bed, dict):
        return None
    cycle = [vessel.model["loads"][name] for name in vessel.loads("service")]
    model = {**vessel.model, "geometry": vessel.geometry, "loads": {"cycle": cycle}}
    analysis = {"type": "shakedown", "ranges": {"cycle": [0, 1]}, "yield": "layered"}
    results = trial.analyse("shakedown", model, analysis)
    peak = elastic.analyse_linear(trial, vessel, "service")["peak_stress"]["value"]
    alternating = 2 * vessel.model["materials"]["steel"]["yield_stress"] / peak
    peer = min(alternating, peer_collapse(trial, vessel))
    return Difference(measures.capacity(results["load_factor"], peer), results["warnings"])


def buckling(follows: bool, trial: Trial, vessel: Vessel) -> Difference | None:
    """No fluid keeps its direction, so such a load has no face to wet."""
    loads = vessel.buckling_loads
    if not loads:
        return None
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
    (
        "shell theory, since the same vessel with a sixteenth of the thickness agrees",
        lambda vessel: thinner(thinner(vessel)),
    ),
]
SURFACE: list[Cause[Vessel]] = [
    ("Ilyushin's surface, since `yield: layered` agrees", layered),
    ("Ilyushin's surface and shell theory together", lambda vessel: layered(thinner(vessel))),
]
THEORY = "too thick for|as the ring"
MODES = f"{THEORY}|taken to have a rigid section"
FACES = f"{THEORY}|is a thick wall"
RESPONSES: list[tuple[str, Callable[..., Difference | None], str]] = [
    ("Displacements", elastic.displacements, THEORY),
    ("Stresses", partial(elastic.stresses, elastic.MISES), FACES),
    ("Ring stresses", elastic.ring_stresses, "as the ring"),
]
PATH = Quantity("Collapse by `nonlinear`", partial(collapse, "nonlinear"), THEORY, THICK[1:])


def responses(causes: list[Cause[Vessel]]) -> list[Quantity[Vessel]]:
    return [
        Quantity(f"{name}, {case}", partial(measure, case), warning, causes)
        for name, measure, warning in RESPONSES
        for case in ("service", "heat")
    ]


def refined(vessel: Vessel) -> Vessel:
    return replace(vessel, fineness=2)


FAMILY = Family[Vessel](
    draw_vessel,
    refined,
    [
        *responses(THICK),
        PATH,
        Quantity("Collapse by `limit`", partial(collapse, "limit"), THEORY, SURFACE),
        Quantity("Buckling, loads of fixed direction", partial(buckling, False), MODES, THICK[1:]),
        Quantity("Buckling, fluids that follow", partial(buckling, True), MODES, THICK),
    ],
)
DRAWINGS = Family[Vessel](
    drawings.draw,
    refined,
    [
        Quantity("Shape, in thicknesses", elastic.shape),
        Quantity("Masses and volumes", elastic.masses),
        *responses(THICK[1:]),
        Quantity(
            "Tresca's and principal stresses",
            partial(elastic.stresses, elastic.PRINCIPAL, "service"),
            FACES,
            THICK[1:],
        ),
        PATH,
        Quantity("Collapse by `limit`", partial(collapse, "limit"), THEORY, THICK[1:]),
        Quantity("Shakedown", shakedown, THEORY, THICK[1:]),
        Quantity("Buckling, fluids that follow", partial(buckling, True), MODES, THICK[1:]),
    ],
    count=40,
)
