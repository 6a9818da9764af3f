# What a model gets when it does not choose. Installing a plugin never changes a result; editing
# this file does.
solver: mumps

outputs: [json, html, csv, vtu]

# For each shape of cell.
elements:
  meridian-curve: ring-shell
  meridian-point: ring-stiffener
  cylinder-triangle-6: cylinder-triangle
  frame-line: beam-corotational
  frame-nonuniform: beam-nonuniform
  frame-one-way: axial-bar
  frame-joint: joint
  mesh-shell: shell

# For each type of section that needs other elements than those above.
section_elements:
  bar: {frame-line: axial-bar}

# For each type of analysis that needs other elements than those above.
analysis_elements:
  limit: {meridian-curve: ring-bounds}
  shakedown: {meridian-curve: ring-bounds}

# For limit and shakedown loads.
optimiser: conic
yield:
  meridian-curve: ilyushin
  frame-line: moment-axial

# For buckling.
eigensolver:
  mesh-shell: block-lanczos
  any: lanczos

# Where no solver is named, for the modes of these shapes. A search over waves factorizes thousands
# of small, narrow matrices, on which MUMPS's overhead is several times the work.
mode_solver:
  meridian-curve: band

# The model in which `kevalas verify` tries an element that takes these cells.
specimens:
  frame-line: frame.yaml
  frame-nonuniform: jointed-frame.yaml
  frame-joint: jointed-frame.yaml
  cylinder-triangle-6: cylinder.yaml
  mesh-shell: shell.yaml
