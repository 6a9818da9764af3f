"""Wound domes beside membrane theory and classical lamination theory, in N and mm."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from random import Random
from typing import Any

import numpy as np

from . import measures
from .family import Difference, Family, Quantity, log_uniform
from .formulas import Spot, evaluate, typed
from .measures import Array
from .trial import Model, Trial

CLEAR = 0.6, 0.9  # of the radius: between these the dome is clear of the bending at its edges
PRESSURE = 0.001


@dataclass(frozen=True)
class Dome:
    """An ellipsoid that is cut off at its equator and at its boss."""

    radius: float
    ratio: float
    hole: float
    sheet: Model
    laminate: Model

    def spot(self, r: Array) -> Spot:
        return {"r": r, "z": np.sqrt(self.radius**2 - r**2) / self.ratio, "s": 0 * r}


def draw(random: Random) -> Dome:
    radius = round(log_uniform(random, 500, 2000))
    thickness, opening = typed(radius / 4000), round(radius * random.uniform(0.1, 0.2))
    sheet = {"E1": log_uniform(random, 4e4, 1.6e5), "E2": 1e4, "nu12": 0.3, "G12": 5e3, "G23": 4e3}
    sheet_strength = {"Xt": 2000, "Xc": 1200, "Yt": 50, "Yc": 200, "S": 80}
    band = {"band_width": round(opening * random.uniform(0.1, 0.5)), "reference_radius": radius}
    wide = round(radius * random.uniform(0.25, 0.35))
    plies = [
        {"thickness": thickness, "geodesic": {"opening_radius": opening, **band}},
        {"thickness": thickness, "geodesic": {"opening_radius": wide, **band}},
        {
            "thickness": f"{thickness}*(0.5 + r/{radius})",
            "angle": f"{random.randint(40, 70)} + 20*r/{radius}",
            "balanced": True,
        },
    ]
    random.shuffle(plies)
    laminate: Model = {"plies": plies, "drawn_at": random.choice(["inner", "middle", "outer"])}
    if random.random() < 0.3:
        laminate["cracked_matrix"] = 0.2
    sheet_keys = {"type": "ply", **sheet, "density": 1.6e-9, "strength": sheet_strength}
    return Dome(radius, round(random.uniform(1, 1.4), 2), opening + 1, sheet_keys, laminate)


def linear(trial: Trial, dome: Dome) -> Any:
    head: Model = {"at": "rim", "shape": "ellipsoidal", "ratio": dome.ratio, "section": "skin"}
    model: Model = {
        "units": {"length": "mm", "force": "N"},
        "materials": {"sheet": dome.sheet},
        "sections": {"skin": {"type": "laminate", "material": "sheet", **dome.laminate}},
        "geometry": {
            "type": "meridian",
            "points": {"cut": [dome.radius, -dome.radius], "rim": [dome.radius, 0]},
            "segments": {"barrel": {"from": "cut", "to": "rim", "section": "skin"}},
            "heads": {"dome": {**head, "nozzle": {"radius": dome.hole}}},
        },
        "supports": {"cut": ["uz"]},
        "loads": {"gas": {"at": "all", "pressure": PRESSURE, "closed": ["dome-opening"]}},
    }
    return trial.analyse("linear", model, {"type": "linear"})


def lay(ply: Model, spot: Spot) -> tuple[Array, Array]:
    """The thickness and the angle. Each fibre of a band follows Clairaut's rule."""
    if "geodesic" not in ply:
        return evaluate(ply["thickness"], spot), np.radians(evaluate(ply["angle"], spot))
    band = ply["geodesic"]
    turns = band["opening_radius"] + np.array([[0], [band["band_width"]]])
    first, last = np.arcsin(np.minimum(turns / spot["r"], 1))
    reference = np.ptp(np.arcsin(turns / band["reference_radius"]))
    return ply["thickness"] * (last - first) / reference, (first + last) / 2


def ply_stresses(dome: Dome, r: Array) -> Array:
    """By ply, point and component, in the ply's axes. A membrane's curvature does not change."""
    spot, share = dome.spot(r), dome.laminate.get("cracked_matrix", 1)
    E1, E2, nu, G = (dome.sheet[key] for key in ("E1", "E2", "nu12", "G12"))
    Q = np.linalg.inv(
        [[1 / E1, -nu / E1, 0], [-nu / E1, 1 / (share * E2), 0], [0, 0, 1 / (share * G)]]
    )
    hoop_radius = np.hypot(r, dome.ratio**2 * spot["z"])
    curvature = (dome.ratio * dome.radius) ** 2 / hoop_radius**3
    forces = PRESSURE * hoop_radius / 2 * np.array([1 + 0 * r, 2 - hoop_radius * curvature])
    A, turned = np.zeros((len(r), 2, 2)), []
    for thickness, angle in (lay(ply, spot) for ply in dome.laminate["plies"]):
        c, s = np.cos(angle), np.sin(angle)
        T = np.transpose([[c**2, s**2], [s**2, c**2], [-2 * c * s, 2 * c * s]], (2, 0, 1))
        A += thickness[:, None, None] * T.swapaxes(1, 2) @ Q @ T
        turned.append(T)
    return np.asarray(Q @ np.array(turned) @ np.linalg.solve(A, forces.T[..., None]))[..., 0]


def compare(
    pair: Callable[[Dome, Model, Array], list[Array]], trial: Trial, dome: Dome
) -> Difference:
    results = linear(trial, dome)
    table = results["stations"]["dome-crown"]
    is_clear = np.digitize(np.divide(table["r"], dome.radius), CLEAR) == 1
    stations = {key: np.array(values)[is_clear] for key, values in table.items()}
    ours, peer = pair(dome, stations, ply_stresses(dome, stations["r"]))
    return Difference(measures.field(ours.ravel(), peer.ravel()), results["warnings"])


def stress(component: int, _: Dome, stations: Model, peer: Array) -> list[Array]:
    name = ["fiber", "transverse"][component]
    ours = [stations[f"ply{ply + 1}_{name}_stress_inner"] for ply in range(len(peer))]
    return [np.array(ours), peer[..., component]]


def fibre_ratio(dome: Dome, stations: Model, peer: Array) -> list[Array]:
    return [stations["fibre_ratio"], peer[..., 0].max(axis=0) / dome.sheet["strength"]["Xt"]]


def mass(trial: Trial, dome: Dome) -> Difference:
    results = linear(trial, dome)
    r = dome.radius * np.sin(np.linspace(np.arcsin(dome.hole / dome.radius), np.pi / 2, 4001))
    lengths = np.hypot(np.diff(r), np.diff(dome.spot(r)["z"]))
    middles = dome.spot((r[1:] + r[:-1]) / 2)
    thickness = sum(lay(ply, middles)[0] for ply in dome.laminate["plies"])
    peer = dome.sheet["density"] * 2 * np.pi * (middles["r"] * thickness) @ lengths
    ours = results["takeoff"]["parts"]["dome-crown"]["mass"]
    return Difference(1 - ours / peer, results["warnings"])


FAMILY = Family[Dome](
    draw,
    lambda dome: dome,
    [
        Quantity("Mass", mass),
        Quantity("Stresses along the fibres", partial(compare, partial(stress, 0))),
        Quantity("Stresses across the fibres", partial(compare, partial(stress, 1))),
        Quantity("`fibre_ratio`", partial(compare, fibre_ratio)),
    ],
    count=40,
)
