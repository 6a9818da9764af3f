#!/usr/bin/env bash
# Each starter plugin builds against a moved installation, passes its own tests and runs in a model.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

expect_status 0 cmake --install "$KEVALAS_BUILD" --prefix "$scratch/first"
mv first "moved prefix"
prefix="$scratch/moved prefix"

# One project holds them all and the worked example, so that CMake looks for the compilers once.
cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.21)
project(starters LANGUAGES C)
enable_testing()
add_subdirectory(truss)
END
cp -r "$prefix/share/kevalas/sdk/truss" truss
names=()
for manifest in "$prefix"/share/kevalas/templates/*/plugin.yaml; do
    template=$(basename "$(dirname "$manifest")")
    names+=("my-$template")
    expect_status 0 "$prefix/bin/kevalas" new "$template" "my-$template"
    echo "add_subdirectory(my-$template)" >>CMakeLists.txt
done
((${#names[@]} >= 10)) || fail "only these starters are installed: ${names[*]}"
expect_status 0 cmake -S . -B build -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_BUILD_TYPE=Debug
expect_status 0 cmake --build build --parallel 2

for name in "${names[@]}"; do
    kind=$(sed -n 's/^kind: *\([a-z]*\).*/\1/p' "$name/plugin.yaml")
    expect_status 0 ctest --test-dir "build/$name" --output-on-failure
    expect_text stdout ": verify ."
    expect_text stdout ": example ."
    expect_status 2 "$prefix/bin/kevalas" check "$name/example.yaml"
    expect_text stderr "unknown $kind plugin '$name'"
    KEVALAS_PLUGIN_PATH=build/$name expect_status 0 "$prefix/bin/kevalas" check "$name/example.yaml"
done

# The worked example goes up to its report.
expect_status 0 ctest --test-dir build/truss --output-on-failure
for figure in "Axial force (kN)" "Load path of drop" "Maximum 8.003" "Mode 1" "Plastic zones"; do
    expect_text build/truss/example.out/report.html "$figure"
done

# spoil SED-SCRIPT COMPLAINT: `verify` must notice.
spoil() {
    sed -e "$1" "$prefix/share/kevalas/sdk/truss/truss.c" >truss/truss.c
    expect_status 0 cmake --build build --target truss
    expect_status 1 "$prefix/bin/kevalas" verify truss --plugin-path build/truss
    expect_text stdout "$2"
}

spoil 's/= setup->large_displacements/= false/' "FAILED with large displacements the tangent changes"
spoil 's/&now, parts, terms/\&now, parts \& KV_MATERIAL_PART, terms/' "FAILED buckling has a stiffness"
spoil 's/{"uy", 1,/{"uy", 2,/' "at a node that its cell lacks"
spoil 's/AXIAL_FORCE] = /&-/' "FAILED the axial or membrane forces that it reports"

sed -e 's/if (setup->elastic)/if (true)/' "$prefix/share/kevalas/sdk/truss/truss.c" >truss/truss.c
expect_status 0 cmake --build build --target truss
expect_status 0 "$prefix/bin/kevalas" check truss/example.yaml --plugin-path build/truss
expect_text stderr "keeps this elastic, although its material can yield"
