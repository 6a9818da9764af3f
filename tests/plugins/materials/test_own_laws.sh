#!/usr/bin/env bash
# The guide's creep law, the starter's UMAT and a second one. sdk/templates builds them with CMake.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

expect_status 0 cmake --install "$KEVALAS_BUILD" --prefix prefix
kevalas=$scratch/prefix/bin/kevalas
expect_status 0 "$kevalas" new material my-law
expect_status 0 "$kevalas" new umat plastic
expect_status 0 "$kevalas" new umat creep
cp "$KEVALAS_SOURCE/tests/plugins/materials/creep.f" creep/umat.f
awk '/^```/ { inside = ($0 == "```diff"); next } inside' \
    "$KEVALAS_SOURCE/docs/writing-a-material.md" >guide.diff
expect_status 0 patch -p0 -d my-law -i ../guide.diff
# The starter's UMAT again, with its elastic Jacobian throughout.
expect_status 0 "$kevalas" new umat lazy
sed -i '/SHARE\*SHEAR,NTENS,DDSDDE/d; /DDSDDE(:,J) = /d' lazy/umat.f
cp creep/ABA_PARAM.INC creep/aba_param.inc

export PKG_CONFIG_PATH=$scratch/prefix/lib/pkgconfig KEVALAS_PLUGIN_PATH=my-law:plastic:creep:lazy
read -ra flags < <(pkg-config --cflags --libs kevalas-plugin)
expect_status 0 cc -shared my-law/plugin.c -o my-law/my-law.so "${flags[@]}"
expect_status 0 cc -c plastic/*.c "${flags[@]}"
for name in plastic creep lazy; do
    expect_status 0 gfortran -std=legacy -shared "$name/umat.f" ./*.o -o "$name/$name.so" "${flags[@]}"
done
expect_status 0 "$kevalas" verify my-law
expect_status 0 "$kevalas" run my-law/example.yaml --json
expect_status 0 "$kevalas" verify lazy
expect_status 0 "$kevalas" run lazy/example.yaml --json
sed -i 's/default: automatic/default: umat/' lazy/plugin.yaml
expect_status 1 "$kevalas" verify lazy

# try STATUS MODEL SED-SCRIPT [MESSAGE]
try() {
    sed -e "$3" "$2" >model.yaml
    expect_status "$1" "$kevalas" run model.yaml --json
    (($# < 4)) || expect_text stderr "$4"
}

try 2 plastic/example.yaml '/yielding/d' "this UMAT yields, so give 'yielding"
try 2 plastic/example.yaml 's/count: 2/count: 1/; s/flow_stress: 2/flow_stress: 1/' "raise 'state_count'"
try 2 plastic/example.yaml 's/flow_stress: 2/flow_stress: 3/' "'state_count' is only 2"
try 2 plastic/example.yaml 's/fy, H\]/fy]/' "4 constants, and has 3 constants"
try 1 plastic/example.yaml 's/stress: fy/stress: 355/' "starts to grow below the stress 355"

# The hoop stress is 100, so at 100 degrees the axial strain grows by 2e-6 in an hour.
cat >creep.yaml <<'END'
kevalas: 1
units: {length: mm, force: N}
initial_temperature: 60
materials:
  other: {type: plastic, constants: [2e5, 0.3, 250, 0], state_count: 2, yielding: {stress: 250, plastic_strain: 1}}
  metal:
    type: creep
    constants: [2e5, 1e-8, 0]
    state_count: 5
    state_variables: {crept: 1, clock: 2, longest: 3, turned: 4, principal: 5}
    plane_stress: {G13: 1e5, G23: 1e5}
    unsymmetric: true
    depends_on: [time, temperature]
    time_unit: 1 h
    expansion: 1e-5
sections:
  sheet: {type: wall, thickness: 1, material: metal}
geometry:
  type: meridian
  points: {base: [100, 0], top: [100, 10]}
  segments:
    tube: {from: base, to: top, section: sheet, elements: 1}
supports: {base: [uz]}
loads:
  gas: {at: tube, pressure: 1}
  heat: {at: tube, temperature: 40}
probes:
  growth: top.uz
  crept: {at: tube, quantity: crept, take: max}
  clock: {at: tube, quantity: clock, take: max}
  longest: {at: tube, quantity: longest, take: max}
  turned: {at: tube, quantity: turned, take: max}
  principal: {at: tube, quantity: principal, take: max}
analyses:
  hold: {type: nonlinear, until: [{load_factor: 1}, {time: 1000 h}]}
expect:
  hold.probes.growth: {value: 10*(4e-4 + 2e-3), rtol: 1e-5}
  hold.probes.crept: {value: 2e-3, rtol: 1e-5}
  hold.probes.clock: {value: 1000, rtol: 1e-9}
  hold.probes.turned: {value: -6, rtol: 1e-9}
  hold.probes.principal: {value: 3, rtol: 1e-9}
  hold.probes.longest: {min: 21}
END
try 0 creep.yaml ''
try 0 creep.yaml 's/1e-8, 0/1e-8, 5/; s/min: 21/max: 20/'
try 0 creep.yaml 's/1e-8, 0/1e-8, 4/' "the UMAT warns: past 500"
try 1 creep.yaml 's/1e-8, 0/1e-8, 3/' "the UMAT has called XIT"
try 1 creep.yaml 's/1e-8, 0/1e-8, 2/' "the UMAT has reached a STOP"
try 2 creep.yaml 's/1e-8, 0/1e-8, 1/' "remembers something outside STATEV"
try 2 creep.yaml '/time_unit/d' "'depends_on: time' and 'time_unit' go together"
try 2 creep.yaml '/time_unit/d; s/time, temp/temp/' "depends on time; add that"
try 2 creep.yaml 's/time, temperature/time/' "depends on temperature; add that"
