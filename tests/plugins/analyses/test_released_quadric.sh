#!/usr/bin/env bash
# A quadric that was built with release 0.1's SDK serves today's limit analysis.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

cat >tube.yaml <<'END'
kevalas: 1
materials: {steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250}}
sections: {sheet: {type: wall, thickness: 2, material: steel}}
geometry:
  type: meridian
  points: {base: [100, 0], top: [100, 50]}
  segments: {tube: {from: base, to: top, section: sheet}}
supports: {base: [uz]}
loads: {gas: [{at: tube, pressure: 5}, {at: top, force: [0, 250]}]}
analyses: {burst: {type: limit, yield: von-mises-released}}
expect:
  burst.lower_bound: {value: 2/sqrt(3), rtol: 1e-4}
  burst.upper_bound: {value: 2/sqrt(3), rtol: 1e-4}
END
expect_status 0 "$KEVALAS" run tube.yaml --plugin-path "$KEVALAS_BUILD/tests/released/0.1-bundled"
