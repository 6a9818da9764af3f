#!/bin/bash
# run_example.sh MODEL SOLVER FOLDER: the model must meet its `expect`, and write less than 10 MB.
set -euo pipefail

"$KEVALAS" run "$1" --solver "$2" -o "$3"
size=$(du -sb "$3" | cut -f1)
if ((size >= 10000000)); then
    echo "its outputs take $size bytes" >&2
    exit 1
fi
