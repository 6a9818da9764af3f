"""CSV and VTU files, read back by other programs and compared with results.json."""

import csv
import json
import unittest
from xml.etree import ElementTree

import meshio
import numpy
from support import Case, example, example_text


def results_in(folder):
    return json.loads((folder / "results.json").read_text())["analyses"]


def rows_of(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


class Files(Case):
    def test_meshio_reads_every_file(self):
        for name in [
            "vessels/torispherical-collapse",
            "limits/clamped-plate",
            "frames/portal",
            "published/laminated-cylinder-z33",
            "buckling/triangle-critical",
            "meshes/scordelis-lo",
            "meshes/tee-beam",
            "meshes/pinched-cylinder",
        ]:
            paths = list(self.outputs(example(name)).rglob("*.vtu"))
            self.assertTrue(paths, name)
            for path in paths:
                ElementTree.parse(path)
                mesh = meshio.read(path)
                self.assertTrue(numpy.isfinite(mesh.points).all(), path)
                self.assertEqual(
                    max(block.data.max() for block in mesh.cells) + 1, len(mesh.points), path
                )
                self.assertTrue(mesh.point_data, path)

    def test_a_meridian_is_revolved_with_its_values_and_its_path(self):
        folder = self.outputs(example("vessels/torispherical-collapse"), "--only", "collapse")
        result = results_in(folder)["collapse"]
        mesh = meshio.read(folder / "collapse.vtu")
        apex = mesh.points[:, 2].argmax()
        self.assertAlmostEqual(
            mesh.point_data["displacement"][apex, 2], result["probes"]["rise"], 6
        )
        self.assertAlmostEqual(numpy.hypot(mesh.points[:, 0], mesh.points[:, 1]).max(), 12, 4)
        self.assertAlmostEqual(mesh.points[:, 0].min(), -12, 4)
        peak = max(mesh.point_data[f"mises_stress_{face}"].max() for face in ("inner", "outer"))
        self.assertAlmostEqual(peak / result["peak_stress"]["value"], 1, 5)
        a, b, c, _ = mesh.points[mesh.cells[0].data[0]]
        self.assertGreater(numpy.dot(numpy.cross(b - a, c - a)[:2], a[:2]), 0, "normals point out")

        steps = ElementTree.parse(folder / "collapse.pvd").findall(".//DataSet")
        times = [int(step.get("timestep")) for step in steps]
        self.assertGreaterEqual(len(steps), 8)
        self.assertEqual(times, sorted(set(times)))
        for step in steps:
            frame = meshio.read(folder / step.get("file"))
            rise = frame.point_data["displacement"][frame.points[:, 2].argmax(), 2]
            self.assertLess(
                min(abs(rise - other) for other in result["path"]["probes"]["rise"]), 1e-6
            )
        self.assertEqual(frame.field_data["load_factor"][0], result["load_factor"])

        rows = rows_of(folder / "collapse.path.csv")
        self.assertEqual([float(row["load_factor"]) for row in rows], result["path"]["load_factor"])
        self.assertEqual(
            [float(row["probes.rise [in]"]) for row in rows], result["path"]["probes"]["rise"]
        )
        crown = [row for row in rows_of(folder / "collapse.stations.csv") if row["part"] == "crown"]
        self.assertEqual(
            [float(row["hoop_force [lbf/in]"]) for row in crown],
            result["stations"]["crown"]["hoop_force"],
        )

    def test_a_mode_has_its_waves_and_hardly_stretches_the_hoop(self):
        folder = self.outputs(example("buckling/winding-study"), "--only", "at45")
        mesh = meshio.read(folder / "at45.modes.0.shape.vtu")
        level = mesh.points[numpy.abs(mesh.points[:, 2] - 45).argmin(), 2]
        ring = mesh.points[:, 2] == level
        angles, first = numpy.unique(
            numpy.arctan2(mesh.points[ring, 1], mesh.points[ring, 0]), return_index=True
        )
        motion = mesh.point_data["displacement"][ring][first]
        radial = numpy.fft.rfft(motion[:, 0] * numpy.cos(angles) + motion[:, 1] * numpy.sin(angles))
        hoop = numpy.fft.rfft(motion[:, 1] * numpy.cos(angles) - motion[:, 0] * numpy.sin(angles))
        self.assertEqual(numpy.abs(radial).argmax(), 7)
        self.assertLess(abs(radial[7] + 7j * hoop[7]), 0.1 * abs(radial[7]))

        # docs/verification.md has this cylinder's load; one number of waves can be asked for alone.
        curve = {
            int(row["waves"]): float(row["load_factor"])
            for row in rows_of(folder / "at45.by_waves.csv")
        }
        self.assertEqual(min(curve, key=curve.get), 7)
        model = example_text("buckling/winding-study").replace(
            "    type: buckling\n", "    type: buckling\n    waves: [10, 10]\n", 1
        )
        alone = self.analyses(self.write("ten.yaml", model), "--only", "at45")["at45"]
        self.assertEqual(alone["modes"][0]["waves"], 10)
        self.assertAlmostEqual(curve[10] / alone["load_factor"], 1, 2)

    def test_hinges_and_sweeps_are_tables(self):
        hinges = rows_of(self.outputs(example("frames/portal")) / "sequence.hinges.csv")
        self.assertEqual([row["point"] for row in hinges], ["n5", "n4", "n3", "n1"])
        rows = rows_of(self.outputs(example("limits/bree-diagram")) / "diagram.rows.csv")
        self.assertEqual([float(row["parameters.ray"]) for row in rows], list(range(0, 100, 10)))
        self.assertEqual(rows[0]["governs"], "collapse")

    def test_a_model_chooses_its_outputs(self):
        model = example_text("limits/ring-load") + "outputs: [json, {type: vtu, segments: 4}]\n"
        folder = self.outputs(self.write("few.yaml", model))
        self.assertEqual({path.suffix for path in folder.glob("[!.]*")}, {".json", ".vtu"})
        points = meshio.read(next(folder.glob("*.vtu"))).points
        self.assertLess(numpy.abs(points[:, 0] * points[:, 1]).max(), 1e-6)


unittest.main()
