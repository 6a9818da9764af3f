#!/usr/bin/env bash
# The commands, their options and their exit statuses.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

sed 's/^title:.*/title: "A \\"quoted\\" \\\\ title\\n\\u00e9"/' \
    "$KEVALAS_SOURCE/configs/vessels/torispherical-collapse.yaml" >head.yaml

# Checks a Python expression about the results `r` in a file.
expect_json() {
    python3 -c 'import json, sys; r = json.load(open(sys.argv[1])); sys.exit(not eval(sys.argv[2]))' \
        "$1" "$2" || fail "not true of $1: $2"
}

expect_status 0 "$KEVALAS" run head.yaml --json --only service --solver band --jobs 2
expect_json stdout 'r["title"] == "A \"quoted\" \\ title\n\u00e9" and r["kevalas"] == 1'
expect_json stdout 'list(r["analyses"]) == ["service"] and len(r["expectations"]) == 1'
expect_json stdout 'r["analyses"]["service"]["mesh"]["solver"] == "band"'
[[ ! -e head.out ]] || fail "--json wrote files"

expect_status 0 "$KEVALAS" run "$scratch/head.yaml"
expect_text stdout "Collapses at a load factor of 43"
expect_text stdout " psi"
expect_json head.out/results.json 'r["status"] == "ok"'

expect_status 1 "$KEVALAS" run head.yaml --set t=0.3 -o deep/folder
expect_text stderr "error: expect.collapse.max_load_factor: missed"
expect_json deep/folder/results.json 'r["status"] == "failed" and r["parameters"]["t"] == 0.3'

# A failed analysis is written with what it reached, and the next one still runs.
sed 's/load_factor: 100/load_factor: 900/' head.yaml >greedy.yaml
expect_status 1 "$KEVALAS" run greedy.yaml
expect_text stdout "FAILED: the load factor 900 was not reached"
expect_json greedy.out/results.json '425 < r["analyses"]["service"]["load_factor"] < 445'
expect_json greedy.out/results.json 'r["analyses"]["collapse"]["status"] == "ok"'

expect_status 0 "$KEVALAS" check head.yaml
expect_status 0 "$KEVALAS" plugins
expect_text stdout "ring-hermite"
expect_status 0 "$KEVALAS" describe wall
expect_text stdout "shear_factor: number, above 0; default 5/6"
expect_status 0 "$KEVALAS" --help
expect_text stdout "kevalas run MODEL"
expect_status 0 "$KEVALAS" --version
expect_text stdout "kevalas "

# refused MESSAGE ARGUMENT...
refused() {
    expect_status 2 "$KEVALAS" "${@:2}"
    expect_text stderr "$1"
    [[ ! -s stdout ]] || fail "output from: ${*:2}"
}

refused "Usage"
refused "unknown command 'solve'" solve head.yaml
refused "expected 'kevalas run MODEL'" run
refused "unknown option '--fast'" run head.yaml --fast
refused "'--solver' needs a value" run head.yaml --solver
refused "'check' does not take --json" check head.yaml --json
refused "--set takes NAME=VALUE" run head.yaml --set t
refused "--jobs takes a whole number" run head.yaml --jobs 0
refused "did you mean 'collapse'?" run head.yaml --only colapse
refused "did you mean 'band'?" run head.yaml --solver bnad --json
refused "did you mean 'wall'?" describe wal
refused "cannot read the file: Is a directory" run deep
refused "cannot make the folder" run head.yaml -o head.yaml/below
refused "there is no template for the kind 'elment'" new elment mine
refused "cannot name a plugin" new element ../mine
refused "there is a plugin called 'wall' already" new element wall
refused "'deep' exists already" new element deep
