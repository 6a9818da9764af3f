/* The checks of surface elements that share a side. */
#include "surface.h"

static bool has_same_corners(const facet *a, const facet *b) {
    size_t shared = 0;
    for (size_t i = 0; i < corner_count(a) * corner_count(b); i++) {
        shared += a->nodes[i / corner_count(b)] == b->nodes[i % corner_count(b)];
    }
    return shared == corner_count(a) && shared == corner_count(b);
}

static kv_status check_neighbours(const builder *with, size_t side, size_t other,
                                  bool *has_warned) {
    kv_context *context = with->raw->context;
    facet *first = &with->built->facets[side / 4];
    facet *second = &with->built->facets[other / 4];
    if (has_same_corners(first, second)) {
        return reject_at(with->sources[other / 4]->from, context,
                         "the elements %s and %s lie on each other", facet_label(with, side / 4),
                         facet_label(with, other / 4));
    }
    size_t nodes[2][3];
    side_nodes(with->built, side, nodes[0]);
    side_nodes(with->built, other, nodes[1]);
    if (with->next_side[other] == side && nodes[0][0] == nodes[1][0]) {
        first->detail.reversed_neighbour = &second->detail;
        second->detail.reversed_neighbour = &first->detail;
    }
    if (nodes[0][2] != nodes[1][2] && !*has_warned) {
        *has_warned = true;
        kv_warn(context, with->built->file,
                "the elements %s and %s share the ends of a side but not its middle, so they are "
                "only partly joined",
                facet_label(with, side / 4), facet_label(with, other / 4));
    }
    return KV_OK;
}

kv_status joints_check(const builder *with) {
    bool has_warned = false;
    for (size_t side = 0; side < 4 * with->built->facet_count; side++) {
        if (with->next_side[side] > side) {
            KV_TRY(check_neighbours(with, side, with->next_side[side], &has_warned));
        }
    }
    return KV_OK;
}
