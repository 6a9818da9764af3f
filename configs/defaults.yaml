# What a model gets when it does not choose. Installing a plugin never changes a result; editing
# this file does.
solver: mumps

# For each shape of cell.
elements:
  meridian-curve: ring-shell
  meridian-point: ring-stiffener

# For each type of analysis that needs other elements than those above.
analysis_elements: {}
