/* The nodes, the edge or the surface in a region. */
#include "selection.h"
#include "regions.h"
#include "vector.h"

#include <kevalas/buffer.h>

/* Shares of the shortest side of the facets at a node. */
static const double default_tolerance = 1e-3;
static const double near_miss = 2e-2;

static const double fold_cosine = 0.8;
static const double noticeable_misfit = 0.02;

const char *selection_length(const selection *selection, double length) {
    return kv_quantity_text(selection->place, length, "length", selection->context);
}

void select_weighted(selection *selection, const double *weights) {
    const surface *built = selection->builder->built;
    group *made = &selection->made;
    for (size_t node = 0; node < built->node_count; node++) {
        if (weights[node] != 0) {
            *KV_APPEND(built->context, made->members, made->count) = node;
            made->weights = kv_grow(built->context, made->weights, made->count, sizeof(double));
            made->weights[made->count - 1] = weights[node];
        }
    }
}

static outline facet_outline(const selection *selection, size_t f) {
    const facet *facet = &selection->builder->built->facets[f];
    return (outline){facet->nodes, corner_count(facet)};
}

/* ---- What may surprise ---- */

/* Rounded coordinates would leave gaps in a support. */
static void warn_of_near_miss(const selection *selection, const region *region) {
    for (size_t node = 0; node < region->built->node_count; node++) {
        const double miss = selection->has_node[node] ? region_miss(region, node) : 0;
        if (miss > 0 && miss < near_miss * selection->spacings[node]) {
            kv_warn(selection->context, selection->place,
                    "node %s misses this place by only %s; give a 'tolerance' that takes it in or "
                    "leaves it out",
                    node_label(selection->builder, node), selection_length(selection, miss));
            return;
        }
    }
}

static kv_status check_lines(const selection *selection, const region *region) {
    for (size_t f = 0; f < region->built->facet_count; f++) {
        const slab *plane = selection->has_facet[f]
                                ? region_plane_through(region, facet_outline(selection, f))
                                : NULL;
        if (plane) {
            return kv_reject(selection->context, selection->place,
                             "the plane of '%s' passes through element %s, so the mesh has no line "
                             "of nodes there; mesh one, or narrow the place with a range or 'in'",
                             plane->name, facet_label(selection->builder, f));
        }
    }
    return KV_OK;
}

static kv_status check_found(const selection *selection, const region *region, const char *advice) {
    if (selection->made.count > 0) {
        if (!kv_get(selection->place, "tolerance")) {
            warn_of_near_miss(selection, region);
        }
        return KV_OK;
    }
    size_t nearest = 0;
    double least = INFINITY;
    for (size_t node = 0; node < region->built->node_count; node++) {
        if (selection->has_node[node] && region_miss(region, node) < least) {
            least = region_miss(region, node);
            nearest = node;
        }
    }
    return least > 0 ? kv_reject(selection->context, selection->place,
                                 "this place is empty: the nearest node, %s, misses it by %s",
                                 node_label(selection->builder, nearest),
                                 selection_length(selection, least))
                     : kv_reject(selection->context, selection->place,
                                 "this place has nodes, but %s", advice);
}

/* Sides and facets are taken whole, by their centres. These are lengths or areas. */
typedef struct fit {
    double taken;
    double inside;
    double misplaced; /* taken though outside, or left though inside */
} fit;

static bool take(const region *region, outline shape, double size, fit *fit) {
    if (!region_planes_hold(region, shape)) {
        return false;
    }
    const bool is_taken = region_holds_centre(region, shape);
    const double share = region_share(region, shape);
    fit->taken += is_taken * size;
    fit->inside += share * size;
    fit->misplaced += fabs(is_taken - share) * size;
    return is_taken;
}

static void note_misfit(selection *selection, const fit *fit, const char *measure) {
    if (fit->misplaced > noticeable_misfit * fit->inside) {
        selection->made.caveat = kv_format(
            selection->builder->built->context,
            "ends within elements, which count whole or not at all: its %s is %.0f%% of that in "
            "its box, and %.0f%% is on the wrong side of the border; let the box end at nodes",
            measure, 100 * fit->taken / fit->inside, 100 * fit->misplaced / fit->inside);
    }
}

/* ---- Choosing ---- */

static kv_status open_region(const selection *selection, const kv_value *written, region *region) {
    const surface *built = selection->builder->built;
    const kv_value *given = kv_get(selection->place, "tolerance");
    double *tolerances = KV_ARRAY(selection->context, double, built->node_count);
    for (size_t node = 0; node < built->node_count; node++) {
        tolerances[node] =
            given ? kv_as_number(given) : default_tolerance * selection->spacings[node];
    }
    *region = (struct region){.built = built, .tolerances = tolerances};
    return region_read(written, region, selection->context);
}

kv_status select_nodes(selection *selection, const kv_value *written) {
    region region;
    KV_TRY(open_region(selection, written, &region));
    KV_TRY(check_lines(selection, &region));
    double *weights = KV_ARRAY(selection->context, double, region.built->node_count);
    for (size_t node = 0; node < region.built->node_count; node++) {
        weights[node] = selection->has_node[node] && region_miss(&region, node) == 0;
    }
    select_weighted(selection, weights);
    return check_found(selection, &region, "");
}

/* A free side or a fold, or a side along which the region's planes cut the wall. Of the sides that
 * have the same ends, only the first counts. */
static bool is_on_edge(const selection *selection, const region *region, size_t side) {
    size_t count = 1;
    size_t neighbour = side / 4;
    const size_t *next_side = selection->builder->next_side;
    for (size_t other = next_side[side]; other != side; other = next_side[other]) {
        if (selection->has_facet[other / 4]) {
            if (other < side) {
                return false;
            }
            neighbour = other / 4;
            count++;
        }
    }
    const patch *patches = selection->patches;
    return count != 2 ||
           fabs(kv_dot(3, patches[side / 4].normal, patches[neighbour].normal)) < fold_cosine ||
           !region_planes_hold(region, facet_outline(selection, side / 4)) ||
           !region_planes_hold(region, facet_outline(selection, neighbour));
}

static void take_side(const region *region, size_t side, fit *fit, double *lengths) {
    size_t nodes[3];
    side_nodes(region->built, side, nodes);
    const size_t count = nodes[2] == KV_NONE ? 2 : 3;
    const double *positions[3];
    for (size_t k = 0; k < count; k++) {
        positions[k] = region->built->positions[nodes[k]];
    }
    if (take(region, (outline){nodes, 2}, distance_between(positions[0], positions[1]), fit)) {
        double shares[3];
        line_shares(count, positions, shares);
        for (size_t k = 0; k < count; k++) {
            lengths[nodes[k]] += shares[k];
        }
    }
}

kv_status select_edge(selection *selection, const kv_value *written) {
    region region;
    fit fit = {0};
    KV_TRY(open_region(selection, written, &region));
    KV_TRY(check_lines(selection, &region));
    double *lengths = KV_ARRAY(selection->context, double, region.built->node_count);
    for (size_t side = 0; side < 4 * region.built->facet_count; side++) {
        if (selection->has_facet[side / 4] &&
            side % 4 < corner_count(&region.built->facets[side / 4]) &&
            is_on_edge(selection, &region, side)) {
            take_side(&region, side, &fit, lengths);
        }
    }
    selection->made.dimension = 1;
    select_weighted(selection, lengths);
    note_misfit(selection, &fit, "length");
    return check_found(selection, &region,
                       "no free edge or fold; for a line across a wall give one value of a "
                       "coordinate, and for single nodes write 'nodes'");
}

kv_status select_surface(selection *selection, const kv_value *written) {
    region region;
    fit fit = {0};
    KV_TRY(open_region(selection, written, &region));
    const surface *built = region.built;
    group *made = &selection->made;
    for (size_t f = 0; f < built->facet_count; f++) {
        const double area = built->facets[f].cell.length * built->facets[f].cell.length;
        if (selection->has_facet[f] && take(&region, facet_outline(selection, f), area, &fit)) {
            *KV_APPEND(built->context, made->members, made->count) = f;
        }
    }
    made->dimension = SURFACE;
    note_misfit(selection, &fit, "area");
    return check_found(selection, &region, "no element; for a line write 'edge'");
}
