# What a model gets when it does not choose. Installing a plugin never changes a result; editing
# this file does.
solver: mumps

# For each shape of cell.
elements:
  meridian-curve: ring-shell
  meridian-point: ring-stiffener

# For each type of analysis that needs other elements than those above.
analysis_elements:
  limit: {meridian-curve: ring-bounds}
  shakedown: {meridian-curve: ring-bounds}

# For limit and shakedown loads.
optimiser: conic
yield:
  meridian-curve: ilyushin
