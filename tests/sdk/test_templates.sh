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

# So does the worked example, up to its report.
cp -r "$prefix/share/kevalas/sdk/truss" truss
expect_status 0 cmake -S truss -B truss/build -DCMAKE_PREFIX_PATH="$prefix"
expect_status 0 cmake --build truss/build
expect_status 0 ctest --test-dir truss/build --output-on-failure
for figure in "Axial force (kN)" "Load path of drop" "Maximum 8.003" "Mode 1" "Plastic zones"; do
    expect_text truss/build/example.out/report.html "$figure"
done

# spoil SED-SCRIPT COMPLAINT: `verify` must notice.
spoil() {
    sed -e "$1" "$prefix/share/kevalas/sdk/truss/truss.c" >truss/truss.c
    expect_status 0 cmake --build truss/build
    expect_status 1 "$prefix/bin/kevalas" verify truss --plugin-path truss/build
    expect_text stdout "$2"
}

spoil 's/= setup->large_displacements/= false/' "FAILED with large displacements the tangent changes"
spoil 's/&now, parts, terms/\&now, parts \& KV_MATERIAL_PART, terms/' "FAILED buckling has a stiffness"
spoil 's/{"uy", 1,/{"uy", 2,/' "at a node that its cell lacks"

sed -e 's/if (setup->elastic)/if (true)/' "$prefix/share/kevalas/sdk/truss/truss.c" >truss/truss.c
expect_status 0 cmake --build truss/build
expect_status 0 "$prefix/bin/kevalas" check truss/example.yaml --plugin-path truss/build
expect_text stderr "keeps this elastic, although its material can yield"
