name: mesh
kind: geometry
version: 1.0.0
abi: 1
library: mesh.so
summary: A shell from a Gmsh or Abaqus/CalculiX file
provides: [geometry.mesh]
specimen: shell.yaml
parameters:
  file: {type: text, help: 'Gmsh 2.2 or 4.1, or an .inp file; relative to the model.'}
  sections:
    type: map
    min: 1
    help: For each group of surface elements, or for all.
    items: {type: name, in: sections}
  axis:
    type: list
    min: 3
    max: 3
    optional: true
    items: {type: number}
    help: Projected on the surface, the direction of plies at 0 degrees; by default z.
  axes:
    type: map
    optional: true
    help: Another axis for some groups.
    items: {type: list, min: 3, max: 3, items: {type: number}}
samples:
  - {file: ../../../../share/kevalas/specimens/shell.inp, sections: {all: plate}}
