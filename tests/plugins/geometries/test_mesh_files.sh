#!/usr/bin/env bash
# One strip of a quadrilateral and two triangles in each format, and then with each fault.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

# Pulled by 3 per length, the strip of 2 by 1 grows by 3 x 2/(1000 x 0.1).
model() {
    cat >model.yaml <<YAML
kevalas: 1
materials: {m: {type: elastic, E: 1000, nu: 0}}
sections: {s: {type: wall, thickness: 0.1, material: m}, t: {type: wall, thickness: 1, material: m}}
geometry: {type: mesh, file: $1, sections: {${2-Strip: s}}}
supports: {root: clamped}
loads: {pull: {at: tip, force: [3, 0, 0]}}
probes: {grows: Corner.ux}
analyses: {a: linear}
expect: {a.probes.grows: {value: 0.06, rtol: 1e-9}, a.mesh.elements: {value: 3}}
YAML
}

is_read() {
    model "$@"
    expect_status 0 "$KEVALAS" run model.yaml
}

# is_refused FILE SED_SCRIPT FRAGMENT
is_refused() {
    sed "$2" "$1" >"bad-$1"
    model "bad-$1"
    expect_status 2 "$KEVALAS" run model.yaml
    expect_text stderr "$3"
}

cat >old.msh <<'MESH'
$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
4
0 1 "corner"
1 1 "root"
1 2 "tip"
2 1 "strip"
$EndPhysicalNames
$Nodes
6
1 0 0 0
2 1 0 0
3 2 0 0
40 2 1 0
5 1 1 0
6 0 1 0
$EndNodes
$Elements
7
1 15 2 1 1 40
2 1 2 1 1 1 6
3 1 2 2 2 3 40
4 3 2 1 1 1 2 5 6
5 3 2 9 1 1 2 5 6
6 2 2 1 1 2 3 40
7 2 2 1 1 2 40 5
$EndElements
MESH
is_read old.msh
sed 's/$/\r/' old.msh >windows.msh
is_read windows.msh

# The same as bytes. The examples in configs/meshes have both forms of 4.1.
python3 - <<'PYTHON'
import struct
lines = open("old.msh").read().splitlines()
out = b"$MeshFormat\n2.2 1 8\n" + struct.pack("=i", 1) + b"\n" + "\n".join(lines[2:12]).encode() + b"\n"
for line in lines[12:18]:
    out += struct.pack("=i3d", *map(int, line.split()))
out += b"\n$EndNodes\n$Elements\n7\n"
for line in lines[21:28]:
    number, kind, tags, *rest = map(int, line.split())
    out += struct.pack(f"={4 + len(rest)}i", kind, 1, tags, number, *rest)
open("bytes.msh", "wb").write(out + b"\n$EndElements\n")
PYTHON
is_read bytes.msh

printf '\xEF\xBB\xBF** The nodes\r\n1, 0., 0.\r\n2, 1.D0, 0, 0,\r\n3, 2, 0\r\n40, 2, 1\r\n5, 1, 1\r\n6, 0, 1\r\n' >nodes.inp
cat >strip.inp <<'MESH'
*Heading
 A strip
*node, nset=Nall
*INCLUDE, INPUT=nodes.inp
*Element, type=S4R,
   elset=Left
10, 1, 2,
5, 6
*ELEMENT, TYPE=CPS3
12, 2, 3, 40
14, 2, 40, 5
*Element, type=T3D2, elset="TIP"
20, 3, 40
*ELSET, ELSET=right, GENERATE
12, 14, 2
*Elset, elset=STRIP
left, RIGHT,
*NSET, NSET=root
1, 6
*NSET, NSET=tip
3, 40
*NSET, NSET=corner
40
*MATERIAL, NAME=steel
*ELASTIC
1, 0.3
MESH
is_read strip.inp
expect_text stderr "and not *material, *elastic"
is_read strip.inp "all: s"
sed 's/^3, 40$/3/' strip.inp >differs.inp
is_read differs.inp
expect_text stderr "is called 'tip-nodes'"

is_refused old.msh '16,99d' "bad-old.msh:16:1: error: the file is cut short in \$Nodes"
is_refused old.msh 's/^2.2 0/4 0/' "format 4; save it as 4.1 or 2.2"
is_refused old.msh '12s/6/999999999999/' "expected a whole number in \$Nodes"
is_refused old.msh 's/^5 1 1 0/5 1 nan 0/' ":17:1: error: node 5 has a coordinate"
is_refused old.msh 's/^5 1 1 0/2 1 1 0/' "two nodes with the number 2"
is_refused old.msh 's/2 40 5$/2 41 5/' ":28:1: error: element 7 has the node 41, which is missing"
is_refused old.msh 's/2 40 5$/2 40 40/' "element 7 is degenerate"
is_refused old.msh 's/1 2 5 6$/1 2 6 5/' "element 4 is degenerate"
is_refused old.msh 's/^4 3 2/4 4 2/' "element 4 is a solid"
is_refused old.msh 's/^7 2 2 1/7 2 2 8/' "the group '8' has no section"
is_refused strip.inp 's/S4R/C3D4/' ":5:1: error: elements of the type 'c3d4' are solids"
is_refused strip.inp '/^5, 6/d' ":7:1: error: element 10 is cut short"
is_refused strip.inp 's/^14, 2, 40, 5/14, 2, 40, 3/' "the elements 12 and 14 lie on each other"
is_refused strip.inp 's/^1, 6/1, 7/' "the set 'root' has the node 7, which is missing"
is_refused strip.inp 's/^12, 14, 2/1, 999999999999/' "the sets grow beyond"
is_refused strip.inp 's/nodes.inp/bad-strip.inp/' "does one include itself?"
is_refused strip.inp 's/nodes.inp/none.inp/' ":4:1: error: the file to include cannot be read"
is_refused strip.inp 's/^.Heading/*SYSTEM/' "write the nodes and elements out"

model strip.inp "strip: s, left: t"
expect_status 2 "$KEVALAS" run model.yaml
expect_text stderr "element 10 has another section already, from 'strip'"
model strip.inp "stripe: s"
expect_status 2 "$KEVALAS" run model.yaml
expect_text stderr "'strip'"

# The fibres of the first cell lie along the strip, and those of the others across it.
model strip.inp
sed -i 's/type: elastic, E: 1000, nu: 0/type: ply, E1: 1000, E2: 100, nu12: 0, G12: 50, G23: 40/
        s/{Strip: s}/&, axis: [1, 0, 0], axes: {RIGHT: [0, 2, 5]}/; s/0.06/0.33/' model.yaml
expect_status 0 "$KEVALAS" run model.yaml

# No cut, wherever it falls, may pass for a mesh.
binary=$KEVALAS_SOURCE/configs/meshes/pinched-cylinder.msh
for size in 30 300 700 5000 40000 58600; do
    head -c "$size" "$binary" >cut.msh
    model cut.msh
    expect_status 2 "$KEVALAS" run model.yaml
    expect_text stderr "cut.msh"
done
