"""A release's own plugins, linked with its own helpers, work together with today's.

In the models under `mixed`, `$kind` follows the name of each plugin that the release's `bundled`
has too. It is replaced by nothing for today's plugin, and by a suffix for the release's."""

import json
import re
import string
import unittest

from releases import RELEASES, built
from support import Case

SUFFIX = "-released"


def plugin_path(release):
    return "--plugin-path", f"{built(release)}-bundled"


def mixtures(kinds):
    """Which kinds are old. Each meets today's others, and so every pair meets in both ways."""
    return [*({kind} for kind in sorted(kinds)), kinds - {"element"}, kinds]


def kinds_in(model):
    return set(re.findall(r"\$(\w+)", model.read_text()))


class Mixed(Case):
    def mix(self, model, old, more=""):
        suffixes = {kind: SUFFIX if kind in old else "" for kind in kinds_in(model)}
        text = string.Template(model.read_text()).substitute(suffixes)
        return self.write(model.name, text + more)

    def check_mixture(self, release, model, old):
        mixed = self.mix(model, old, "solver: band\n")  # it is the quickest on these
        done = self.kevalas("run", mixed, "--json", *plugin_path(release))
        results = json.loads(done.stdout)
        self.assertTrue(results["expectations"])
        used = [name for name in results["plugins"] if name.endswith(SUFFIX)]
        self.assertGreaterEqual(len(used), len(old), used)

    def test_mixtures_meet_their_references(self):
        for release in RELEASES:
            for model in sorted(release.glob("mixed/*.yaml")):
                for old in mixtures(kinds_in(model)):
                    with self.subTest(release=release.name, model=model.name, old=old):
                        self.check_mixture(release, model, old)

    def test_an_old_writer_writes_todays_results(self):
        for release in RELEASES:
            model = self.mix(release / "mixed/vogel.yaml", set(), f"outputs: csv{SUFFIX}\n")
            table = self.outputs(model, *plugin_path(release)) / "fibres.path.csv"
            header, *rows = (line.split(",") for line in table.read_text().splitlines())
            peak = max(float(row[header.index("load_factor")]) for row in rows)
            self.assertAlmostEqual(peak, 1.023, delta=0.005)

    def test_todays_writers_write_old_results(self):
        for release in RELEASES:
            for model in sorted(release.glob("mixed/*.yaml")):
                folder = self.outputs(self.mix(model, kinds_in(model)), *plugin_path(release))
                self.assertIn("<svg", (folder / "report.html").read_text())
                for pattern in "*.csv", "*.vtu":
                    self.assertTrue(list(folder.glob(pattern)), f"{model.name}: {pattern}")


unittest.main()
