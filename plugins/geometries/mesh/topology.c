/* Which facets meet at each node and at each side. */
#include "surface.h"
#include "vector.h"

#include <stdlib.h>

typedef struct side_key {
    size_t parts[3]; /* its ends, rising, and then its number */
} side_key;

void side_nodes(const surface *built, size_t side, size_t nodes[3]) {
    const facet *owner = &built->facets[side / 4];
    const size_t corners = corner_count(owner);
    nodes[0] = owner->nodes[side % 4];
    nodes[1] = owner->nodes[(side % 4 + 1) % corners];
    nodes[2] = owner->cell.node_count > corners ? owner->nodes[corners + side % 4] : KV_NONE;
}

static int compare_keys(const void *first, const void *second) {
    const size_t *a = ((const side_key *)first)->parts;
    const size_t *b = ((const side_key *)second)->parts;
    const size_t k = a[0] != b[0] ? 0 : a[1] != b[1] ? 1 : 2;
    return (a[k] > b[k]) - (a[k] < b[k]);
}

/* Each ring rises, but for the link that closes it. */
static void link_sides(builder *builder) {
    const surface *built = builder->built;
    side_key *keys = KV_ARRAY(builder->raw->context, side_key, 4 * built->facet_count);
    size_t count = 0;
    for (size_t side = 0; side < 4 * built->facet_count; side++) {
        if (side % 4 < corner_count(&built->facets[side / 4])) {
            size_t nodes[3];
            side_nodes(built, side, nodes);
            const bool falls = nodes[0] > nodes[1];
            keys[count++] = (side_key){{nodes[falls], nodes[!falls], side}};
        }
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    builder->next_side = KV_ARRAY(builder->raw->context, size_t, 4 * built->facet_count);
    for (size_t i = 0, first = 0; i < count; i++) {
        const bool goes_on = i + 1 < count && keys[i + 1].parts[0] == keys[i].parts[0] &&
                             keys[i + 1].parts[1] == keys[i].parts[1];
        builder->next_side[keys[i].parts[2]] = keys[goes_on ? i + 1 : first].parts[2];
        first = goes_on ? first : i + 1;
    }
}

static void link_nodes(builder *builder) {
    const surface *built = builder->built;
    size_t *first = KV_ARRAY(builder->raw->context, size_t, built->node_count + 1);
    for (size_t f = 0; f < built->facet_count; f++) {
        for (size_t k = 0; k < built->facets[f].cell.node_count; k++) {
            first[built->facets[f].nodes[k]]++;
        }
    }
    for (size_t node = 0; node < built->node_count; node++) {
        first[node + 1] += first[node];
    }
    builder->node_facets = KV_ARRAY(builder->raw->context, size_t, first[built->node_count]);
    for (size_t f = built->facet_count; f-- > 0;) {
        for (size_t k = 0; k < built->facets[f].cell.node_count; k++) {
            builder->node_facets[--first[built->facets[f].nodes[k]]] = f;
        }
    }
    builder->first_facet = first;
}

void topology_build(builder *builder) {
    link_sides(builder);
    link_nodes(builder);
}

static double turn_cosine(const double start[3], const double middle[3], const double end[3]) {
    double before[3];
    double after[3];
    vector_between(start, middle, before);
    vector_between(middle, end, after);
    return kv_dot(3, before, after) / (vector_length(before) * vector_length(after));
}

size_t straightest_side(const builder *builder, size_t start, size_t node, const bool *is_eligible,
                        double *cosine) {
    const surface *built = builder->built;
    size_t best = KV_NONE;
    *cosine = -1;
    for (size_t i = builder->first_facet[node]; i < builder->first_facet[node + 1]; i++) {
        const size_t f = builder->node_facets[i];
        for (size_t side = 4 * f; side < 4 * f + corner_count(&built->facets[f]); side++) {
            size_t nodes[3];
            side_nodes(built, side, nodes);
            if (!is_eligible[side] || (nodes[0] != node && nodes[1] != node)) {
                continue;
            }
            const size_t far = nodes[nodes[0] == node];
            const double turn =
                turn_cosine(built->positions[start], built->positions[node], built->positions[far]);
            if (far != start && turn > *cosine) {
                *cosine = turn;
                best = far;
            }
        }
    }
    return best;
}
