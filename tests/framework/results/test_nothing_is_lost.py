"""Interrupts, kills, full disks and folders that cannot be written."""

import json
import resource
import signal
import subprocess
import unittest

from support import KEVALAS, TUBE, Case, changed

PATH = (
    TUBE
    + """  slow: {type: nonlinear, until: {load_factor: 2}, max_steps: 1e6,
         strategy: {type: newton, steps: 100000}}
  later: linear
"""
)
ROWS = 60
SWEEP = (
    changed(TUBE, "shape: line", "elements: 50")
    + f"""  study:
    type: sweep
    vary: {{t: {{from: 1, to: {1 + (ROWS - 1) / 10}, step: 0.1}}}}
    run: {{type: nonlinear, until: {{load_factor: 1}}, strategy: {{type: newton, steps: 10}}}}
"""
)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def disk_of(size):
    """No file can grow beyond this."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class NothingIsLost(Case):
    def stop(self, model, cue, sent, *options, times=5):
        """Sends a signal when progress has shown the cue so often. Gives the exit status."""
        command = [KEVALAS, "run", self.write("model.yaml", model), "-v", *map(str, options)]
        with subprocess.Popen(
            command, cwd=self.folder, text=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
        ) as run:
            for _ in range(times):
                self.assertTrue(any(cue in line for line in run.stderr), "the cue never came")
            run.send_signal(sent)
            run.communicate()
        return run.returncode

    def results(self):
        return json.loads((self.folder / "model.out/results.json").read_text())

    def test_a_path_keeps_its_steps(self):
        for sent in signal.SIGINT, signal.SIGTERM:
            self.assertEqual(self.stop(PATH, "step ", sent), 128 + sent)
            results = self.results()
            path = results["analyses"]["slow"]["path"]
            self.assertEqual(
                [results["status"], *(one["status"] for one in results["analyses"].values())],
                ["interrupted", "ok", "interrupted", "interrupted"],
            )
            self.assertGreaterEqual(len(path["load_factor"]), 5)
            self.assertAlmostEqual(path["probes"]["bulge"][-1] / path["load_factor"][-1], 0.05)
            self.assertIn("interrupted", (self.folder / "model.out/report.html").read_text())

    def test_a_sweep_is_resumed(self):
        whole = self.analyses(self.write("model.yaml", SWEEP))["study"]["rows"]
        for sent, jobs in (signal.SIGINT, "1"), (signal.SIGTERM, "2"), (signal.SIGKILL, "1"):
            self.stop(SWEEP, f" of {ROWS}", sent, "--jobs", jobs)
            if sent != signal.SIGKILL:
                study = self.results()["analyses"]["study"]
                self.assertEqual(study["status"], "interrupted")
                self.assertIn(study["finished_rows"], range(4, ROWS))
                self.assertTrue(all(row in whole for row in study["rows"]))
            refused = self.kevalas("run", "model.yaml", "--resume", "--set", "R=99", status=2)
            self.assertIn("are of another model", refused.stderr)
            resumed = self.kevalas("run", "model.yaml", "--resume", "-v", "--jobs", 1)
            self.assertLess(resumed.stderr.count("step 10"), ROWS - 3)
            self.assertEqual(self.results()["analyses"]["study"]["rows"], whole)
            self.assertFalse(list(self.folder.glob("model.out/.kevalas-rows*")))

    def test_rows_outlast_a_run_that_forgets_them(self):
        self.stop(SWEEP, f" of {ROWS}", signal.SIGKILL, "--jobs", 1, times=20)
        self.stop(SWEEP, f" of {ROWS}", signal.SIGKILL, "--jobs", 1, times=2)
        self.stop(SWEEP, f" of {ROWS}", signal.SIGINT, "--set", "R=99", times=2)
        resumed = self.kevalas("run", "model.yaml", "--resume", "-v", "--jobs", 1)
        self.assertLessEqual(resumed.stderr.count("step 10"), ROWS - 19)
        self.assertEqual(len(self.results()["analyses"]["study"]["rows"]), ROWS)

    def test_a_killed_run_keeps_its_finished_analyses(self):
        folder = self.outputs(self.write("model.yaml", changed(TUBE, "R: 100", "R: 200")))
        earlier = (folder / "results.json").read_text()
        for _ in range(2):
            self.stop(PATH, "step ", signal.SIGKILL)
            results = self.results()
            self.assertEqual(results["status"], "interrupted")
            self.assertEqual(list(results["analyses"]), ["service"])
            self.assertAlmostEqual(results["analyses"]["service"]["probes"]["bulge"], 0.05)
            self.assertEqual((folder / ".kevalas-previous.json").read_text(), earlier)
        self.outputs(self.write("model.yaml", TUBE))
        self.assertEqual(self.results()["status"], "ok")
        self.assertFalse((folder / ".kevalas-previous.json").exists())

    def test_a_full_disk_leaves_the_last_results(self):
        folder = self.outputs(self.write("model.yaml", TUBE))
        before = contents(folder)
        self.write("model.yaml", changed(TUBE, "shape: line", "elements: 400"))
        early = self.kevalas("run", "model.yaml", "-v", status=2, preexec_fn=disk_of(1000))
        self.assertIn("cannot write to the folder", early.stderr)
        self.assertNotIn("service", early.stdout + early.stderr)
        late = self.kevalas("run", "model.yaml", status=1, preexec_fn=disk_of(100000))
        self.assertIn("cannot write the file", late.stderr)
        self.assertIn("probes.bulge", late.stdout)
        self.assertEqual(contents(folder), before)

    def test_a_folder_that_cannot_be_made_is_found_first(self):
        done = self.kevalas("run", self.write("model.yaml", PATH), "-o", "model.yaml/out", status=2)
        self.assertIn("model.yaml/out", done.stderr)
        self.assertEqual(done.stdout, "")

    def test_only_files_of_the_last_run_are_removed(self):
        folder = self.outputs(self.write("model.yaml", TUBE))
        self.assertTrue(list(folder.glob("service*")))
        (folder / "notes.csv").write_text("mine")
        self.outputs(self.write("model.yaml", changed(TUBE, "service", "other")))
        self.assertFalse(list(folder.glob("service*")))
        self.assertEqual((folder / "notes.csv").read_text(), "mine")


unittest.main()
