"""What the names, numbers and element types of a mesh file mean."""

import json
import unittest
from pathlib import Path

from mesh_builder import LAYOUTS, Mesh, evenly
from support import Case, changed

CASES = Path(__file__).parents[2] / "cases" / "mesh-files"

MODEL = """kevalas: 1
materials: {m: {type: elastic, E: 1000, nu: 0}}
sections: {s: {type: wall, thickness: 0.1, material: m}}
geometry: {type: mesh, file: mesh, sections: {%s: s}}
supports: {%s}
loads: {p: {%s}}
probes: {%s}
analyses: {a: linear}
outputs: json
"""

# Two squares, clamped at x = 0. A force of 3 at x = 2 stretches them by 3 x 2/(1000 x 0.1).
STRIP = """*Node
1, 0, 0
2, 1, 0
3, 2, 0
4, 0, 1
5, 1, 1
6, 2, 1
*Element, type=S4R, elset=Set-1
1, 1, 2, 5, 4
2, 2, 3, 6, 5
*Nset, nset=root
1, 4
*Nset, nset=tip
3, 6
*Nset, nset=corner
6
"""
STRETCH = 0.06
PULL = "at: tip, force: [3, 0, 0], total: true"


def assembly(cards, instances="*Instance, name=Strip-1, part=Strip\n*End Instance\n"):
    return (
        f"*Preprint, echo=NO\n*Part, name=Strip\n{STRIP}*End Part\n"
        "*Part, name=Unused\n*Element, type=C3D8\n*End Part\n"
        f"*Assembly, name=Assembly\n{instances}{cards}*End Assembly\n"
    )


class MeshCase(Case):
    def solve(self, mesh, supports="root: clamped", load=PULL, probes="u: corner.ux", **more):
        """Gives the results and the messages."""
        self.write("mesh", mesh)
        self.write("model.yaml", MODEL % (more.get("section", "all"), supports, load, probes))
        status = more.get("status", 0)
        done = self.kevalas("run", "model.yaml", "--json", status=status)
        return None if status else json.loads(done.stdout)["analyses"]["a"], done.stderr

    def assert_stretches(self, mesh, says=None, **model):
        results, messages = self.solve(mesh, **model)
        self.assertAlmostEqual(results["probes"]["u"], STRETCH, 9)
        if says:
            self.assertIn(says, messages)
        else:
            self.assertNotIn("warning", messages)

    def assert_refused(self, mesh, says, **model):
        self.assertIn(says, self.solve(mesh, status=2, **model)[1])


class Assemblies(MeshCase):
    def test_a_set_goes_by_its_instance_or_alone(self):
        self.assert_stretches(assembly(""), section="Set-1")
        self.assert_stretches(
            assembly(""),
            supports="Strip-1.Root: clamped",
            probes="u: Strip-1.corner.ux",
            section="Strip-1.Set-1",
        )

    def test_ways_to_list_the_members_of_an_instance(self):
        for card in (
            ", instance=Strip-1\n1, 4",
            ", instance=Strip-1\nroot",
            ", instance=Strip-1, generate\n1, 4, 3",
            "\nStrip-1.1, strip-1.4",
            '\n"Strip-1".Root',
            "\n1, 4",
        ):
            with self.subTest(card):
                mesh = assembly(f"*Nset, nset=Set-1{card}\n")
                self.assert_stretches(mesh, supports="Set-1: clamped", section="Set-1")

    def test_the_mesh_may_be_in_the_instance(self):
        self.assert_stretches(
            f"*Part, name=P\n*End Part\n*Instance, name=I, part=P\n5., 0., 0.\n{STRIP}*End Instance"
        )

    def test_a_part_needs_no_instance(self):
        self.assert_stretches(f"*Part, name=P\n{STRIP}*End Part\n")

    def test_an_instance_is_shifted_and_then_turned(self):
        """The second strip runs along y, from 4 to 6."""
        mesh = assembly(
            "*Nset, nset=roots, instance=A\n1, 4\n*Nset, nset=roots, instance=B\n1, 4\n",
            "*Instance, name=A, part=Strip\n*End Instance\n"
            "*Instance, name=B, part=Strip\n10., 0., 0.\n6., 0., 0., 6., 0., 2., 90.\n"
            "*End Instance\n",
        )
        model = {
            "supports": "roots: clamped",
            "load": "at: B.tip, force: [0, 3, 0], total: true",
            "probes": "u: B.corner.uy",
        }
        self.assert_stretches(mesh, **model)
        touching = changed(mesh, "10., 0., 0.\n6., 0., 0., 6.", "-1., 0., 0.\n1., 0., 0., 1.")
        self.assertIn("at [0, 0, 0]: the nodes a.1 and b.6", self.solve(touching, **model)[1])
        self.assert_refused(mesh, "write 'a.root' or 'b.root'")
        self.assert_refused(mesh, "write 'a.set-1' or 'b.set-1'", section="Set-1", **model)

    def test_a_reference_point_takes_no_load(self):
        mesh = assembly("*Node\n6, 3., 0., 0.\n*Nset, nset=RP\n6\n")
        self.assert_stretches(mesh)
        self.assert_refused(mesh, "'rp' has no node on a surface", load="at: RP, force: [1, 0, 0]")

    def test_faults(self):
        sound = assembly("*Nset, nset=x, instance=Strip-1\n1\n")
        for old, new, says in (
            ("instance=Strip-1", "instance=Strap", "'strap' is no earlier instance"),
            ("part=Strip", "part=Strap", "this instance names no part"),
            ("*End Instance", "1., 2.\n*End Instance", "expected 3 numbers, a shift"),
            ("*End Instance", "0,0,0\n1,1,1,1,1,1,90\n*End Instance", "this axis are the same"),
            ("*End Instance", "*Instance, name=Strip-1, part=Strip", "a name of its own"),
        ):
            self.assert_refused(changed(sound, old, new), says)


class Sets(MeshCase):
    def test_an_edge_with_its_row_of_elements(self):
        mesh = STRIP + "*Elset, elset=root\n1\n*Elset, elset=tip\n2\n"
        self.assert_stretches(mesh)
        self.assert_stretches(mesh, supports="root-nodes: clamped")
        results, _ = self.solve(mesh, supports="root-elements: clamped")
        self.assertAlmostEqual(results["probes"]["u"], STRETCH / 2, 9)

    def test_a_face_with_its_nodes(self):
        mesh = STRIP + "*Nset, nset=face, elset=Set-1\n*Elset, elset=face\n1, 2\n"
        self.assert_stretches(mesh, load="at: face, force: [3, 0, 0]", section="face")

    def test_unrelated_sets_are_warned_of_only_if_used(self):
        self.assert_stretches(STRIP + "*Elset, elset=x\n1\n*Nset, nset=x\n3\n")
        self.assert_stretches(
            STRIP + "*Nset, nset=Set-1\n3\n",
            says="is called 'set-1-nodes'",
            load="at: Set-1, force: [3, 0, 0]",
        )

    def test_numbers_that_nothing_has(self):
        self.assert_stretches(STRIP + "*Nset, nset=unused\n1, 99\n")
        self.assert_stretches("*Elset, elset=x, generate\n1, 99\n" + STRIP, section="x")

    def test_repeated_nodes(self):
        self.assert_stretches(STRIP + "*Node\n3, 2., 0., 0.\n1\n")
        self.assert_stretches(
            "*Node\n3, 7, 0\n" + STRIP, says="node 3 is given twice with different coordinates"
        )

    def test_spellings(self):
        mesh = "*System\n" + changed(STRIP, "*Nset, nset=root", '*N SET, N SET = "a, b"')
        self.assert_stretches(mesh, supports='"A, b": clamped')


class Types(MeshCase):
    def test_surfaces_that_are_no_shells(self):
        natures = {"CPE4": "in plane strain", "M3D4R": "membranes", "R3D4": "rigid"}
        for kind, nature in natures.items():
            self.assert_stretches(changed(STRIP, "S4R", kind), f"'{kind.lower()}' are {nature}")
        for kind in ("SAX1", "MAX1", "CGAX4", "SHEAR4", "RB3D2"):
            self.assert_refused(changed(STRIP, "S4R", kind), f"'{kind.lower()}' are")

    def test_lines_that_carry_something(self):
        beam = STRIP + "*Element, type=B31, elset=rib\n9, 2, 5\n"
        self.assert_stretches(beam)
        self.assert_stretches(
            beam + "*Beam Section, elset=RIB, section=RECT\n", "'b31', such as element 9, have a"
        )
        self.assert_stretches(
            changed(beam, "B31", "T3D2") + "*SOLIDSECTION, ELSET=rib\n",
            "trusses of the type 't3d2'",
        )
        self.assert_stretches(changed(beam, "9, 2, 5", "9, 2, 7\n*Node\n7, 1, 0, 1"), "stand off")

    def test_the_types_that_gmsh_writes_are_shells(self):
        mesh = Mesh("S9R5").sheet("Surface1", [0, 2], [0, 1])
        mesh.node_set("root", lambda x, y, z: x == 0).node_set("tip", lambda x, y, z: x == 2)
        mesh.node_set("corner", lambda x, y, z: (x, y) == (2, 1))
        text = changed(mesh.text(), "S9R5", "M3D9")
        self.assert_stretches(text + "*Node\n99, 5, 5\n*ELEMENT, type=T3D2, ELSET=Line7\n9, 1, 99")
        self.assert_stretches(changed(text, "Surface1", "sail"), "are membranes")


class Totals(MeshCase):
    """A total on a node set gives what the same load gives on lines or surfaces."""

    def plate(self, kind):
        mesh = Mesh(kind).sheet("left", [0, 0.3, 1], [0, 0.1, 0.35, 0.6, 1])
        mesh.sheet("right", [1, 1.2, 1.5, 2], [0, 0.1, 0.35, 0.6, 1])
        mesh.node_set("root", lambda x, y, z: x == 0)
        return mesh.node_set("corner", lambda x, y, z: (x, y) == (2, 1))

    def test_a_graded_edge_and_an_inner_line(self):
        for kind in LAYOUTS:
            with self.subTest(kind):
                mesh = self.plate(kind).node_set("tip", lambda x, y, z: x == 2)
                mesh.node_set("line", lambda x, y, z: x == 1)
                lines = self.lines(mesh, [((x, 0), (x, 1)) for x in (1, 2)])
                mesh.node_set("both", lambda x, y, z: x in (1, 2))
                self.assert_alike(mesh.text() + lines, "[tip, line]", "lines")
                self.assert_alike(mesh.text() + lines, "both", "lines")

    def lines(self, mesh, segments):
        order = 1 if mesh.kind in ("S3", "S4") else 2
        text = f"*Element, type=T3D{order + 1}, elset=lines\n"
        for s, (start, end) in enumerate(segments):
            nodes = [
                number
                for point, number in sorted(mesh.nodes.items())
                if all(start[k] <= point[k] <= end[k] for k in (0, 1))
            ]
            for i in range(0, len(nodes) - 1, order):
                text += ", ".join(map(str, [1000 * (s + 1) + i, *nodes[i:][: order + 1]])) + "\n"
        return text

    def assert_alike(self, mesh, nodes, elements, total="true"):
        first, second = (
            self.solve(mesh, load=f"at: {at}, force: [3, 1, 0], total: {total}")[0]["probes"]["u"]
            for at in (nodes, elements)
        )
        self.assertAlmostEqual(first / second, 1, 9)

    def test_lines_that_turn_or_branch_take_no_shortcut(self):
        mesh = self.plate("S3")
        for name, segments in {
            "rim": [((0, 0), (2, 0)), ((2, 0), (2, 1))],
            "bend": [((0, 0.35), (1.2, 0.35)), ((1.2, 0.35), (1.2, 1))],
            "tee": [((0, 0), (2, 0)), ((1, 0), (1, 1))],
        }.items():
            with self.subTest(name):
                mesh.node_set(
                    name,
                    lambda x, y, z: any(a <= x <= c and b <= y <= d for (a, b), (c, d) in segments),
                )
                self.assert_alike(mesh.text() + self.lines(mesh, segments), name, "lines")

    def test_a_surface(self):
        for kind in LAYOUTS:
            with self.subTest(kind):
                mesh = self.plate(kind).node_set("patch", lambda x, y, z: x >= 1)
                self.assert_alike(mesh.text(), "patch", "right")

    def test_separate_points_and_forces_at_each_node(self):
        mesh = Mesh("S4").sheet("a", [0, 2], evenly(4, 0, 1))
        mesh.node_set("root", lambda x, y, z: x == 0).node_set("tip", lambda x, y, z: x == 2)
        mesh.node_set("posts", lambda x, y, z: x == 2 and y in (0, 0.5, 1))
        for load, total in (("at: tip, force: [3, 0, 0]", 15), (PULL.replace("tip", "posts"), 3)):
            results, _ = self.solve(mesh.text(), load=load, probes="")
            self.assertAlmostEqual(results["total_reactions"]["root"]["ux"], -total, 9)
        shares = [
            self.solve(mesh.text(), load=load, probes="")[0]["peak_stress"]["value"]
            for load in ("at: posts, force: [1, 0, 0]", PULL.replace("tip", "posts"))
        ]
        self.assertAlmostEqual(*shares, 9)


class Gmsh(MeshCase):
    def test_one_number_in_two_dimensions(self):
        mesh = (CASES / "numbered-groups.msh").read_text()
        model = {"supports": '"5": clamped', "probes": "", "section": '"1"'}
        for at, force in (("1-curves", 100), ("1-surfaces", 100 * 1000)):
            results, _ = self.solve(mesh, load=f"at: {at}, force: [1, 0, 0]", **model)
            self.assertAlmostEqual(results["total_reactions"]["5"]["ux"] / force, -1, 6)
        self.assert_refused(
            mesh, "write '1-curves' or '1-surfaces'", load='at: "1", force: [1, 0, 0]', **model
        )

    def test_reversed_groups_agree_in_all_formats(self):
        """The first group, `deck`, turns both surfaces over, against the second, `skin`."""
        sags = []
        for name in ("22-text", "41-text", "41-binary"):
            mesh = (CASES / f"opposed-groups-{name}.msh").read_bytes()
            results, messages = self.solve(
                mesh, load="at: deck, pressure: 1e-3", probes="w: tip.uz"
            )
            self.assertNotIn("warning", messages)
            sags.append(results["probes"]["w"])
            _, messages = self.solve(mesh, load="at: skin, pressure: 1e-3", probes="")
            self.assertIn("'skin' is turned over against another group", messages)
        for sag in sags:
            self.assertAlmostEqual(sag / sags[0], 1, 8)
            self.assertAlmostEqual(sag / (-1.5e-3 * 2**4 / (1000 * 0.1**3)), 1, delta=0.02)

    def test_a_script_is_no_mesh(self):
        self.assert_refused("/*\n * A strip\n */\nPoint(1) = {2*3, 0, 0};\n", "no surface elements")
        self.assert_refused((CASES / "rib-on-skin.geo").read_text(), "neither a Gmsh mesh")


if __name__ == "__main__":
    unittest.main()
