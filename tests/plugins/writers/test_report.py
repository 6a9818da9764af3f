"""Reports in a real browser, and names that are not to be taken for markup, paths or formulas."""

import csv
import html
import json
import re
import subprocess
import unittest
from xml.etree import ElementTree

import meshio
from support import IS_SANITIZED, Case, example, example_text

# It turns each view, and says whether there was a picture and whether that changed.
PROBE = """<script>
const views = [...document.querySelectorAll("figure.view canvas")];
const before = views.map((canvas) => canvas.toDataURL());
window.requestAnimationFrame = (draw) => draw();
for (const canvas of views) {
  canvas.dispatchEvent(new PointerEvent("pointermove", { buttons: 1, movementX: 60 }));
}
const turned = views.filter(
  (canvas, i) => before[i].length > 20000 && canvas.toDataURL() !== before[i]);
const fetched = performance.getEntriesByType("resource").length;
document.body.dataset.seen = `${turned.length} of ${views.length} views, ${fetched} fetched`;
</script>"""

# For each example: its 3-D views, and words that its figures and answers must have.
EXPECTED = {
    "vessels/torispherical-collapse": (
        0,
        [
            "pressure 433",
            "psi",
            "The meridian",
            "Plastic zones",
            "Twice elastic slope",
            "Hoop stress (psi)",
        ],
    ),
    "materials/creeping-tube": (0, ["against time"]),
    "paths/cap-snap-through": (0, ["Maximum 24.8", "Minimum 14.9", "Deformed shape"]),
    "frames/portal": (
        0,
        [
            "Mechanism",
            "(lower bound)",
            "(upper bound)",
            "Hinges are numbered",
            "Moment (kNm)",
            "Residual forces",
            "Sections",
            "Shakes down",
        ],
    ),
    "buckling/winding-study": (
        1,
        ["against the number of waves", "against winding", "Best 0.0701"],
    ),
    "buckling/lightest-tube": (1, ["volume against t"]),
    "published/cap-bifurcation": (1, ["Bifurcation 0.77", "2 waves"]),
    "limits/bree-diagram": (0, ["ratcheting", "alternating plasticity"]),
    "meshes/scordelis-lo": (2, ["The model", "The deformed shell"]),
}

NAMES = [
    "</script><script>console.error(1)</script>",
    "=SUM(A1), \"a\" & 'b' {{title}}",
    "../../up/and\\down",
    "]]><!-- \u017e\u0001",
    "x" * 400,
]


class Report(Case):
    def open_in_browser(self, folder, views):
        """Gives the page's text."""
        page = (folder / "report.html").read_text()
        for figure in re.findall(r"<svg.*?</svg>", page, re.DOTALL):
            ElementTree.fromstring(figure)
            self.assertNotRegex(figure, r"[ML\" ]-?(nan|inf)\b")
        for path in folder.glob("*.svg"):
            ElementTree.parse(path)
        if not IS_SANITIZED:
            probed = self.write("probed.html", page + PROBE)
            done = subprocess.run(
                [
                    "chromium",
                    "--headless",
                    "--no-sandbox",
                    "--disable-gpu",
                    f"--user-data-dir={self.folder}/profile",
                    "--enable-logging=stderr",
                    "--dump-dom",
                    probed.as_uri(),
                ],
                capture_output=True,
                text=True,
                check=True,
                timeout=120,
            )
            self.assertNotIn(":CONSOLE", done.stderr)
            self.assertIn(f'data-seen="{views} of {views} views, 0 fetched"', done.stdout)
        return html.unescape(re.sub(r"<[^>]*>", "", page))

    def test_every_kind_of_analysis(self):
        for name, (views, fragments) in EXPECTED.items():
            with self.subTest(name):
                text = self.open_in_browser(self.outputs(example(name)), views)
                for fragment in [
                    *fragments,
                    "Equilibrium error",
                    "Plugins: ",
                    example(name).read_text(),
                ]:
                    self.assertTrue(fragment in text, fragment)

    def test_a_map_over_two_parameters_and_a_failure(self):
        model = example_text("vessels/torispherical-collapse").replace("source:", "#") + (
            "  map: {type: sweep, vary: {t: [0.2, 0.25, -1], crown: [22, 24]}, run: linear,\n"
            "        minimize: peak_stress.value}\n"
            "  greedy: {type: nonlinear, until: {load_factor: 900}}\n"
        )
        folder = self.outputs(self.write("study.yaml", model), status=1)
        text = self.open_in_browser(folder, 0)
        for fragment in ["over t and crown", "Grey runs failed", "No answer: the load factor 900"]:
            self.assertTrue(fragment in text, fragment)
        self.assertTrue((folder / "map.rows.map.svg").exists())

    def test_check_draws_the_model_and_leaves_a_run_alone(self):
        model = example("frames/hall")
        self.kevalas("check", model, "-o", "drawn")
        text = self.open_in_browser(self.folder / "drawn", 0)
        self.assertTrue("checked, but not solved" in text and "west-rafter" in text)
        self.assertFalse((self.folder / "drawn/results.json").exists())
        folder = self.outputs(model, "--only", "as-drawn")
        before = {path: path.read_bytes() for path in folder.glob("*.*") if path.is_file()}
        self.kevalas("check", model, "-o", folder)
        self.assertEqual({path: path.read_bytes() for path in before}, before)

    def test_names_stay_plain_text(self):
        first, second, third, fourth, fifth = NAMES
        model = {
            "kevalas": 1,
            "title": first + second,
            "materials": {
                first: {"type": "flow-plasticity", "E": 2e5, "nu": 0.3, "yield_stress": 250}
            },
            "sections": {third: {"type": "wall", "thickness": 1, "material": first}},
            "geometry": {
                "type": "meridian",
                "points": {first: [100, 0], fourth: [100, 100]},
                "segments": {second: {"from": first, "to": fourth, "section": third}},
            },
            "supports": {first: "clamped"},
            "loads": {fourth: {"at": second, "pressure": -0.1}},
            "probes": {name: {"at": fourth, "quantity": "ur"} for name in NAMES},
            "analyses": {
                third: {"type": "nonlinear", "until": {"load_factor": 2}},
                first: "buckling",
                second: "limit",
                fifth: "linear",
                fifth + "y": "linear",
                "A": "linear",
                "a": "linear",
            },
        }
        folder = self.outputs(self.write("names.yaml", json.dumps(model)))
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"names.yaml", "names.out"})
        names = [path.name.lower() for path in folder.iterdir()]
        self.assertEqual(len(names), len(set(names)))
        for name in names:
            self.assertRegex(name, r"^[\w.-]{1,120}$")
        results = json.loads((folder / "results.json").read_text())
        self.assertEqual(results["title"], first + second)
        self.assertEqual(list(results["analyses"]), list(model["analyses"]))
        self.assertEqual(len(list(folder.glob("[xaA]*.vtu"))), 4)
        for path in folder.rglob("*.vtu"):
            meshio.read(path)
        for path in folder.glob("*.pvd"):
            for step in ElementTree.parse(path).findall(".//DataSet"):
                self.assertTrue((folder / step.get("file")).exists())
        with open(folder / "A.stations.csv", newline="", encoding="utf-8") as file:
            self.assertEqual({row["part"] for row in csv.DictReader(file)}, {"'" + second})
        self.assertTrue(first + second in self.open_in_browser(folder, 1))


unittest.main()
