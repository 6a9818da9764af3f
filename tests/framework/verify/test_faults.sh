#!/usr/bin/env bash
# verify rejects each deliberate fault, for the right reason, and passes the plugin without it.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

with_fault() {
    rm -rf plugin
    cp -r "$KEVALAS_FIXTURES/$1" plugin
    echo "samples: [{fault: $2}]" >>plugin/plugin.yaml
}

caught() {
    with_fault "$1" "$2"
    expect_status 1 "$KEVALAS" verify "$1" --plugin-path plugin
    expect_text stdout "FAILED $3"
}

for kind in material element yield solver strategy; do
    with_fault faulty-$kind none
    expect_status 0 "$KEVALAS" verify faulty-$kind --plugin-path plugin
done

caught faulty-material tangent "the tangent agrees with finite differences"
caught faulty-material symmetry "the tangent is symmetric"
caught faulty-material rollback "a trial that is given up leaves no trace"
caught faulty-material history "all of the trial history is written"
caught faulty-element tangent "the tangent agrees with finite differences"
caught faulty-element grounded "rigid-body motions take no force"
caught faulty-element floppy "a supported mesh has no motion without strain energy"
caught faulty-yield concave "the surface is convex"
caught faulty-yield gradient "the gradient agrees with finite differences"
caught faulty-yield scale "a tensile stress along axis 1 is its own equivalent"
caught faulty-solver solution "the residual is small for a definite matrix"
caught faulty-solver inertia "the inertia counts the negative eigenvalues"
caught faulty-solver singular "null pivots are reported for singular matrices"
caught faulty-strategy sloppy "each step is in equilibrium"
caught faulty-strategy commits "a step leaves the committed state alone"

expect_status 1 "$KEVALAS" verify boastful --plugin-path "$KEVALAS_FIXTURES"
expect_text stdout "FAILED it solves a cone program"
