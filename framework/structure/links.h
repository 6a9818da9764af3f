/* What ties and couplings share: the nodes of their places, and rows that make a node follow others
 * as if on a rigid arm. */
#ifndef FRAMEWORK_STRUCTURE_LINKS_H
#define FRAMEWORK_STRUCTURE_LINKS_H

#include "structure/structure.h"

enum { MIXED_DIMENSIONS = -1 };

/* The nodes of a range of a list of places, each once. Their weights are lengths on an edge, areas
 * on a surface, and equal for points. */
kv_status links_find_nodes(const kv_mesh *mesh, const kv_value *names, size_t first, size_t end,
                           kv_context *context, place *nodes);

/* Whether a constraint holds an unknown of this name. */
bool link_holds(const constraint *constraint, const char *unknown);

/* The axis of the rotation with this index among the geometry's: in a plane there is only z. */
static inline size_t rotation_axis(const kv_geometry_names *names, size_t rotation) {
    return names->rotations[1] ? rotation : 2;
}

/* Adds to the latest row `factor` times the translation along an axis of the tip of an arm on a
 * node: u + rotation x arm. Gives false if the node has no such translation. */
bool link_add_translation(structure *structure, size_t node, size_t axis, const double arm[3],
                          double factor);

#endif
