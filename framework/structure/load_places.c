#include "structure/load_places.h"

#include "model/spots.h"

#include <kevalas/buffer.h>
#include <kevalas/meridian.h>
#include <kevalas/numeric.h>

#include <math.h>

/* A geometry may move a node by this share of a line's length, so as to leave no sliver. */
static const double node_tolerance = 2e-3;

typedef struct line_node {
    size_t node;
    double miss;
} line_node;

/* Of the cells from `first` on that belong to its part, the end nearest to a distance. */
static line_node nearest_node(const kv_mesh *mesh, const place *at, size_t first, double distance) {
    const char *part = mesh->cells[at->cells[first]].part;
    line_node nearest = {KV_NONE, INFINITY};
    for (size_t i = first; i < at->cell_count && same_text(mesh->cells[at->cells[i]].part, part);
         i++) {
        const kv_cell *cell = &mesh->cells[at->cells[i]];
        for (size_t end = 0; cell_is_line(cell) && end < 2; end++) {
            const double miss =
                fabs(mesh->distances[at->cells[i]].start + (double)end * cell->length - distance);
            nearest = miss < nearest.miss ? (line_node){cell->nodes[end], miss} : nearest;
        }
    }
    return nearest;
}

static kv_status find_node(const kv_mesh *mesh, const place *at, size_t first, double distance,
                           const kv_value *where, kv_context *context, size_t *node) {
    const double length = mesh->distances[at->cells[first]].whole;
    const char *part = mesh->cells[at->cells[first]].part;
    const line_node nearest = nearest_node(mesh, at, first, distance);
    *node = nearest.node;
    if (nearest.miss <= node_tolerance * length) {
        return KV_OK;
    }
    return distance > length
               ? kv_reject(context, where, "'%s' is only %s long", part,
                           kv_quantity_text(where, length, "length", context))
               : kv_reject(context, where,
                           "'%s' cannot have a node there; a bar takes its loads at its ends, or "
                           "all along it",
                           part);
}

/* For the segment or member whose first cell that is. */
static kv_status add_points(const application *load, const place *at, size_t first,
                            kv_context *context, place *narrowed) {
    const kv_mesh *mesh = load->structure->mesh;
    const load_part *part = load->part;
    const kv_value *list = part->points ? part->points : part->between;
    for (size_t i = 0; i < kv_count(list); i++) {
        const double length = mesh->distances[at->cells[first]].whole;
        const double distance =
            part->points ? load_point_distance(part, i, length) : kv_number_at(list, i);
        size_t node = 0;
        KV_TRY(find_node(mesh, at, first, distance, kv_item(list, i), context, &node));
        const double radius = mesh->nodes[node].position[KV_R];
        if (part->points && at->dimension == 2 && radius == 0) {
            return kv_reject(context, kv_item(list, i),
                             "this is on the axis; load the point there");
        }
        if (part->points) {
            *KV_APPEND(load->structure->context, narrowed->nodes, narrowed->node_count) =
                (place_node){node, at->dimension == 2 ? 2 * KV_PI * radius : 1};
        }
    }
    return KV_OK;
}

static kv_status narrow(const application *load, const place *at, kv_context *context,
                        place *narrowed) {
    const kv_mesh *mesh = load->structure->mesh;
    const load_part *part = load->part;
    const char *last = NULL;
    *narrowed = (place){.name = at->name, .dimension = at->dimension - (part->points != NULL)};
    for (size_t i = 0; i < at->cell_count; i++) {
        const kv_cell *cell = &mesh->cells[at->cells[i]];
        if (!cell_is_line(cell)) {
            continue;
        }
        KV_TRY(same_text(cell->part, last) ? KV_OK : add_points(load, at, i, context, narrowed));
        last = cell->part;
        if (part->between && load_reaches(part, spot_at_centre(mesh, cell).s)) {
            *KV_APPEND(load->structure->context, narrowed->cells, narrowed->cell_count) =
                at->cells[i];
        }
    }
    const kv_value *where = part->points ? part->points : part->between;
    if (!last) {
        return kv_reject(context, where,
                         "this counts along a segment or a member, and '%s' is not one", at->name);
    }
    return narrowed->cell_count + narrowed->node_count > 0
               ? KV_OK
               : kv_reject(context, where, "this is too short a part of '%s'; use a point load",
                           at->name);
}

const place *load_find_place(const application *load, const kv_value *name, kv_context *context) {
    const place *at = mesh_find_place(load->structure->mesh, name->text, name, context);
    if (at && (load->part->between || load->part->points)) {
        place *narrowed = KV_NEW(load->structure->context, place);
        return narrow(load, at, context, narrowed) == KV_OK ? narrowed : NULL;
    }
    return at && load->on_marked && at->marked ? at->marked : at;
}
