"""The generated pages are up to date, the guides do what they say, and links lead somewhere."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from links import dead_links
from support import IS_SANITIZED, KEVALAS, SOURCE, Case


class Manual(Case):
    def test_the_reference_is_that_of_the_manifests(self):
        """A plugin whose library is missing here has not been built, and is passed over."""
        printed = self.kevalas("reference").stdout.split("\n#")
        stored = (SOURCE / "docs/reference.md").read_text().split("\n#")
        for section in printed:
            self.assertTrue(section in stored, f"run ./bootstrap docs for {section[:40]}")
        named = {match for section in stored for match in re.findall(r"^## `(.*)`", section)}
        self.assertEqual(
            named, {path.parent.name for path in SOURCE.glob("plugins/**/plugin.yaml")}
        )

    def test_the_verification_table_has_every_example(self):
        table = (SOURCE / "docs/verification.md").read_text()
        for model in SOURCE.glob("configs/*/*.yaml"):
            if model.parent.name not in ("specimens", "long"):
                self.assertRegex(table, rf"\| `{model.parent.name}/{model.stem}`: \w")
        self.assertFalse("**missed**" in table)

    @unittest.skipIf(IS_SANITIZED, "the examples themselves are run")
    def test_the_guides_print_what_they_quote(self):
        text = "".join((SOURCE / f"docs/{page}.md").read_text() for page in ("guides", "drawings"))
        steps = re.findall(r"```sh\n([^`]*)```\n\n((?:> .*\n)+)", text)
        self.assertEqual(len(steps), text.count("```sh"))
        path = f"{Path(KEVALAS).parent}:{os.environ['PATH']}"
        for commands, quoted in steps:
            done = subprocess.run(
                ["bash", "-ec", commands],
                cwd=self.folder,
                capture_output=True,
                text=True,
                env={**os.environ, "PATH": path},
                check=True,
            )
            for line in quoted.splitlines():
                self.assertIn(line[2:].rstrip("…\\ "), done.stdout)

    def test_links(self):
        self.assertEqual(dead_links(SOURCE), [])


unittest.main()
