"""All that was written against a release still works. Nothing in a release's folder may change."""

import os
import shlex
import signal
import subprocess
import unittest

from promised import commands, declarations, expressions, keys, linking, names
from promised.declarations import Headers
from promised.installation import output
from releases import RELEASES, built, recorded, today
from support import SOURCE, Case


class Records(Case):
    maxDiff = None

    def test_there_is_a_release(self):
        self.assertIn("0.1", [release.name for release in RELEASES])

    def test_models_run_and_no_name_is_lost(self):
        for release in RELEASES:
            found = names.record(today(), release, built(release))
            promised = recorded(release, "names.txt")
            self.assertEqual(names.breaches(promised, found, today().left_out()), [])

    def test_plugins_keys_and_defaults_stay(self):
        found = keys.record(today())
        keys.add_unbuilt(found, today().left_out(), SOURCE)
        for release in RELEASES:
            self.assertEqual(list(keys.breaches(recorded(release, "keys.json"), found)), [])

    def test_expressions_keep_their_values(self):
        for release in RELEASES:
            promised = recorded(release, "expressions.json")
            self.assertEqual(list(expressions.breaches(promised, today())), [])

    def test_commands_stay(self):
        for release in RELEASES:
            promised = recorded(release, "commands.json")
            self.assertEqual(list(commands.breaches(promised, today(), release)), [])

    def test_an_interrupted_run_exits_with_its_signal(self):
        for sent in signal.SIGINT, signal.SIGTERM:
            self.assertEqual(commands.interrupted_status(today(), RELEASES[0], sent), 128 + sent)

    def test_files_and_symbols_stay(self):
        found = linking.record(today())
        for release in RELEASES:
            self.assertEqual(recorded(release, "linking.txt") - found, set())

    def test_declarations_only_grow(self):
        now = Headers(today().headers)
        for release in RELEASES:
            self.assertEqual(list(declarations.breaches(Headers(release / "include"), now)), [])


class Programs(Case):
    def check_client(self, client, release, plugins, **environment):
        done = subprocess.run(
            [client, release / "models/old-column.yaml"],
            env={**os.environ, "KEVALAS_PLUGIN_PATH": str(plugins), **environment},
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual((done.returncode, done.stdout), (0, "25.0000\n"), done.stderr)

    def compile(self, package, *arguments):
        path = f"PKG_CONFIG_PATH={today().prefix}/lib/pkgconfig"
        flags = output("env", path, "pkg-config", "--cflags", "--libs", package)
        output("cc", *arguments, *shlex.split(flags))

    def test_there_is_an_old_plugin_of_each_kind(self):
        def kinds(manifests):
            return {keys.read_plugin(path)[1]["kind"] for path in manifests}

        self.assertEqual(
            kinds(SOURCE.glob("tests/released/*/plugins/*/plugin.yaml")),
            kinds(today().plugins.glob("*/plugin.yaml")),
        )

    def test_old_programs_run(self):
        for release in RELEASES:
            self.check_client(built(release) / "client", release, built(release))

    def test_old_cmake_projects_build(self):
        for release in RELEASES:
            build, prefix = self.folder / release.name, self.folder / f"{release.name}-installed"
            options = [f"-DCMAKE_PREFIX_PATH={today().prefix}", f"-DCMAKE_INSTALL_PREFIX={prefix}"]
            output("cmake", "-G", "Ninja", "-S", release / "project", "-B", build, *options)
            output("cmake", "--build", build, "--target", "install")
            self.check_client(build / "client", release, build / "plugins")
            self.assertEqual(
                commands.files(prefix / "lib/kevalas/plugins"),
                {f"old-power/{name}" for name in ("old-power.so", "plugin.yaml", "CMakeLists.txt")},
            )

    def test_old_sources_build_with_pkg_config(self):
        for release in RELEASES:
            folder = self.folder / release.name
            for name in "old-power", "old-auditor":
                source, plugin = release / "plugins" / name, folder / name
                plugin.mkdir(parents=True)
                (plugin / "plugin.yaml").symlink_to(source / "plugin.yaml")
                library = plugin / f"{name}.so"
                self.compile("kevalas-plugin", "-shared", source / "plugin.c", "-o", library)
            self.compile("kevalas", release / "client.c", "-o", folder / "client")
            libraries = str(today().prefix / "lib")
            self.check_client(folder / "client", release, folder, LD_LIBRARY_PATH=libraries)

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
