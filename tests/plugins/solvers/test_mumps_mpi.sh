#!/usr/bin/env bash
# Two ranks, and two threads, must give what one process does.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"
configs=$KEVALAS_SOURCE/configs

expect_status 0 "$KEVALAS" run "$configs/meshes/pinched-hemisphere.yaml" --json --jobs 1
mv stdout one.json
expect_status 0 "$KEVALAS" run "$configs/meshes/pinched-hemisphere.yaml" --json --jobs 2
cmp one.json stdout || fail "threads change the results"

if ! "$KEVALAS" describe mumps-mpi >/dev/null 2>&1; then
    echo "mumps-mpi is not built"
    exit 77
fi

# Open MPI keeps memory to the end.
export ASAN_OPTIONS=detect_leaks=0
on_ranks() {
    mpirun --allow-run-as-root --oversubscribe --quiet "$@"
}

cat >same.py <<'PYTHON'
import json, sys

UNSTEADY = ("solver", "mode_solver", "equilibrium_error", "shape", "place", "peak_stress")

def numbers(value):
    if isinstance(value, dict):
        return [n for key, item in value.items() if key not in UNSTEADY for n in numbers(item)]
    if isinstance(value, list):
        return [n for item in value for n in numbers(item)]
    return [value] if isinstance(value, (int, float)) else []

one, two = (json.load(open(name))["analyses"] for name in sys.argv[1:])
compared = 0
for name in one:
    for key in set(one[name]) - set(UNSTEADY):
        a, b = numbers(one[name][key]), numbers(two[name][key])
        assert len(a) == len(b), (name, key)
        assert all(abs(x - y) <= 1e-8 * top for top in [max(map(abs, a), default=0)]
                   for x, y in zip(a, b)), (name, key)
        compared += len(a)
assert compared > 5
PYTHON

for model in meshes/scordelis-lo meshes/pinched-cylinder published/laminated-cylinder-z33 frames/vogel limits/bree-diagram \
    meshes/tube-couple; do
    expect_status 0 "$KEVALAS" run "$configs/$model.yaml" --json --solver mumps
    mv stdout one.json
    expect_status 0 on_ranks -n 2 "$KEVALAS" run "$configs/$model.yaml" --json --solver mumps-mpi -o out
    cmp stdout out/results.json || fail "$model is not printed once"
    python3 same.py one.json stdout || fail "two ranks change the results of $model"
done

# Only the second rank lacks its file.
expect_status 2 on_ranks -n 1 "$KEVALAS" run "$configs/frames/lee.yaml" --solver mumps-mpi : \
    -n 1 "$KEVALAS" run missing.yaml --solver mumps-mpi
[[ $(grep -c "missing.yaml" stderr) == 1 ]] || fail "the second rank's error is not said once"

sed '/^supports/d' "$configs/frames/vogel.yaml" >loose.yaml
expect_status 1 on_ranks -n 2 "$KEVALAS" run loose.yaml --only hinges --solver mumps-mpi
[[ $(grep -c "is a mechanism" stderr) == 1 ]] || fail "the mechanism is not said once"
