#!/usr/bin/env bash
# A plugin that cannot be used is explained, and troubles only the models that use it.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

model=$KEVALAS_SOURCE/configs/published/ellipsoidal-head.yaml
band=$KEVALAS_BUILD/lib/kevalas/plugins/band
export KEVALAS_PLUGIN_PATH=$scratch/nowhere:$scratch/plugins

# A working copy of a solver under another name.
copy() {
    mkdir -p "plugins/$1"
    sed "s/^name: band/name: $1/" "$band/plugin.yaml" >"plugins/$1/plugin.yaml"
    cp "$band/band.so" "plugins/$1/"
}

# A library made of one line of C.
library() {
    echo "$2" | cc -x c - -shared -fPIC -I"$KEVALAS_BUILD/include" -include kevalas/plugin.h \
        -o "plugins/$1/band.so"
}

unusable() {
    expect_status 2 "$KEVALAS" check "$model" --solver "$1"
    expect_text stderr "$2"
}

for name in sound missing corrupt cut nameless old-abi new-abi new-sdk misspelt boastful twin broken; do
    copy $name
done
rm plugins/missing/band.so
echo rubbish >plugins/corrupt/band.so
truncate -s 5000 plugins/cut/band.so
library nameless 'int other;'
library old-abi 'const kv_plugin kevalas_plugin = {0, sizeof(kv_plugin)};'
library new-sdk 'static bool no(const kv_services *s) { return 0; }
                 const kv_plugin kevalas_plugin = {KV_ABI, sizeof(kv_plugin), no};'
sed -i 's/^abi: 1/abi: 2/' plugins/new-abi/plugin.yaml
echo 'parameters: {x: {type: numbr}}' >>plugins/misspelt/plugin.yaml
sed -i 's/solver.direct/solver.direct, solver.magic/' plugins/boastful/plugin.yaml
cp -r plugins/twin plugins/twin-again
echo 'name: [' >plugins/broken/plugin.yaml

unusable missing "plugins/missing/band.so: there is no such file"
unusable corrupt "cannot load the plugin 'corrupt'"
unusable cut "cut short"
unusable nameless "does not export the symbol 'kevalas_plugin'"
unusable old-abi "it was built for ABI 0, but this Kevalas has ABI 1"
unusable new-abi "the plugin is for ABI 2"
unusable new-sdk "built with a newer SDK"
unusable misspelt "unknown type 'numbr'; did you mean 'number'?"
unusable boastful "it does not offer all that is under 'provides'"
unusable twin "two plugins are called 'twin'"
unusable broken "plugins/broken/plugin.yaml:2:1: error"

expect_status 0 "$KEVALAS" run "$model" --solver sound --json
expect_text stdout '"solver": "sound"'
expect_status 0 "$KEVALAS" plugins
expect_text stdout "not usable"
expect_text stdout "the library of 'missing' is missing"

# Only the libraries in use are opened.
LD_DEBUG=files expect_status 0 "$KEVALAS" check "$model" --solver band
expect_text stderr "band.so"
if grep -qE 'mumps|plasticity' stderr; then
    fail "a library was opened that the model does not use"
fi
