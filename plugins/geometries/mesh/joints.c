/* How the surface elements meet: their orientation, and gaps that look like joints. */
#include "surface.h"

#include <kevalas/numeric.h>

#include <stdlib.h>

static const double same_spot = 1e-8; /* of the extent */

typedef struct side {
    size_t ends[2]; /* rising */
    size_t middle;
    size_t facet;
    bool rises; /* as its facet goes round */
} side;

static int compare_sides(const void *first, const void *second) {
    const side *a = first;
    const side *b = second;
    const size_t k = a->ends[0] == b->ends[0];
    return (a->ends[k] > b->ends[k]) - (a->ends[k] < b->ends[k]);
}

static side *list_sides(const surface *of, kv_context *context, size_t *count) {
    side *sides = KV_ARRAY(context, side, 4 * of->facet_count);
    for (size_t f = 0; f < of->facet_count; f++) {
        const facet *next = &of->facets[f];
        const size_t corners = corner_count(next);
        for (size_t i = 0; i < corners; i++) {
            const size_t a = next->nodes[i];
            const size_t b = next->nodes[(i + 1) % corners];
            const size_t middle =
                next->cell.node_count > corners ? next->nodes[corners + i] : KV_NONE;
            sides[(*count)++] = (side){{a < b ? a : b, a < b ? b : a}, middle, f, a < b};
        }
    }
    qsort(sides, *count, sizeof *sides, compare_sides);
    return sides;
}

static bool has_same_corners(const facet *a, const facet *b) {
    size_t shared = 0;
    for (size_t i = 0; i < corner_count(a) * corner_count(b); i++) {
        shared += a->nodes[i / corner_count(b)] == b->nodes[i % corner_count(b)];
    }
    return shared == corner_count(a) && shared == corner_count(b);
}

static kv_status check_neighbours(const builder *with, const side *a, const side *b, bool are_alone,
                                  bool *has_warned) {
    kv_context *context = with->raw->context;
    facet *first = &with->built->facets[a->facet];
    facet *second = &with->built->facets[b->facet];
    if (has_same_corners(first, second)) {
        return reject_at(with->sources[b->facet]->from, context,
                         "the elements %lld and %lld lie on each other", first->detail.number,
                         second->detail.number);
    }
    if (are_alone && a->rises == b->rises) {
        first->detail.reversed_neighbour = &second->detail;
        second->detail.reversed_neighbour = &first->detail;
    }
    if (a->middle != b->middle && !*has_warned) {
        *has_warned = true;
        kv_warn(context, with->where,
                "the elements %lld and %lld share the ends of a side but not its middle, so they "
                "are only partly joined",
                first->detail.number, second->detail.number);
    }
    return KV_OK;
}

static long long number_in_file(const builder *with, size_t node) {
    long long number = 0;
    for (size_t i = 0; i < with->raw->node_count; i++) {
        if (with->node_of[i] == node) {
            number = with->raw->nodes[i].number;
        }
    }
    return number;
}

static void warn_of_twins(const builder *with) {
    const raw_mesh *raw = with->raw;
    const surface *built = with->built;
    size_t twins[2];
    if (!kv_find_twins(built->node_count, (const double(*)[3])built->positions,
                       same_spot * built->extent, raw->context, twins)) {
        return;
    }
    kv_warn(
        raw->context, with->where,
        "the nodes %lld and %lld are at the same spot but not joined, so the shell is cut there",
        number_in_file(with, twins[0]), number_in_file(with, twins[1]));
}

kv_status joints_check(const builder *with) {
    size_t count = 0;
    const side *sides = list_sides(with->built, with->raw->context, &count);
    bool has_warned = false;
    for (size_t i = 1; i < count; i++) {
        if (compare_sides(&sides[i - 1], &sides[i]) == 0) {
            const bool are_alone = (i < 2 || compare_sides(&sides[i - 2], &sides[i]) != 0) &&
                                   (i + 1 == count || compare_sides(&sides[i + 1], &sides[i]) != 0);
            KV_TRY(check_neighbours(with, &sides[i - 1], &sides[i], are_alone, &has_warned));
        }
    }
    warn_of_twins(with);
    return KV_OK;
}
