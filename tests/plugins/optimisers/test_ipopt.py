"""Ipopt keeps to one thread, and stops when it is asked to."""

import os
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from support import KEVALAS, Case, changed, example_text

if subprocess.run([KEVALAS, "describe", "ipopt"], capture_output=True).returncode != 0:
    print("ipopt is not built")
    sys.exit(77)


class Ipopt(Case):
    def test_an_interrupt_ends_a_large_program(self):
        """It is so large that MUMPS would order it with Scotch, and takes Ipopt many seconds."""
        cap = example_text("limits/cap-bounds").split("analyses:")[0]
        model = changed(cap, "section: plate}", "section: plate, elements: 100}")
        model += "analyses: {a: {type: limit, yield: layered, optimiser: ipopt}}\n"
        command = [KEVALAS, "run", self.write("model.yaml", model), "--json", "--jobs=1", "-v"]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as run:
            self.addCleanup(run.kill)
            os.set_blocking(run.stderr.fileno(), False)
            while b"iteration 1 of" not in (run.stderr.read() or b""):
                self.assertIsNone(run.poll())
                self.assertEqual(len(list(Path(f"/proc/{run.pid}/task").iterdir())), 1)
                time.sleep(0.005)
            run.send_signal(signal.SIGINT)
            os.set_blocking(run.stderr.fileno(), True)
            said = run.stderr.read()
        self.assertEqual(run.returncode, 128 + signal.SIGINT, said.decode())
        self.assertLessEqual(said.count(b"iteration"), 10)


unittest.main()
