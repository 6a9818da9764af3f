"""Outputs stay small, and keep their peaks and their precision."""

import base64
import json
import re
import unittest

import meshio
import numpy
from support import TUBE, Case, changed, example_text

SURVEY = numpy.array([500000.123, 6000000.456, 0])
LONG_TUBE = changed(TUBE, "[R, 50]", "[R, 1950]", "plate}", "plate, elements: 600}")


def size_of(folder, pattern="*"):
    return sum(path.stat().st_size for path in folder.rglob(pattern) if path.is_file())


def views_in(folder):
    page = (folder / "report.html").read_text()
    return [json.loads(text) for text in re.findall(r'json">(.*?)</script>', page, re.DOTALL)]


def floats(text):
    return numpy.frombuffer(base64.b64decode(text), numpy.float32)


class Sizes(Case):
    def test_a_fine_meridian_keeps_its_ends_and_peaks(self):
        model = changed(LONG_TUBE, "base: [uz]", "base: clamped")
        folder = self.outputs(self.write("fine.yaml", model))
        self.assertLess(size_of(folder, "*.vtu"), 2e6)
        self.assertLess(size_of(folder, "*.html"), 0.3e6)
        results = json.loads((folder / "results.json").read_text())
        stations = results["analyses"]["service"]["stations"]["tube"]
        rows = (folder / "service.stations.csv").read_text().count("\n") - 1
        self.assertEqual(rows, len(stations["z"]))
        self.assertGreater(rows, 1200)

        mesh = meshio.read(folder / "service.vtu")
        line = (mesh.points[:, 1] == 0) & (mesh.points[:, 0] > 0)
        z = mesh.points[line, 2]
        self.assertEqual((z.min(), z.max()), (-50, 1950))
        corners = mesh.points[mesh.cells[0].data, 2]
        self.assertAlmostEqual(numpy.ptp(corners, axis=1).sum() / 24, 2000, 1, "no gap or overlap")
        for name in ("meridional_moment", "hoop_force"):
            whole = numpy.array(stations[name])
            kept = mesh.point_data[name].ravel()[line]
            scale = numpy.abs(whole).max()
            self.assertAlmostEqual(kept.max() / scale, whole.max() / scale, 6)
            self.assertAlmostEqual(kept.min() / scale, whole.min() / scale, 6)
            misses = numpy.interp(stations["z"], z, kept) - whole
            self.assertLess(numpy.abs(misses).max(), scale / 50)

    def test_a_thinned_mode_keeps_its_waves_along_the_meridian(self):
        """A tube buckles symmetrically in half waves of 1.728 sqrt(R t), so in 116 of them."""
        model = changed(
            LONG_TUBE,
            *("{base: [uz]}", "{base: [ur, uz], rim: [ur]}"),
            *("{at: tube, pressure: sqrt(1), follower: false}", "{at: rim, force: [0, -1]}"),
            *("service: linear", "service: {type: buckling, waves: [0, 0], modes: 1}"),
        )
        folder = self.outputs(self.write("wavy.yaml", model))
        mesh = meshio.read(folder / "service.modes.0.shape.vtu")
        line = (mesh.points[:, 1] == 0) & (mesh.points[:, 0] > 0)
        (view,) = views_in(folder)
        self.assertLess(len(floats(view["motion"])), 3 * 1000)
        for radial in (mesh.point_data["displacement"][line, 0], floats(view["motion"])[::3]):
            signs = numpy.sign(radial[radial != 0])
            self.assertAlmostEqual(numpy.count_nonzero(numpy.diff(signs)) + 1, 116, delta=3)


class SurveyCoordinates(Case):
    def test_a_frame(self):
        model = example_text("frames/portal")
        moved = re.sub(r"(n\d): \[(\d), (\d)\]", r"\1: [\2 + 500000.123, \3 + 6000000.456]", model)
        near, far = (
            self.outputs(self.write(name, text), "--only", "elastic")
            for name, text in (("near.yaml", model), ("far.yaml", moved))
        )
        points = [meshio.read(folder / "elastic.vtu").points for folder in (near, far)]
        self.assertLess(numpy.abs(points[1] - SURVEY - points[0]).max(), 1e-5)
        for name in ("model.svg", "elastic.deformed.svg"):
            drawn = [
                numpy.array(re.findall(r"[ML](-?[\d.]+) (-?[\d.]+)", (folder / name).read_text()))
                for folder in (near, far)
            ]
            numpy.testing.assert_allclose(drawn[1].astype(float), drawn[0].astype(float), atol=0.11)

    def test_a_mesh(self):
        nodes = numpy.array([[0, 0, 0], [0.2, 0, 0], [0.2, 0.1, 0], [0, 0.1, 0]])
        rows = "".join(f"{i + 1}, {x}, {y}, {z}\n" for i, (x, y, z) in enumerate(nodes + SURVEY))
        self.write("far.inp", f"*Node\n{rows}*Element, type=S4\n1,1,2,3,4\n*Nset, nset=root\n1,4")
        model = """kevalas: 1
materials: {m: {type: elastic, E: 2e8, nu: 0}}
sections: {s: {type: wall, thickness: 0.01, material: m}}
geometry: {type: mesh, file: far.inp, sections: {all: s}}
supports: {root: clamped}
loads: {p: {at: all, pressure: 1}}
analyses: {a: linear}
"""
        folder = self.outputs(self.write("far.yaml", model))
        points = meshio.read(folder / "a.vtu").points
        self.assertLess(numpy.abs(points - SURVEY - nodes).max(), 1e-8)
        for view in views_in(folder):
            numpy.testing.assert_allclose(floats(view["points"]), nodes.ravel(), atol=1e-7)
        self.assertRegex((folder / "report.html").read_text(), r">6000000\.[45]\d*</td>")

    def test_a_meridian(self):
        model = changed(TUBE, "-50]", "6000000.1]", " 50]", " 6000100.1]")
        points = meshio.read(self.outputs(self.write("high.yaml", model)) / "service.vtu").points
        self.assertAlmostEqual(points[:, 2].min(), 6000000.1, 6)


unittest.main()
