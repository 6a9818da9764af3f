"""Under any limit on its memory, a run ends soon with the right answer or a word about memory."""

import json
import os
import resource
import subprocess
import sys
import unittest

from support import IS_SANITIZED, KEVALAS, Case

if IS_SANITIZED:
    print("the sanitizers take terabytes of addresses")
    sys.exit(77)

# A cantilever. It bends by H L^3/(3 E I), buckles at pi^2 E I/(4 L^2), and collapses at M0/L.
POST = """kevalas: 1
parameters: {H: 1}
materials: {steel: {type: elastic, E: 1e6}}
sections: {bar: {type: beam, material: steel, area: 1, inertia: 1e-3, plastic_moment: 10}}
geometry:
  type: frame
  points: {foot: [0, 0], top: [0, 1]}
  members: {post: {from: foot, to: top, section: bar, elements: 8}}
supports: {foot: clamped}
loads: {wind: {at: top, force: [H, 0]}, roof: {at: top, force: [0, -1]}}
probes: {sway: top.ux}
"""
BENDING = ("{type: linear}", "probes.sway", 1 / 3000)
SWEEP = ("{type: sweep, vary: {H: [1, 2, 3]}, run: linear}", "rows.2.probes.sway", 1 / 1000)
COLLAPSE = ("{type: limit, yield: moment, optimiser: ipopt}", "load_factor", 10)
STEP = 40  # megabytes


def buckling(eigensolver):
    return f"{{type: buckling, eigensolver: {eigensolver}}}", "load_factor", 2467.4


def is_built(plugin):
    return subprocess.run([KEVALAS, "describe", plugin], capture_output=True).returncode == 0


class Limits(Case):
    def run_within(self, kind, megabytes, options, blas_threads):
        def limit():
            resource.setrlimit(kind, (megabytes << 20, megabytes << 20))
            resource.setrlimit(resource.RLIMIT_CPU, (10, 10))

        return subprocess.run(
            [KEVALAS, "run", self.folder / "model.yaml", "--json", *options],
            env={**os.environ, "OPENBLAS_NUM_THREADS": str(blas_threads)},
            capture_output=True,
            text=True,
            timeout=120,
            preexec_fn=limit,
        )

    def least_limit(self, job, solver, *options, kind=resource.RLIMIT_AS, blas_threads=1):
        """Raises the limit until the run succeeds."""
        analysis, path, expected = job
        self.write("model.yaml", f"{POST}solver: {solver}\nanalyses: {{a: {analysis}}}\n")
        for megabytes in range(STEP, 2000, STEP):
            done = self.run_within(kind, megabytes, options, blas_threads)
            if done.returncode == 0:
                break
            self.assertIn(done.returncode, [1, 2], f"{megabytes} MB: {done.stderr}")
            self.assertRegex(done.stderr, "error: .*(memory|cannot map)")
        value = json.loads(done.stdout)["analyses"]["a"]
        for key in path.split("."):
            value = value[int(key) if key.isdigit() else key]
        self.assertAlmostEqual(value / expected, 1, 4)
        return megabytes

    def test_the_solvers(self):
        for solver in filter(is_built, ["mumps", "band", "suitesparse", "mumps-mpi"]):
            with self.subTest(solver):
                self.least_limit(BENDING, solver)

    def test_a_limit_on_data(self):
        self.least_limit(BENDING, "mumps", kind=resource.RLIMIT_DATA)

    @unittest.skipUnless(is_built("suitesparse"), "no solver without BLAS is built")
    def test_the_eigen_solvers(self):
        for eigensolver in ["lanczos", "block-lanczos", "inverse-iteration"]:
            with self.subTest(eigensolver):
                self.least_limit(buckling(eigensolver), "suitesparse")

    @unittest.skipUnless(is_built("suitesparse") and is_built("ipopt"), "it is not built")
    def test_ipopt(self):
        self.least_limit(COLLAPSE, "suitesparse")

    def test_plugins_share_one_buffer(self):
        both = self.least_limit(buckling("lanczos"), "mumps")
        self.assertLessEqual(both, self.least_limit(BENDING, "mumps") + STEP)

    def test_with_threads_of_blas_asked_for(self):
        """They are its default, so a program that uses the library may have them."""
        self.least_limit(BENDING, "mumps", blas_threads=4)
        self.least_limit(SWEEP, "band", blas_threads=4)

    def test_a_sweep_in_several_processes(self):
        self.least_limit(SWEEP, "mumps", "--jobs", "3")


unittest.main()
