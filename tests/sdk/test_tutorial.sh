#!/usr/bin/env bash
# Runs the tutorial's commands, as they are printed, against an installed copy.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

export PREFIX=$scratch/prefix
expect_status 0 cmake --install "$KEVALAS_BUILD" --prefix "$PREFIX"
awk '/^```/ { inside = ($0 == "```sh"); next } inside' "$KEVALAS_SOURCE/docs/tutorial.md" >steps.sh
PATH=$PREFIX/bin:$PATH expect_status 0 bash -e steps.sh
expect_text plate.out/results.json '"element": "cone"'
expect_text stdout "Expectations: 1 of 1 met"
