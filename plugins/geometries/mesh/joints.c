/* The checks of surface elements that share a side. */
#include "surface.h"

static bool has_same_corners(const facet *a, const facet *b) {
    size_t shared = 0;
    for (size_t i = 0; i < corner_count(a) * corner_count(b); i++) {
        shared += a->nodes[i / corner_count(b)] == b->nodes[i % corner_count(b)];
    }
    return shared == corner_count(a) && shared == corner_count(b);
}

static kv_status check_neighbours(const builder *builder, size_t side, size_t other,
                                  bool *has_warned) {
    kv_context *context = builder->raw->context;
    facet *first = &builder->built->facets[side / 4];
    facet *second = &builder->built->facets[other / 4];
    if (has_same_corners(first, second)) {
        return reject_at(builder->sources[other / 4]->from, context,
                         "the elements %s and %s lie on each other", facet_label(builder, side / 4),
                         facet_label(builder, other / 4));
    }
    size_t nodes[2][3];
    side_nodes(builder->built, side, nodes[0]);
    side_nodes(builder->built, other, nodes[1]);
    if (builder->next_side[other] == side && nodes[0][0] == nodes[1][0]) {
        first->detail.reversed_neighbour = &second->detail;
        second->detail.reversed_neighbour = &first->detail;
    }
    if (nodes[0][2] != nodes[1][2] && !*has_warned) {
        *has_warned = true;
        kv_warn(context, builder->built->file,
                "the elements %s and %s share the ends of a side but not its middle, so they are "
                "only partly joined",
                facet_label(builder, side / 4), facet_label(builder, other / 4));
    }
    return KV_OK;
}

kv_status joints_check(const builder *builder) {
    bool has_warned = false;
    for (size_t side = 0; side < 4 * builder->built->facet_count; side++) {
        if (builder->next_side[side] > side) {
            KV_TRY(check_neighbours(builder, side, builder->next_side[side], &has_warned));
        }
    }
    return KV_OK;
}
