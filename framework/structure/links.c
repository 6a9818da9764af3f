#include "structure/links.h"

#include "model/cells.h"
#include "structure/dofs.h"
#include "structure/restraint_map.h"

#include <kevalas/member.h>
#include <kevalas/numeric.h>

/* The integral of a node's shape function over a cell, if that is straight-sided. The corners of a
 * cell with mid-side nodes get a little, where the integral is zero or negative. */
static double share_of_cell(const kv_mesh *mesh, const kv_cell *cell, size_t local) {
    const size_t corners = facet_corner_count(cell);
    if (corners == 0) {
        return cell->length / (double)cell->node_count;
    }
    const double weight = cell->node_count == corners ? 1
                          : local < corners           ? 1
                          : local < 8                 ? 4
                                                      : 16;
    const double total = cell->node_count == corners ? (double)corners
                         : cell->node_count == 9     ? 36
                                                     : 5 * (double)corners;
    return facet_area(mesh, cell) * weight / total;
}

static void add_weights(const kv_mesh *mesh, const place *at, double *weights, bool *is_listed) {
    mesh_mark_nodes(mesh, at, is_listed);
    at = at->marked ? at->marked : at;
    for (size_t i = 0; i < at->node_count; i++) {
        weights[at->nodes[i].node] += at->nodes[i].weight;
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        const kv_cell *cell = &mesh->cells[at->cells[i]];
        for (size_t k = 0; k < cell->node_count; k++) {
            weights[cell->nodes[k]] += share_of_cell(mesh, cell, k);
        }
    }
}

static bool is_member(const kv_mesh *mesh, const place *at) {
    return at->cell_count > 0 && same_text(mesh->names->shape, KV_SHAPE_MEMBER);
}

kv_status links_find_nodes(const kv_mesh *mesh, const kv_value *names, size_t first, size_t end,
                           kv_context *context, place *nodes) {
    kv_context *scratch = kv_context_open(context);
    double *weights = KV_ARRAY(scratch, double, mesh->node_count);
    bool *is_listed = KV_ARRAY(scratch, bool, mesh->node_count);
    *nodes = (place){0};
    for (size_t i = first; i < end; i++) {
        const kv_value *name = kv_item(names, i);
        const place *at = mesh_find_place(mesh, name->text, name, context);
        if (!at) {
            return KV_INVALID;
        }
        if (is_member(mesh, at)) {
            return kv_reject(context, name,
                             "a constraint reaches only nodes, and those within the member '%s' "
                             "differ between analyses; name its points, and put a spread load on "
                             "the member itself",
                             at->name);
        }
        const int dimension = (at->marked ? at->marked : at)->dimension;
        nodes->dimension =
            i == first || nodes->dimension == dimension ? dimension : MIXED_DIMENSIONS;
        add_weights(mesh, at, weights, is_listed);
    }
    for (size_t node = 0; node < mesh->node_count; node++) {
        if (is_listed[node]) {
            *KV_APPEND(context, nodes->nodes, nodes->node_count) =
                (place_node){node, weights[node]};
        }
    }
    kv_context_close(scratch);
    return nodes->node_count > 0 ? KV_OK
                                 : kv_reject(context, names, "there is no node at this place");
}

bool link_holds(const constraint *constraint, const char *unknown) {
    /* A circle that moves sideways has both `ur` and `ut`, so the second goes with the first. */
    return !constraint->unknowns || names_hold(&constraint->unknown_names, unknown) ||
           (same_text(unknown, "ut") && names_hold(&constraint->unknown_names, "ur"));
}

bool link_add_translation(structure *structure, size_t node, size_t axis, const double arm[3],
                          double factor) {
    const kv_geometry_names *names = structure->mesh->names;
    const size_t translation = dofs_find(structure, node, names->translations[axis]);
    if (translation == KV_NONE) {
        return false;
    }
    row_add(structure, translation, factor);
    for (size_t i = 0; names->rotations[i] && kv_largest(3, arm) > 0; i++) {
        const size_t rotation = dofs_find(structure, node, names->rotations[i]);
        double about[3] = {0};
        double shift[3];
        about[rotation_axis(names, i)] = 1;
        kv_cross(about, arm, shift);
        if (rotation != KV_NONE) {
            row_add(structure, rotation, factor * shift[axis]);
        }
    }
    return true;
}
