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
  places:
    type: map
    optional: true
    help: Further places, beside the file's groups. Each has one of nodes, near, edge and surface.
    items:
      type: record
      fields:
        surface: &region
          type: record
          optional: true
          help: The elements in a region.
          fields:
            x: &bounds
              type: either
              optional: true
              help: One value for a plane, or two for a range.
              fields:
                plane: &length {type: number, dimension: length}
                range: {type: list, min: 2, max: 2, items: *length}
            y: *bounds
            z: *bounds
            r: {<<: *bounds, help: The same for the distance from the z axis.}
            normal: {type: list, min: 3, max: 3, optional: true, items: {type: number}, help: Of an inclined plane.}
            through: &point {type: list, min: 3, max: 3, optional: true, items: *length, help: A point of that plane; by default the origin.}
        edge: &nodes
          type: either
          optional: true
          help: The line through the nodes with these numbers, or in a region.
          fields:
            numbers: {type: list, single: true, min: 1, items: {type: integer, min: 0, max: 999999999999}}
            region: {<<: *region, optional: false, help: As for a surface.}
        nodes: {<<: *nodes, help: 'The nodes with these numbers, or in a region.'}
        near: {<<: *point, help: The node that is nearest to this point.}
        in: &surfaces {type: list, single: true, min: 1, optional: true, items: {type: text}, help: Only on these surfaces.}
        except: {<<: *surfaces, help: Without the elements of these surfaces.}
        instance: {type: text, optional: true, help: 'In an Abaqus assembly, the one whose node numbers are meant.'}
        tolerance: {type: number, dimension: length, above: 0, optional: true, help: How far a node may be from the region or point.}
  reverse_normals: {<<: *surfaces, help: 'The surfaces to turn over, or all.'}
samples:
  - {file: ../../../../share/kevalas/specimens/shell.inp, sections: {all: plate}}
