#!/usr/bin/env bash
# fuzz.sh SECONDS [TARGET...]: runs the targets under libFuzzer, as many at once as there are cores.
# An input that breaks one is left in build-fuzz/; once that is mended, it belongs in inputs/.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

seconds=${1:-600}
shift || true
(($# > 0)) || set -- model mesh manifest expression table

cmake -S . -B build-fuzz -G Ninja -DCMAKE_C_COMPILER=clang -DKEVALAS_FUZZ=ON \
    -DKEVALAS_SANITIZE=address,undefined -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_C_FLAGS_DEBUG="-O1 -g1" >/dev/null
cmake --build build-fuzz --target product "${@/#/fuzz_}" -- --quiet
cd build-fuzz

fuzz() {
    local status=0
    OPENBLAS_NUM_THREADS=1 "bin/fuzz_$2" "corpus/$2" -max_total_time="$1" -max_len=4096 \
        -timeout=60 -rss_limit_mb=4096 -artifact_prefix="$2-" >"$2.log" 2>&1 || status=$?
    echo "$2: $(grep -aE '^(Done|SUMMARY|fuzz:)' "$2.log") (see build-fuzz/$2.log)"
    return "$status"
}
export -f fuzz
printf '%s\n' "$@" | xargs -P "$(nproc)" -n 1 bash -c 'fuzz "$@"' fuzz "$seconds"
