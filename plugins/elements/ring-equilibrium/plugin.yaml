name: ring-equilibrium
kind: element
version: 1.0.0
abi: 1
library: ring-equilibrium.so
summary: Kalanta's equilibrium element for shallow spherical caps and plates; shallow theory, no bound
provides: [element.layout, element.force, element.load, element.interpolation, element.sampling, element.recovery, element.equilibrium]
shapes: [meridian-curve]
specimen: cap.yaml
parameters:
  edge_equations:
    type: choice
    values: [all, inner]
    default: all
    help: With 'inner' the outermost element is in equilibrium only by its inner weight, as the paper's seems to be.
