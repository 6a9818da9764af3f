"""Past each stated limit there is a refusal, within 4 GB."""

import resource
import unittest

from bench.excesses import write_excesses
from support import IS_SANITIZED, Case


def cap_memory():
    if not IS_SANITIZED:  # the sanitizers reserve terabytes
        resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))


class Limits(Case):
    def test_refusals(self):
        for name, message in write_excesses(self.folder).items():
            with self.subTest(name):
                messages = self.kevalas(
                    "check", f"{name}.yaml", status=2, preexec_fn=cap_memory
                ).stderr
                self.assertIn(message, messages)
                self.assertLess(len(messages), 2000)


unittest.main()
