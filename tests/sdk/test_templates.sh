#!/usr/bin/env bash
# Each starter plugin builds against a moved installation, passes its own tests and runs in a model.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

expect_status 0 cmake --install "$KEVALAS_BUILD" --prefix "$scratch/first"
mv first "moved prefix"
prefix="$scratch/moved prefix"

for kind in element material yield strategy solver; do
    name=my-$kind
    expect_status 0 "$prefix/bin/kevalas" new $kind $name
    expect_status 0 cmake -S $name -B $name/build -DCMAKE_PREFIX_PATH="$prefix"
    expect_status 0 cmake --build $name/build
    expect_status 0 ctest --test-dir $name/build --output-on-failure
    expect_text stdout "0 tests failed out of 2"
    expect_status 2 "$prefix/bin/kevalas" run $name/example.yaml
    expect_text stderr "unknown $kind plugin '$name'"
    KEVALAS_PLUGIN_PATH=$name/build expect_status 0 "$prefix/bin/kevalas" run $name/example.yaml
done
