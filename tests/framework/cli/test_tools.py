"""The schema, the examples, the man page, completion, and what a run shows while it lasts."""

import json
import os
import pty
import re
import subprocess
import unittest

import jsonschema
import yaml
from support import KEVALAS, SOURCE, Case, example, example_text


class Tools(Case):
    def test_the_schema_takes_every_example_and_refuses_slips(self):
        schema = json.loads(self.kevalas("schema").stdout)
        jsonschema.Draft7Validator.check_schema(schema)
        validator = jsonschema.Draft7Validator(schema)
        models = list(SOURCE.glob("configs/*/*.yaml"))
        self.assertGreater(len(models), 40)
        for path in models:
            with self.subTest(path):
                validator.validate(yaml.safe_load(path.read_text()))
        text = example("vessels/torispherical-collapse").read_text()
        for right, wrong in [
            ("thickness: t", "thicknes: t"),
            ("type: wall", "type: wal"),
            ("nu: 0.31", "nu: 0.7"),
            ("shape: arc", "shape: bow"),
            ("collapse: nonlinear", "collapse: sweep"),
            ("[R, 0]", "[R]"),
            ("supports:", "support:"),
        ]:
            self.assertIn(right, text)
            self.assertFalse(validator.is_valid(yaml.safe_load(text.replace(right, wrong))), wrong)

    def test_examples_are_listed_and_copied_with_their_meshes(self):
        self.assertRegex(self.kevalas("examples").stdout, r"frames/hall +Steel hall")
        self.kevalas("examples", "pinched-cylinder")
        self.kevalas("check", "pinched-cylinder.yaml")
        self.write("pinched-cylinder.yaml", "mine")
        self.assertIn(
            "exists already", self.kevalas("examples", "pinched-cylinder", status=2).stderr
        )
        self.assertEqual((self.folder / "pinched-cylinder.yaml").read_text(), "mine")
        self.kevalas("examples", "frames/hall.yaml", "-o", "there")
        self.assertTrue((self.folder / "there/hall.yaml").exists())
        self.assertIn("did you mean 'portal'?", self.kevalas("examples", "portl", status=2).stderr)

    def complete(self, *words):
        script = (
            'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _kevalas; '
            'printf "%s\\n" "${COMPREPLY[@]}"'
        )
        return subprocess.run(
            ["bash", "-c", script, SOURCE / "packaging/kevalas", KEVALAS, *words],
            capture_output=True,
            text=True,
            check=True,
        ).stdout.split()

    def test_the_man_page_and_completion_know_all_that_the_help_does(self):
        text = self.kevalas("--help").stdout
        page = subprocess.run(
            ["man", "--warnings", "-l", SOURCE / "packaging/kevalas.1"],
            check=True,
            capture_output=True,
            text=True,
            env={**os.environ, "LC_ALL": "C"},
        )
        self.assertEqual(page.stderr, "")
        offered = self.complete("") + self.complete("run", "--")
        for word in re.findall(r"--[a-z-]+", text) + re.findall(r"^  kevalas (\w+)", text, re.M):
            self.assertIn(word, offered)
            self.assertIn(word, (SOURCE / "packaging/kevalas.1").read_text().replace("\\-", "-"))
        model = str(example("vessels/torispherical-collapse"))
        self.assertEqual(self.complete("run", model, "--only", ""), ["service", "collapse"])
        self.assertEqual(self.complete("run", model, "--set", "kn"), ["knuckle"])
        self.assertEqual(self.complete("run", "--solver", "b"), ["band"])
        self.assertEqual(self.complete("describe", "ring-h"), ["ring-hermite"])

    def test_quiet_and_verbose(self):
        model = example("vessels/torispherical-collapse")
        done = self.kevalas("run", model, "--quiet")
        self.assertEqual(done.stdout + done.stderr, "")
        self.assertIn("MISSED", self.kevalas("run", model, "-q", "--set", "t=0.3", status=1).stdout)
        done = self.kevalas("run", model, "--verbose", "--json")
        json.loads(done.stdout)
        for pattern in [
            r"collapse: step 3, load factor \d",
            "equilibrium error",
            "s in the solver",
        ]:
            self.assertRegex(done.stderr, pattern)

    def watch(self, arguments, until, is_terminal, **variables):
        """Standard error up to a text, when the run is ended."""
        reader, writer = pty.openpty() if is_terminal else os.pipe()
        environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
        with subprocess.Popen(
            [KEVALAS, *arguments],
            stdout=subprocess.DEVNULL,
            stderr=writer,
            cwd=self.folder,
            env=environment,
        ) as process:
            os.close(writer)
            seen = b""
            while until not in seen:
                part = os.read(reader, 4096)
                self.assertTrue(part, seen)
                seen += part
            process.kill()
        os.close(reader)
        return seen

    def test_progress_and_colour_suit_the_terminal(self):
        endless = self.write(
            "endless.yaml",
            example_text("buckling/winding-study").replace("step: 1}", "step: 0.001}"),
        )
        arguments = ["run", endless, "--only", "study", "--jobs", "1"]
        self.assertRegex(
            self.watch(arguments, b"of 90001", True), rb"^\r\[ +\d s\] study: row \d+ of"
        )
        self.assertRegex(
            self.watch(arguments, b"\n", False), rb"^\[ +\d+ s\] study: row \d+ of 90001\n"
        )
        self.assertIn(b"\033[", self.watch(["run", "missing.yaml"], b"\n", True))
        self.assertNotIn(b"\033", self.watch(["run", "missing.yaml"], b"\n", True, NO_COLOR="1"))
        self.assertNotIn(b"\033", self.watch(["run", "missing.yaml"], b"\n", False))


unittest.main()
