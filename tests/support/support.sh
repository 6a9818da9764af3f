# shellcheck shell=bash
# What the test scripts share. Sourcing it moves to an empty folder, which goes when the script ends.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

fail() {
    echo "FAILED at ${BASH_SOURCE[-1]}:${BASH_LINENO[-2]}: $*" >&2
    exit 1
}

# Runs a command that must end with a status. Its output goes to the files `stdout` and `stderr`.
expect_status() {
    local expected=$1 status=0
    shift
    "$@" >"$scratch/stdout" 2>"$scratch/stderr" || status=$?
    if ((status != expected)); then
        cat "$scratch/stdout" "$scratch/stderr" >&2
        fail "status $status, not $expected, from: $*"
    fi
}

# expect_text stdout|stderr|FILE FRAGMENT
expect_text() {
    local file=$1
    [[ $file != stdout && $file != stderr ]] || file=$scratch/$file
    grep -qF -- "$2" "$file" || { cat "$file" >&2; fail "'$2' is not in $1"; }
}
