/* The edge or surface that a node set stands for, over which a total load on it is spread.
 *
 * It is a surface if the facets that lie wholly in the set have all its nodes, and else an edge if
 * the sides that do have them all. Any other set is of separate points. */
#include "surface.h"

#include <string.h>

/* The flags are false and the lengths 0 between one set and the next. */
typedef struct marker {
    const builder *builder;
    const group *set;
    size_t *facets; /* that have a node of the set */
    size_t facet_count;
    bool *is_listed;  /* by facet */
    bool *is_chosen;  /* by side */
    bool *is_member;  /* by node, like the rest */
    bool *is_covered; /* by what has been chosen */
    double *lengths;
} marker;

static void list_facets(marker *marks) {
    const builder *builder = marks->builder;
    marks->facet_count = 0;
    for (size_t i = 0; i < marks->set->count; i++) {
        const size_t node = marks->set->members[i];
        marks->is_member[node] = true;
        for (size_t k = builder->first_facet[node]; k < builder->first_facet[node + 1]; k++) {
            const size_t f = builder->node_facets[k];
            if (!marks->is_listed[f]) {
                marks->is_listed[f] = true;
                marks->facets[marks->facet_count++] = f;
            }
        }
    }
}

static void clear(const marker *marks) {
    for (size_t i = 0; i < marks->set->count; i++) {
        const size_t node = marks->set->members[i];
        marks->is_member[node] = marks->is_covered[node] = false;
        marks->lengths[node] = 0;
    }
    for (size_t i = 0; i < marks->facet_count; i++) {
        marks->is_listed[marks->facets[i]] = false;
        memset(&marks->is_chosen[4 * marks->facets[i]], 0, 4 * sizeof(bool));
    }
}

/* ---- Surfaces ---- */

static bool is_whole(const marker *marks, size_t f) {
    const facet *cell = &marks->builder->built->facets[f];
    for (size_t k = 0; k < cell->cell.node_count; k++) {
        if (!marks->is_member[cell->nodes[k]]) {
            return false;
        }
    }
    return true;
}

static size_t count_whole_at(const marker *marks, size_t node) {
    const builder *builder = marks->builder;
    size_t count = 0;
    for (size_t i = builder->first_facet[node]; i < builder->first_facet[node + 1]; i++) {
        count += is_whole(marks, builder->node_facets[i]);
    }
    return count;
}

static group *find_surface(const marker *marks) {
    for (size_t i = 0; i < marks->set->count; i++) {
        if (count_whole_at(marks, marks->set->members[i]) == 0) {
            return NULL;
        }
    }
    kv_context *context = marks->builder->built->context;
    group *found = KV_NEW(context, group);
    found->dimension = SURFACE;
    for (size_t i = 0; i < marks->facet_count; i++) {
        if (is_whole(marks, marks->facets[i])) {
            *KV_APPEND(context, found->members, found->count) = marks->facets[i];
        }
    }
    return found;
}

/* ---- Edges ---- */

/* The nodes of the piece of a side that lies in the set: all, a half of a curved one, or none. */
static size_t piece_of(const marker *marks, size_t side, size_t piece[3]) {
    if (side % 4 >= corner_count(&marks->builder->built->facets[side / 4])) {
        return 0;
    }
    size_t nodes[3];
    side_nodes(marks->builder->built, side, nodes);
    if (nodes[2] != KV_NONE && !marks->is_member[nodes[2]]) {
        return 0;
    }
    size_t count = 0;
    for (size_t k = 0; k < 3; k++) {
        if (nodes[k] != KV_NONE && marks->is_member[nodes[k]]) {
            piece[count++] = nodes[k];
        }
    }
    return count > 1 ? count : 0;
}

static size_t listed_side(const marker *marks, size_t index) {
    return 4 * marks->facets[index / 4] + index % 4;
}

/* Free sides come first. An inner side between two of their nodes only cuts across. */
static void choose_sides(const marker *marks) {
    for (int is_inner = 0; is_inner < 2; is_inner++) {
        for (size_t i = 0; i < 4 * marks->facet_count; i++) {
            const size_t side = listed_side(marks, i);
            size_t piece[3];
            const size_t count = piece_of(marks, side, piece);
            for (size_t k = 0; k < count && is_free_side(marks->builder, side) != is_inner; k++) {
                marks->is_chosen[side] |= !is_inner || !marks->is_covered[piece[k]];
                marks->is_covered[piece[k]] |= !is_inner;
            }
        }
    }
}

/* The cosine of the least turn from a side to another chosen one. */
static double straightness(const marker *marks, size_t side) {
    size_t nodes[3];
    double cosines[2];
    side_nodes(marks->builder->built, side, nodes);
    for (size_t end = 0; end < 2; end++) {
        straightest_side(marks->builder, nodes[1 - end], nodes[end], marks->is_chosen,
                         &cosines[end]);
    }
    return cosines[0] > cosines[1] ? cosines[0] : cosines[1];
}

/* Where a line turns or branches, a triangle may have all its nodes on it. The side that cuts the
 * corner is the one that continues the others least. */
static void drop_shortcut(const marker *marks, size_t triangle) {
    const builder *builder = marks->builder;
    size_t shortcut = KV_NONE;
    double least = 2;
    for (size_t side = 4 * triangle; side < 4 * triangle + 3; side++) {
        if (!marks->is_chosen[side]) {
            return;
        }
        const double cosine = straightness(marks, side);
        if (!is_free_side(builder, side) && cosine < least) {
            least = cosine;
            shortcut = side;
        }
    }
    for (; shortcut != KV_NONE && marks->is_chosen[shortcut];
         shortcut = builder->next_side[shortcut]) {
        marks->is_chosen[shortcut] = false;
    }
}

static void add_lengths(const marker *marks, size_t side) {
    size_t piece[3];
    const double *positions[3];
    double shares[3];
    const size_t count = piece_of(marks, side, piece);
    for (size_t k = 0; k < count; k++) {
        positions[k] = marks->builder->built->positions[piece[k]];
    }
    line_shares(count, positions, shares);
    for (size_t k = 0; k < count; k++) {
        marks->lengths[piece[k]] += shares[k];
    }
}

/* Whether the set has all the facets round a node that is on no free side of it. */
static bool is_inside_patch(const marker *marks, size_t node) {
    const size_t count = marks->builder->first_facet[node + 1] - marks->builder->first_facet[node];
    return !marks->is_covered[node] && count > 2 && count_whole_at(marks, node) == count;
}

static group *find_edge(const marker *marks) {
    const builder *builder = marks->builder;
    const group *set = marks->set;
    choose_sides(marks);
    for (size_t i = 0; i < marks->facet_count; i++) {
        if (corner_count(&builder->built->facets[marks->facets[i]]) == 3 &&
            is_whole(marks, marks->facets[i])) {
            drop_shortcut(marks, marks->facets[i]);
        }
    }
    for (size_t i = 0; i < 4 * marks->facet_count; i++) {
        const size_t side = listed_side(marks, i);
        if (marks->is_chosen[side] && builder->next_side[side] <= side) { /* once in each ring */
            add_lengths(marks, side);
        }
    }
    for (size_t i = 0; i < set->count; i++) {
        if (marks->lengths[set->members[i]] == 0 || is_inside_patch(marks, set->members[i])) {
            return NULL;
        }
    }
    group *found = KV_NEW(builder->built->context, group);
    *found = (group){.dimension = 1,
                     .members = set->members,
                     .weights = KV_ARRAY(builder->built->context, double, set->count),
                     .count = set->count};
    for (size_t i = 0; i < set->count; i++) {
        found->weights[i] = marks->lengths[set->members[i]];
    }
    return found;
}

void node_sets_mark(const builder *builder, group *groups, size_t count) {
    const surface *built = builder->built;
    kv_context *context = builder->raw->context;
    marker marks = {.builder = builder,
                    .facets = KV_ARRAY(context, size_t, built->facet_count),
                    .is_listed = KV_ARRAY(context, bool, built->facet_count),
                    .is_chosen = KV_ARRAY(context, bool, 4 * built->facet_count),
                    .is_member = KV_ARRAY(context, bool, built->node_count),
                    .is_covered = KV_ARRAY(context, bool, built->node_count),
                    .lengths = KV_ARRAY(context, double, built->node_count)};
    for (group *set = groups; set < &groups[count]; set++) {
        if (set->is_node_set && set->count > 1) {
            marks.set = set;
            list_facets(&marks);
            set->marked = find_surface(&marks);
            set->marked = set->marked ? set->marked : find_edge(&marks);
            clear(&marks);
        }
    }
}
