"""Small frames for the tests of members' sections, in newtons and millimetres."""

import json

E = 2e5
G = E / 2.6
YIELD = 235.0
EXPANSION = 1e-5
STEEL = {
    "type": "flow-plasticity",
    "E": E,
    "nu": 0.3,
    "yield_stress": YIELD,
    "expansion": EXPANSION,
}
ELASTIC = {"type": "elastic", "E": E, "nu": 0.3, "expansion": EXPANSION}


def plates(shape, depth, width, web, flange, **more):
    return {"shape": shape, "depth": depth, "width": width, "web": web, "flange": flange, **more}


def cantilevers(sections, loads, analyses, length=1000, material=None, **more):
    """Side by side, from `rootN` to `tipN`. In a load or an analysis, # stands for each N."""
    numbers = range(len(sections))

    def each(entries):
        texts = [json.dumps(entries).replace("#", str(n)) for n in numbers]
        return {key: value for text in texts for key, value in json.loads(text).items()}

    model = {
        "kevalas": 1,
        "units": {"length": "mm", "force": "N"},
        "materials": {"steel": material or STEEL},
        "sections": {
            f"section{n}": {"type": "profile", "material": "steel", **sections[n]} for n in numbers
        },
        "geometry": {
            "type": "frame",
            "points": {
                f"{end}{n}": [x, 1000 * n]
                for n in numbers
                for end, x in (("root", 0), ("tip", length))
            },
            "members": each({"arm#": {"from": "root#", "to": "tip#", "section": "section#"}}),
        },
        "supports": each({"root#": "clamped"}),
        "loads": each(loads),
        "probes": each(
            {
                "ux#": "tip#.ux",
                "uy#": "tip#.uy",
                "rot#": "tip#.rot",
                "use#": {"at": "root#", "quantity": "utilisation"},
                "stress#": {"at": "root#", "quantity": "mises_stress"},
            }
        ),
        "analyses": each(analyses),
    }
    return json.dumps({**model, **more}, indent=1, ensure_ascii=False)


def at_tip(axial=0, across=0, moment=0):
    """The axial force and the moment have the signs of the member's own."""
    parts = [{"at": "tip#", "force": [axial, across]}] if axial or across else []
    return parts + ([{"at": "tip#", "moment": moment}] if moment else [])


def integral(function, start, end, steps=2000):
    step = (end - start) / steps
    return step * sum(function(start + (i + 0.5) * step) for i in range(steps))


class Plates:
    """Rectangles (width, height), stacked along the normal."""

    def __init__(self, *plates):
        self.spans = []
        self.depth = 0
        for width, height in plates:
            self.spans.append((width, self.depth, self.depth + height))
            self.depth += height
        self.area = sum(width * height for width, height in plates)
        self.centroid = self.total(lambda z: z * z / 2) / self.area
        self.inertia = self.total(lambda z: (z - self.centroid) ** 3 / 3)

    def total(self, primitive):
        return sum(b * (primitive(top) - primitive(bottom)) for b, bottom, top in self.spans)

    def plastic(self, axis):
        """N and M over the yield stress, with tension beyond the axis."""
        axial = self.total(lambda z: abs(z - axis))
        about_axis = self.total(lambda z: (z - axis) * abs(z - axis) / 2)
        return axial, about_axis + axial * (axis - self.centroid)

    def plastic_modulus(self):
        left = self.area / 2
        for width, bottom, top in self.spans:
            if left <= width * (top - bottom):
                return self.plastic(bottom + left / width)[1]
            left -= width * (top - bottom)
        raise AssertionError
