"""All that was written against a release still works. Nothing in a release's folder may change."""

import os
import shutil
import subprocess
import unittest
from pathlib import Path

from promised import Headers, names
from support import KEVALAS, SOURCE, Case, changed

RELEASES = [path.parent for path in SOURCE.glob("tests/released/*/client.c")]
TODAY = [SOURCE / "sdk/include", SOURCE / "framework/include"]


def built(release):
    return Path(os.environ["KEVALAS_BUILD"], "tests/released", release.name)


class Promises(Case):
    def test_there_is_an_old_plugin_of_each_kind(self):
        def kinds(manifests):
            return {
                line
                for path in manifests
                for line in path.read_text().splitlines()
                if line.startswith("kind:")
            }

        self.assertEqual(
            kinds(SOURCE.glob("tests/released/*/plugins/*/plugin.yaml")),
            kinds(SOURCE.glob("plugins/*/*/plugin.yaml")),
        )

    def test_models_run_and_no_name_is_lost(self):
        for release in RELEASES:
            promised = set((release / "names.txt").read_text().splitlines())
            self.assertEqual(promised - names(KEVALAS, built(release), release), set())

    def test_declarations_only_grow(self):
        for release in RELEASES:
            self.assertEqual(list(Headers(release / "include").breaches(Headers(*TODAY))), [])

    def test_breaches_are_seen(self):
        old = Headers(*TODAY)
        for header, before, after, breaches in [
            ("element.h", "bool held;", "bool held; int more;", ["struct kv_unknown"]),
            ("geometry.h", "size_t node_count;", "int node_count;", ["struct kv_cell"]),
            ("geometry.h", "} kv_cell;", "int more; } kv_cell;", []),
            ("solver.h", "} kv_solver;", "void (*more)(void); } kv_solver;", []),
            ("context.h", "KV_RETRY, ", "KV_MORE, KV_RETRY, ", ["enum KV_OK = 0"]),
            ("solver.h", "1e-14", "1e-12", ["macro KV_NULL_PIVOT"]),
            ("services.def", "KV_PROCEDURE(kv_lock, (void), ())", "", ["struct kv_services"]),
            ("context.h", "void kv_progress(", "int kv_progress(", ["kv_progress"]),
        ]:
            with self.subTest(after):
                shutil.copytree(TODAY[0], self.folder, dirs_exist_ok=True)
                path = self.folder / "kevalas" / header
                path.write_text(changed(path.read_text(), before, after))
                found = list(old.breaches(Headers(self.folder, TODAY[1])))
                self.assertEqual(len(found), len(breaches), found)
                for text, part in zip(found, breaches):
                    self.assertIn(part, text)

    def test_old_programs_run(self):
        for release in RELEASES:
            done = subprocess.run(
                [built(release) / "client", release / "models/old-column.yaml"],
                env={**os.environ, "KEVALAS_PLUGIN_PATH": str(built(release))},
                capture_output=True,
                text=True,
                check=True,
            )
            self.assertEqual(done.stdout, "25.0000\n")

    def test_old_plugins_write_and_are_drawn(self):
        for release in RELEASES:
            folder = self.outputs(
                release / "models/old-chain.yaml", "--plugin-path", built(release)
            )
            self.assertRegex(
                (folder / "list.txt").read_text(), r"^Chain\nclimb ok [1-9]\d*\nfollow ok"
            )
            self.assertIn("travel [mm]", (folder / "climb.ramp.csv").read_text())
            for words in "The ramp is climbed.", "Travel (mm)", "Pull (N)":
                self.assertIn(words, (folder / "report.html").read_text())


unittest.main()
