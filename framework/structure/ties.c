#include "structure/ties.h"

#include "model/cells.h"
#include "structure/dofs.h"
#include "structure/links.h"
#include "structure/restraint_map.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Shares of a cell's size. A node this near another is at it; one this near a side is on it. */
static const double at_node = 1e-4;
static const double on_side = 0.25;

/* What a node follows: one node, or a point on a side with two or three. */
typedef struct leader {
    size_t count;
    size_t nodes[3]; /* the ends, and then the middle */
    double shape[3];
    double gap[3]; /* from there to the node */
} leader;

/* u = sum of N (u_leader + rotation_leader x gap), and rotation = sum of N rotation_leader. Gives
 * the number of rows. */
static size_t follow(structure *structure, const constraint *tie, size_t node,
                     const leader *leader) {
    const kv_geometry_names *names = structure->mesh->names;
    const size_t before = structure->row_count;
    const size_t translations = count_names(names->translations);
    for (size_t i = 0; i < translations + count_names(names->rotations); i++) {
        const char *name =
            i < translations ? names->translations[i] : names->rotations[i - translations];
        const size_t own = dofs_find(structure, node, name);
        bool is_shared = own != KV_NONE && link_holds(tie, name);
        for (size_t k = 0; k < leader->count; k++) {
            is_shared = is_shared && dofs_find(structure, leader->nodes[k], name) != KV_NONE;
        }
        if (!is_shared) {
            continue;
        }
        row_create(structure, tie->where, structure->rotation_length, false);
        row_add(structure, own, 1);
        for (size_t k = 0; k < leader->count; k++) {
            if (i < translations) {
                link_add_translation(structure, leader->nodes[k], i, leader->gap,
                                     -leader->shape[k]);
            } else {
                row_add(structure, dofs_find(structure, leader->nodes[k], name), -leader->shape[k]);
            }
        }
    }
    return structure->row_count - before;
}

/* The shape functions of a side at t from 0 to 1, and the gap from there to a position. */
static void evaluate_side(const kv_mesh *mesh, double t, const double position[3], leader *side) {
    const double bubble = side->count == 3 ? 4 * t * (1 - t) : 0;
    memcpy(side->shape, (double[3]){1 - t - bubble / 2, t - bubble / 2, bubble},
           sizeof side->shape);
    memcpy(side->gap, position, sizeof side->gap);
    for (size_t k = 0; k < side->count; k++) {
        kv_add_scaled(3, side->gap, -side->shape[k], mesh->nodes[side->nodes[k]].position);
    }
}

/* Steps along the chord until the gap is normal to it. Gives the gap over the chord's length. */
static double project(const kv_mesh *mesh, const double position[3], leader *side) {
    double chord[3];
    double t = 0.5;
    memcpy(chord, mesh->nodes[side->nodes[1]].position, sizeof chord);
    kv_add_scaled(3, chord, -1, mesh->nodes[side->nodes[0]].position);
    evaluate_side(mesh, t, position, side);
    for (size_t step = 0; step < (side->count == 3 ? 8 : 1); step++) {
        t = fmin(fmax(t + kv_dot(3, side->gap, chord) / kv_dot(3, chord, chord), 0), 1);
        evaluate_side(mesh, t, position, side);
    }
    return sqrt(kv_dot(3, side->gap, side->gap) / kv_dot(3, chord, chord));
}

/* The nearest of the sides at a node that lie wholly in the leading place; INFINITY without one. */
static double find_side(const kv_mesh *mesh, size_t near, const bool *leads,
                        const double position[3], leader *found) {
    double least = INFINITY;
    for (size_t c = 0; c < mesh->nodes[near].cell_count; c++) {
        const kv_cell *cell = &mesh->cells[mesh->nodes[near].cells[c]];
        const size_t corners = facet_corner_count(cell);
        for (size_t k = 0; k < corners; k++) {
            leader side = {.count = cell->node_count > corners ? 3 : 2};
            bool is_leading = true;
            for (size_t i = 0; i < side.count; i++) {
                side.nodes[i] = cell->nodes[i < 2 ? (k + i) % corners : corners + k];
                is_leading = is_leading && leads[side.nodes[i]];
            }
            const double distance = is_leading ? project(mesh, position, &side) : INFINITY;
            if (distance < least) {
                least = distance;
                *found = side;
            }
        }
    }
    return least;
}

static size_t nearest_node(const kv_mesh *mesh, const place *nodes, const double position[3],
                           double *distance) {
    size_t nearest = 0;
    double least = INFINITY;
    for (size_t i = 0; i < nodes->node_count; i++) {
        const double *other = mesh->nodes[nodes->nodes[i].node].position;
        const double gap[3] = {other[0] - position[0], other[1] - position[1],
                               other[2] - position[2]};
        if (kv_dot(3, gap, gap) < least) {
            least = kv_dot(3, gap, gap);
            nearest = nodes->nodes[i].node;
        }
    }
    *distance = sqrt(least);
    return nearest;
}

static kv_status find_leader(const structure *structure, const constraint *tie,
                             const place *leaders, const bool *leads, size_t node,
                             kv_context *context, leader *found) {
    const kv_mesh *mesh = structure->mesh;
    const double *position = mesh->nodes[node].position;
    double distance = 0;
    *found = (leader){1, {nearest_node(mesh, leaders, position, &distance)}, {1}, {0}};
    if (leaders->node_count == 1 || distance <= at_node * structure->rotation_length) {
        return KV_OK;
    }
    if (leaders->dimension < 2 &&
        find_side(mesh, found->nodes[0], leads, position, found) <= on_side) {
        return KV_OK;
    }
    return kv_reject(context, tie->places,
                     "the node of '%s' at [%g, %g, %g] does not lie on %s of '%s', whose nearest "
                     "is %g away; %s",
                     kv_as_text(kv_item(tie->places, 0)), position[0], position[1], position[2],
                     leaders->dimension < 2 ? "an edge or a node" : "a node",
                     kv_as_text(kv_item(tie->places, 1)), distance,
                     leaders->dimension < 2
                         ? "close the gap, or name the shorter edge first"
                         : "a surface must have matching nodes, so tie to an edge on it");
}

/* Nodes of the finer edge that nothing follows would be loose, so the coarser one should lead. */
static bool should_swap(const structure *structure, const constraint *tie, const place *followers,
                        const place *leaders) {
    if (followers->dimension != 1 || leaders->dimension != 1 || followers->node_count < 2 ||
        leaders->node_count <= followers->node_count) {
        return false;
    }
    kv_context *quiet = kv_context_open_private(structure->numbering);
    bool *follows = KV_ARRAY(quiet, bool, structure->mesh->node_count);
    bool is_covered = true;
    mesh_mark_nodes(structure->mesh, followers, follows);
    for (size_t i = 0; is_covered && i < leaders->node_count; i++) {
        leader found;
        is_covered = find_leader(structure, tie, followers, follows, leaders->nodes[i].node, quiet,
                                 &found) == KV_OK;
    }
    kv_context_close(quiet);
    return is_covered;
}

kv_status tie_apply(structure *structure, const constraint *tie, kv_context *context) {
    const kv_mesh *mesh = structure->mesh;
    const size_t count = kv_count(tie->places);
    place followers;
    place leaders;
    KV_TRY(links_find_nodes(mesh, tie->places, 0, 1, structure->numbering, &followers));
    KV_TRY(links_find_nodes(mesh, tie->places, count - 1, count, structure->numbering, &leaders));
    leaders.node_count = count == 1 ? 1 : leaders.node_count;
    if (should_swap(structure, tie, &followers, &leaders)) {
        const place coarser = followers;
        followers = leaders;
        leaders = coarser;
    }
    bool *leads = KV_ARRAY(structure->numbering, bool, mesh->node_count);
    mesh_mark_nodes(mesh, &leaders, leads);
    size_t rows = 0;
    for (size_t i = 0; i < followers.node_count; i++) {
        leader found;
        if (!leads[followers.nodes[i].node]) {
            KV_TRY(find_leader(structure, tie, &leaders, leads, followers.nodes[i].node, context,
                               &found));
            rows += follow(structure, tie, followers.nodes[i].node, &found);
        }
    }
    const bool is_hoop_only = tie->unknowns && mesh->names->hoopwise && !structure->hoopwise;
    return rows > 0 || is_hoop_only ? KV_OK
                                    : kv_reject(context, tie->where,
                                                "this ties nothing: it needs two nodes that are "
                                                "not the same, and an unknown that both have");
}
