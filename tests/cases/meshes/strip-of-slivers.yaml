# says: 100% of the area is in three-node triangles
# says: the total is shared equally among the nodes of 'mixed'
# A strip of slender triangles. One total acts on two edges that share an end, so by statics its moment about the root is that of a
# force at their middle. Another acts on an edge and a stray node.
kevalas: 1
materials:
  steel: {type: elastic, E: 2e5, nu: 0.3}
sections:
  plate: {type: wall, thickness: 10, material: steel}
geometry: {type: mesh, file: strip-of-slivers.inp, sections: {strip: plate}}
supports: {root: clamped}
loads:
  edges: {at: [near, far], force: [0, 0, -1], total: true}
  stray: {at: mixed, force: [0, 0, -1], total: true}
analyses:
  static: {type: linear, loads: edges}
  other: {type: linear, loads: stray}
expect:
  static.total_reactions.root.ry: {value: -250, rtol: 1e-6}
