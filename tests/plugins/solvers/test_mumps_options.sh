#!/usr/bin/env bash
# The options of MUMPS leave the answer alone, and its limits are explained.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

cp "$KEVALAS_SOURCE"/configs/meshes/pinched-cylinder.msh .
run_with() {
    { cat "$KEVALAS_SOURCE/configs/meshes/pinched-cylinder.yaml"; echo "solver: {type: mumps, $2}"; } >model.yaml
    expect_status "$1" "$KEVALAS" run model.yaml
}

run_with 0 "blocks: true, ordering: amd"
mkdir factors
run_with 0 "out_of_core: true, folder: factors"
[[ -z $(ls factors) ]] || fail "the factors are left on disk"

run_with 1 "out_of_core: true, folder: nowhere"
expect_text stderr "cannot write to the folder 'nowhere'"
run_with 1 "memory: 2"
expect_text stderr "and has only 2 MB; with 'out_of_core: true'"
