"""MUMPS's errors are cured where more workspace does that, and are otherwise explained."""

import json
import os
import resource
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import KEVALAS, TUBE, Case, example, example_text

ANALYSE, FACTORIZE, SOLVE = 1, 2, 3
NEVER = 10**9
HAS_MPI = subprocess.run([KEVALAS, "describe", "mumps-mpi"], capture_output=True).returncode == 0
TWO_RANKS = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--quiet", "-n", "2"]


class Errors(Case):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.mock = f"{folder.name}/failing_system.so"
        source = Path(__file__).with_name("failing_system.c")
        subprocess.run(["cc", "-shared", "-fPIC", source, "-o", cls.mock], check=True)

    def run_with(self, model, status, ranks=(), preexec_fn=None, **settings):
        """The sanitizers are told to bear with the mock, and with Open MPI's leaks."""
        settings["ASAN_OPTIONS"] = "verify_asan_link_order=0:detect_leaks=0"
        settings["LD_PRELOAD"] = self.mock
        path = self.write("model.yaml", model)
        assignments = [f"{name}={value}" for name, value in settings.items()]
        done = subprocess.run(
            [*ranks, "env", *assignments, KEVALAS, "run", path, "--json"],
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=120,
            preexec_fn=preexec_fn,
        )
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def fail_tube(self, job, error, cure, status, ranks=()):
        model = TUBE + f"solver: {'mumps-mpi' if ranks else 'mumps'}\n"
        return self.run_with(
            model, status, ranks, FAILING_JOB=job, FAILING_ERROR=error, CURING_PERCENT=cure
        )

    def assert_cured(self, job, error, ranks=()):
        results = json.loads(self.fail_tube(job, error, 300, 0, ranks).stdout)
        self.assertAlmostEqual(results["analyses"]["service"]["probes"]["bulge"], 0.05, 6)

    def test_more_workspace_is_tried(self):
        for error in [-8, -9, -17, -20]:
            self.assert_cured(FACTORIZE, error)
        for error in [-11, -14, -17, -20]:
            self.assert_cured(SOLVE, error)

    @unittest.skipUnless(HAS_MPI, "mumps-mpi is not built")
    def test_ranks_try_more_workspace_together(self):
        self.assert_cured(FACTORIZE, -17, TWO_RANKS)
        self.assert_cured(SOLVE, -20, TWO_RANKS)

    def test_the_others_have_plain_words(self):
        for job, error, words in [
            (ANALYSE, -5, "ran out of memory while ordering"),
            (ANALYSE, -7, "ran out of memory while ordering"),
            (ANALYSE, -50, "try another 'ordering'"),
            (ANALYSE, -51, "use a coarser mesh"),
            (FACTORIZE, -13, "ran out of memory"),
            (FACTORIZE, -17, "needs more workspace than"),
            (FACTORIZE, -53, "please report this"),
            (SOLVE, -11, "needs more workspace than"),
        ]:
            self.assertRegex(self.fail_tube(job, error, NEVER, 1).stderr, f"{words}.*error {error}")

    def on_disk(self, solver="mumps"):
        """Its factors take about 4 MB."""
        (self.folder / "factors").mkdir()
        shutil.copy(example("meshes/pinched-cylinder").with_suffix(".msh"), self.folder)
        options = f"solver: {{type: {solver}, out_of_core: true, folder: factors}}\n"
        return example_text("meshes/pinched-cylinder") + options

    def test_a_small_disk_is_refused_first(self):
        said = self.run_with(self.on_disk(), 1, FREE_BYTES=1100000).stderr
        self.assertRegex(said, r"about [\d.]+ MB .* folder 'factors', which has only 1.1 MB free")

    @unittest.skipUnless(HAS_MPI, "mumps-mpi is not built")
    def test_ranks_share_the_disk(self):
        """Either rank's part would fit."""
        said = self.run_with(self.on_disk("mumps-mpi"), 1, TWO_RANKS, FREE_BYTES=3000000).stderr
        self.assertEqual(said.count("which has only 3.0 MB free"), 1)

    def test_so_is_a_limit_on_files(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (10**6, 10**6))

        said = self.run_with(self.on_disk(), 1, preexec_fn=limit).stderr
        self.assertRegex(said, r"folder 'factors', and this process may write only 1.0 MB")

    def test_a_disk_that_fills_later_ends_the_run(self):
        said = self.run_with(self.on_disk(), 1, DISK_FILLS=1).stderr
        self.assertIn("in the folder 'factors'; is the disk full?", said)
        self.assertEqual(os.listdir(self.folder / "factors"), [])


unittest.main()
