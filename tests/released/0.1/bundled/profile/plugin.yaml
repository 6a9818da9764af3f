name: profile
kind: section
version: 1.0.0
abi: 1
library: profile.so
summary: A rolled I or H section from a table, with fibres for spreading plasticity
provides: [section.member]
specimen: frame.yaml
parameters:
  material: {type: name, in: materials, help: What the member is made of.}
  buckling_length:
    type: number
    dimension: length
    above: 0
    optional: true
    help: For the reduction of the axial capacity by Eurocode 3; without it there is none.
  name: {type: text, help: 'Such as IPE300 or HEB 200.'}
  table:
    type: text
    optional: true
    help: A CSV file with the columns name, family, h_mm, b_mm, tw_mm, tf_mm and r_mm, in place of the bundled table.
  residual_stress:
    type: number
    min: 0
    below: 1
    optional: true
    help: As a share of the yield stress, linear across the flanges and the web; usually 0.3 or 0.5.
samples:
  - {material: steel, name: HEB300, residual_stress: 0.5}
