"""A regular steel frame with constant floor loads and a rising wind, in kN and m."""

from typing import Any

STOREYS = 20
BAYS = 5
STOREY = 3.5
BAY = 6.0
COLUMNS = ["HEB550", "HEB450", "HEB340", "HEB260"]  # from the ground up
GIRDERS = ["IPE500", "IPE450", "IPE400", "IPE360"]
FLOOR_LOAD = 30
WIND_PER_BAY = 5
LOADING = {"loads": "wind", "constant": "floors"}


def members(bays: int) -> dict[str, dict[str, str]]:
    found = {}
    for floor in range(1, STOREYS + 1):
        tier = (floor - 1) * len(COLUMNS) // STOREYS
        for line in range(bays + 1):
            point = f"p{floor}-{line}"
            found[f"column{floor}-{line}"] = {
                "from": f"p{floor - 1}-{line}",
                "to": point,
                "section": COLUMNS[tier],
            }
            if line > 0:
                found[f"girder{floor}-{line}"] = {
                    "from": f"p{floor}-{line - 1}",
                    "to": point,
                    "section": GIRDERS[tier],
                }
    return found


def model(bays: int = BAYS) -> dict[str, Any]:
    """Without its analyses."""
    bars = members(bays)
    points = {
        f"p{floor}-{line}": [BAY * line, STOREY * floor]
        for floor in range(STOREYS + 1)
        for line in range(bays + 1)
    }
    windward = [f"p{floor}-0" for floor in range(1, STOREYS + 1)]
    return {
        "kevalas": 1,
        "units": {"length": "m", "force": "kN"},
        "materials": {"steel": {"type": "flow-plasticity", "E": 2.1e8, "yield_stress": 355e3}},
        "sections": {
            name: {"type": "profile", "material": "steel", "name": name}
            for name in COLUMNS + GIRDERS
        },
        "geometry": {"type": "frame", "points": points, "members": bars},
        "supports": {f"p0-{line}": "clamped" for line in range(bays + 1)},
        "loads": {
            "floors": {
                "at": [name for name in bars if name.startswith("girder")],
                "force": [0, -FLOOR_LOAD],
            },
            "wind": {"at": windward, "force": [WIND_PER_BAY * bays, 0]},
        },
        "probes": {"sway": f"{windward[-1]}.ux"},
    }
