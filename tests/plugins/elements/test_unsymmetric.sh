#!/usr/bin/env bash
# The elements that have a faster path for symmetric tangents stay exact for a material whose own is
# unsymmetric. A copy of each is verified on a small specimen of such a material.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

verify_on() {
    rm -rf plugin
    cp -r "$KEVALAS_BUILD/lib/kevalas/plugins/$1" plugin
    cp "$KEVALAS_SOURCE/configs/specimens/shell.inp" plugin
    sed -i "s/^name: .*/name: copy\nspecimen: specimen.yaml/; /^samples:/,\$d" plugin/plugin.yaml
    cat >plugin/specimen.yaml <<END
kevalas: 1
materials:
  steel: {type: chaboche, E: 2e5, nu: 0.3, yield_stress: 50, back_stresses: [{C: 5e4, gamma: 300}]}
sections: {plate: {type: wall, thickness: 2, material: steel, points: 2}}
geometry: $2
supports: {feet: clamped}
loads: {water: {at: all, pressure: -0.1}}
analyses: {static: linear}
END
    expect_status 0 "$KEVALAS" verify copy --plugin-path plugin
    expect_text stdout "ok     the tangent agrees with finite differences"
}

verify_on shell "{type: mesh, file: shell.inp, sections: {skin: plate}, axis: [1, 0, 0]}"
verify_on ring-solid "{type: meridian, points: {feet: [100, 0], rim: [90, 10]},
  segments: {cone: {from: feet, to: rim, section: plate, elements: 1}}}"
