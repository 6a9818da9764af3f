"""Each kind of breach is seen, and what the promises allow is not taken for one.

The changes are made in copies of what release 0.1 holds, so that they stay as they are written."""

import shutil
import unittest

from promised import commands, declarations, expressions, keys, linking, names
from promised.declarations import Headers
from promised.installation import Installation, output
from releases import RELEASES, recorded, today
from support import SOURCE, Case, changed

FIRST = RELEASES[0]

# A header, a piece of it, what replaces that, and the breach.
BROKEN_HEADERS = [
    ("element.h", "bool held;", "bool held; int more;", "struct kv_unknown"),
    ("geometry.h", "size_t node_count;", "int node_count;", "struct kv_cell"),
    ("shell.h", "} kv_shell_cell;", "int more; } kv_shell_cell;", "struct kv_shell_cell"),
    ("element.h", "} kv_element_state;", "int more; } kv_element_state;",
     "struct kv_element_state"),
    ("load.h", "} kv_heating;", "} kv_heating; struct kv_pair { kv_load first; };",
     "struct kv_pair: kv_load first"),
    ("plugin.h", "unsigned revision;", "unsigned edition;", "struct kv_interface"),
    ("plugin.h", "uint32_t size;", "uint32_t size; int more;", "struct kv_plugin"),
    ("analysis.h", "} kv_objective;", "} __attribute__((packed)) kv_objective;",
     "declaration kv_objective"),
    ("services.def", "KV_PROCEDURE(kv_lock, (void), ())", "", "struct kv_services"),
    ("analysis.h", "(*run)(void *job, kv_value *results,", "(*run)(kv_value *results, void *job,",
     "struct kv_analysis"),
    ("solver.h", "size_t from_rank, size_t bytes", "size_t bytes, size_t from_rank",
     "struct kv_team"),
    ("context.h", "void kv_progress(", "int kv_progress(", "declaration kv_progress"),
    ("context.h", "size_t count, size_t size) __", "size_t size, size_t count) __",
     "declaration kv_alloc"),
    ("analysis.h", "(const void *data, size_t index,", "(size_t index, const void *data,",
     "declaration kv_task"),
    ("kevalas.h", "int is_detail, const char *line", "const char *line, int is_detail",
     "declaration kevalas_listener"),
    ("material.h", "extern const kv_stress_space kv_plane_stress;", "",
     "declaration kv_plane_stress"),
    ("sheet.h", "kv_material_bulk kv_sheet_bulk", "kv_material_law kv_sheet_bulk",
     "declaration kv_sheet_bulk"),
    ("numeric.h", "kv_dot(size_t count,", "kv_dot(int count,", "declaration kv_dot"),
    ("numeric.h", "const double a[3], const double b[3]", "const double b[3], const double a[3]",
     "declaration kv_cross"),
    ("optimiser.h", " KV_UNBOUNDED }", " KV_MORE, KV_UNBOUNDED }", "constant KV_UNBOUNDED"),
    ("meridian.h", "KV_R, KV_Z }", "KV_R, KV_Z = 2 }", "constant KV_Z"),
    ("numeric.h", "enum { KV_SMALL_ORDER = 64 };", "", "constant KV_SMALL_ORDER"),
    ("solver.h", "1e-14", "1e-12", "macro KV_NULL_PIVOT"),
    ("writer.h", '"writer.files", 1', '"writer.files", 0', "macro KV_WRITER"),
    ("context.h", "kv_warn(context, where,", "kv_warn(where, context,", "macro kv_warn"),
]

ALLOWED_HEADERS = [
    ("geometry.h", "} kv_cell;", "int more; } kv_cell;"),
    ("system.h", "} kv_system_options;", "int more; } kv_system_options;"),
    ("solver.h", "} kv_solver;", "void (*more)(int a, int b); } kv_solver;"),
    ("solver.h", '"solver.direct", 1', '"solver.direct", 2'),
    ("solver.h", "/*", "/* In other words; {"),
    ("optimiser.h", " KV_UNBOUNDED }", " KV_UNBOUNDED, KV_MORE }"),
    ("meridian.h", "KV_R, KV_Z }", "KV_Z = 1, KV_R = 0 }"),
    ("analysis.h", "(const void *data, size_t index,", "(const void *shared, size_t row,"),
    ("analysis.h", "(*run)(void *job,", "(*run)(void *work,"),
    ("context.h", "size_t size) __attribute__((returns_nonnull))", "size_t bytes)"),
    ("context.h", "(array) (sizeof(array) / sizeof((array)[0]))", "(a) (sizeof(a)/sizeof((a)[0]))"),
    ("value.h", "kv_value_kind kv_kind(", "int kv_more(void); kv_value_kind kv_kind("),
    ("value.h", "kv_get(map, key));", "kv_get(map, key + 0));"),
]

IN_CPLUSPLUS = '#ifdef __cplusplus\nextern "C" {\n#endif\n%s\n#ifdef __cplusplus\n}\n#endif\n'


class Declarations(Case):
    maxDiff = None
    promised = Headers(FIRST / "include")

    def setUp(self):
        super().setUp()
        self.headers = shutil.copytree(FIRST / "include/kevalas", self.folder / "kevalas")

    def change(self, header, before, after):
        path = self.headers / header
        path.write_text(changed(path.read_text(), before, after))

    def breaches(self):
        return list(declarations.breaches(self.promised, Headers(self.folder)))

    def test_breaches_are_seen(self):
        for *change, _ in BROKEN_HEADERS:
            self.change(*change)
        self.assertCountEqual(self.breaches(), [row[-1] for row in BROKEN_HEADERS])

    def test_a_declaration_that_moves_out_of_reach_is_seen(self):
        moved = "extern const kv_material_law kv_sheet_law;"
        self.change("sheet.h", moved, "")
        (self.headers / "more.h").write_text(f"#include <kevalas/sheet.h>\n{moved}\n")
        self.assertEqual(self.breaches(), ["header sheet.h: it lacks kv_sheet_law"])

    def test_growth_and_rewording_are_allowed(self):
        for change in ALLOWED_HEADERS:
            self.change(*change)
        (self.headers / "sheet.h").rename(self.headers / "more.h")
        (self.headers / "sheet.h").write_text("#include <kevalas/more.h>\n")
        for path in self.headers.glob("*.h"):
            path.write_text(IN_CPLUSPLUS % path.read_text())
        self.assertEqual(self.breaches(), [])


NUMBER = {"type": "number"}
NEWTON = "plugins newton parameters fields"
WALL = "plugins wall parameters fields"

# A path in the record, what is put there or None to delete it, and the breach.
BROKEN_KEYS = [
    ("plugins tresca", None, "tresca: the yield is gone"),
    ("plugins hill kind", "material", "hill: the yield is gone"),
    ("plugins wall provides", ["section.wall"], "wall: provides lacks section.solid"),
    ("plugins shell shapes", ["other"], "shell: shapes lacks mesh-shell"),
    (f"{NEWTON} steps", None, "newton.steps: it is gone"),
    (f"{NEWTON} more", NUMBER, "newton.more: it is new and required"),
    (f"{NEWTON} steps default", "21", "newton.steps: its default is no longer 20"),
    (f"{NEWTON} steps default", None, "newton.steps: its default is no longer 20"),
    (f"{NEWTON} steps min", "2", "newton.steps: its min is tighter"),
    (f"{NEWTON} steps max", "99", "newton.steps: its max is tighter"),
    (f"{NEWTON} tolerance below", "0.1", "newton.tolerance: its max is tighter"),
    (f"{NEWTON} tolerance type", "integer", "newton.tolerance: its type is no longer number"),
    (f"{WALL} shear_factor max", "9", "wall.shear_factor: its max is tighter"),
    (f"{WALL} rule values", ["halves"], "wall.rule: the choice gauss is gone"),
    (f"{WALL} rule optional", None, "wall.rule: it is now required"),
    (f"{WALL} material in", "loads", "wall.material: it no longer names one of materials"),
    (f"{WALL} thickness fields tapered", None, "wall.thickness: no tuple fits"),
    (f"{WALL} thickness fields uniform dimension", "area",
     "wall.thickness: its dimension is no longer length"),
    ("plugins buckling parameters fields waves fields", {"last": NUMBER, "first": NUMBER},
     "buckling.waves: its items are no longer first, last"),
    ("model fields loads items single", None, "model.loads: a single item is refused"),
    ("model fields loads items items fields total", None, "model.loads.total: it is gone"),
    ("host_keys analysis fields constant", None, "analysis.constant: it is gone"),
    ("host_keys yield", keys.as_record({"more": NUMBER}), "yield.more: it is new and required"),
    ("defaults solver", "band", "defaults.solver: it is no longer mumps"),
    ("defaults yield frame-line", None, "defaults.yield.frame-line: it is no longer moment-axial"),
    ("defaults outputs", ["json", "html", "csv"], "defaults.outputs: vtu is gone"),
]

ALLOWED_KEYS = [
    ("plugins more", {"kind": "yield"}),
    ("plugins hill provides", ["yield.more", "yield.quadric", "yield.surface"]),
    (f"{NEWTON} more", {**NUMBER, "optional": "true"}),
    (f"{NEWTON} steps max", None),
    (f"{NEWTON} steps min", "0"),
    (f"{NEWTON} steps type", "number"),
    (f"{NEWTON} tolerance default", "0.000001"),
    (f"{WALL} rule values", ["more", "halves", "gauss"]),
    (f"{WALL} thickness fields more", keys.as_record({"more": NUMBER})),
    (f"{WALL} material",
     {"type": "list", "single": "true", "items": {"type": "name", "in": "materials"}}),
    ("model fields title",
     {"type": "either", "optional": "yes", "fields": {"plain": {"type": "text"}}}),
    ("defaults elements more", "more"),
]


class Keys(Case):
    promised = recorded(FIRST, "keys.json")

    def breaches(self, path, value):
        found = branch = recorded(FIRST, "keys.json")
        *parents, last = path.split()
        for key in parents:
            branch = branch[key]
        if value is None:
            del branch[last]
        else:
            branch[last] = value
        return list(keys.breaches(self.promised, found))

    def test_breaches_are_seen(self):
        for path, value, breach in BROKEN_KEYS:
            with self.subTest(path):
                self.assertEqual(self.breaches(path, value), [breach])

    def test_widening_is_allowed(self):
        for path, value in ALLOWED_KEYS:
            with self.subTest(path):
                self.assertEqual(self.breaches(path, value), [])


class Installed(Case):
    """Each test spoils a copy of today's installation, or asks more of it than it has."""

    def spoilable(self):
        return Installation(shutil.copytree(today().prefix, self.folder / "copy", symlinks=True))

    def test_an_optional_plugin_may_be_unbuilt_but_not_deleted(self):
        installed = self.spoilable()
        shutil.rmtree(installed.plugins / "ipopt", ignore_errors=True)
        self.assertIn("ipopt", installed.left_out())
        promised, found = recorded(FIRST, "keys.json"), keys.record(installed)
        keys.add_unbuilt(found, installed.left_out(), self.folder)
        self.assertIn("ipopt: the optimiser is gone", keys.breaches(promised, found))
        keys.add_unbuilt(found, installed.left_out(), SOURCE)
        self.assertNotIn("ipopt: the optimiser is gone", keys.breaches(promised, found))

    def test_a_lost_name_is_seen(self):
        promised = {"key mumps-mpi: blocks", "key mumps: blocks", "option --set"}
        found = names.breaches(promised, {"option --set"}, {"mumps-mpi"})
        self.assertEqual(found, ["key mumps: blocks"])

    def test_a_lost_file_or_symbol_is_seen(self):
        installed = self.spoilable()
        (installed.prefix / "lib/pkgconfig/kevalas.pc").unlink()
        hidden = ["-L", "kv_sheet_law", "-L", "kv_law_open"]
        output("objcopy", *hidden, installed.prefix / "lib/libkevalas_sdk.a")
        stub = self.write("stub.c", "void kevalas_run(void) {}")
        output("cc", "-shared", stub, "-o", installed.prefix / "lib/libkevalas.so")
        lost = recorded(FIRST, "linking.txt") - linking.record(installed)
        self.assertIn("file lib/pkgconfig/kevalas.pc", lost)
        self.assertIn("libkevalas_sdk.a data kv_sheet_law", lost)
        self.assertIn("libkevalas_sdk.a function kv_law_open", lost)
        self.assertIn("libkevalas.so function kevalas_open", lost)
        self.assertNotIn("libkevalas.so function kevalas_run", lost)

    def test_a_lost_or_changed_unit_or_function_is_seen(self):
        broken = {"1 ell": 1, "1 in": 0.025, "1 bar + 0 N": 1e5, "lost(1)": 1, "sin(1)": 0.8415}
        found = list(expressions.breaches({"m N": broken | {"1 km": 1000}}, today()))
        self.assertEqual([text.split("'")[1] for text in found], list(broken))
        self.assertEqual(
            list(expressions.breaches({"ell N": {"1": 1}}, today())),
            ["'1' in ell N is refused, not 1"],
        )

    def test_a_lost_command_option_status_or_file_is_seen(self):
        broken = {
            "lost": ["exits 0"],
            "check good.yaml --lost": ["exits 0"],
            "new lost mine": ["exits 0"],
            "check wrong.yaml": ["exits 1"],
            "check good.yaml": ["writes good.out/report.html"],
            "plugins": ["prints JSON"],
        }
        found = list(commands.breaches(broken | {"--version": ["exits 0"]}, today(), FIRST))
        self.assertEqual([text.split("'")[1] for text in found], [f"kevalas {x}" for x in broken])


unittest.main()
