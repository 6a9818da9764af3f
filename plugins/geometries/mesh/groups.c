/* The file's groups as places: surfaces of cells, edges of nodes with their lengths, and points. */
#include "surface.h"
#include "vector.h"

#include <string.h>

/* Marks tell in which group a node or an element was last seen, so none is taken twice. */
typedef struct gatherer {
    builder *with;
    const raw_group *source;
    group made;
    size_t mark;
    size_t *element_marks;
    size_t *node_marks;
    size_t *node_places; /* among the members */
    size_t stray_count;  /* of nodes that no shell has */
} gatherer;

static void add_node(gatherer *into, long long number, double weight) {
    const builder *with = into->with;
    const size_t node = with->node_of[index_find(&with->node_index, number)];
    group *made = &into->made;
    if (node == KV_NONE) {
        into->stray_count++;
        return;
    }
    if (into->node_marks[node] != into->mark) {
        into->node_marks[node] = into->mark;
        into->node_places[node] = made->count;
        *KV_APPEND(with->built->context, made->members, made->count) = node;
        made->weights = kv_grow(with->built->context, made->weights, made->count, sizeof(double));
    }
    double *own = &made->weights[into->node_places[node]];
    *own = made->dimension == 0 ? 1 : *own + weight;
}

void line_shares(size_t count, const double *const positions[], double lengths[]) {
    enum { POINTS = 3 };
    double places[POINTS];
    double weights[POINTS];
    kv_gauss_rule(POINTS, places, weights);
    memset(lengths, 0, count * sizeof *lengths);
    for (size_t p = 0; p < POINTS; p++) {
        double values[3];
        double slopes[3];
        double tangent[3] = {0};
        kv_lagrange(count, (double[3]){0, 1, 0.5}, places[p], values, slopes);
        for (size_t i = 0; i < count; i++) {
            kv_add_scaled(3, tangent, slopes[i], positions[i]);
        }
        kv_add_scaled(count, lengths, weights[p] * vector_length(tangent), values);
    }
}

static void add_edge(gatherer *into, const raw_element *edge) {
    const builder *with = into->with;
    const double *positions[3];
    double lengths[3];
    for (size_t i = 0; i < edge->node_count; i++) {
        positions[i] = with->raw->nodes[index_find(&with->node_index, edge->nodes[i])].position;
    }
    line_shares(edge->node_count, positions, lengths);
    for (size_t i = 0; i < edge->node_count; i++) {
        add_node(into, edge->nodes[i], lengths[i]);
    }
}

/* A set with a missing member stays empty. */
static void gather(gatherer *into) {
    const builder *with = into->with;
    const raw_group *source = into->source;
    const number_index *index = source->holds_nodes ? &with->node_index : &with->element_index;
    for (size_t i = 0; i < source->count; i++) {
        const size_t place = index_find(index, source->members[i]);
        if (place == KV_NONE) {
            into->made = (group){.name = source->name,
                                 .caveat = kv_format(with->raw->context,
                                                     "has the %s %s, which is missing; see %s:%zu",
                                                     source->holds_nodes ? "node" : "element",
                                                     raw_label(with->raw, source->members[i]),
                                                     source->from.file->path, source->from.line)};
            return;
        }
        if (!source->holds_nodes && with->raw->elements[place].dimension > into->made.dimension) {
            into->made.dimension = with->raw->elements[place].dimension;
        }
    }
    for (size_t i = 0; i < source->count; i++) {
        const size_t place = index_find(index, source->members[i]);
        if (source->holds_nodes) {
            add_node(into, source->members[i], 1);
            continue;
        }
        const raw_element *element = &with->raw->elements[place];
        if (element->dimension != into->made.dimension ||
            into->element_marks[place] == into->mark) {
            continue;
        }
        into->element_marks[place] = into->mark;
        if (element->dimension == SURFACE) {
            *KV_APPEND(with->built->context, into->made.members, into->made.count) =
                with->facet_of[place];
        } else if (element->dimension == 1) {
            add_edge(into, element);
        } else {
            add_node(into, element->nodes[0], 1);
        }
    }
}

static const char *caveat_of(const gatherer *from) {
    if (from->made.count == 0) {
        return "has no node on a surface element; a reference point is not tied to the shell, so "
               "use the shell's own nodes";
    }
    return from->stray_count > 0
               ? "has nodes that are on no surface element, and those are left out"
               : from->source->caveat;
}

/* The last group that has a facet, which in a file from Gmsh is the user's own. One that has them
 * all tells nothing, so it comes after any other. */
static void find_owners(builder *with) {
    with->owners = KV_ARRAY(with->raw->context, const char *, with->built->facet_count);
    for (int is_partial = 0; is_partial < 2; is_partial++) {
        for (size_t i = 0; i < with->raw->group_count; i++) {
            const group *next = &with->gathered[i];
            const bool is_due = next->dimension == SURFACE &&
                                (next->count < with->built->facet_count) == is_partial;
            for (size_t k = 0; is_due && k < next->count; k++) {
                with->owners[next->members[k]] = next->name;
            }
        }
    }
}

void groups_build(builder *with) {
    const raw_mesh *raw = with->raw;
    gatherer into = {.with = with,
                     .element_marks = KV_ARRAY(raw->context, size_t, raw->element_count),
                     .node_marks = KV_ARRAY(raw->context, size_t, with->built->node_count),
                     .node_places = KV_ARRAY(raw->context, size_t, with->built->node_count)};
    with->gathered = KV_ARRAY(raw->context, group, raw->group_count);
    for (size_t i = 0; i < raw->group_count; i++) {
        into.source = &raw->groups[i];
        into.made = (group){.name = into.source->name};
        into.mark++;
        into.stray_count = 0;
        gather(&into);
        into.made.caveat = into.made.caveat ? into.made.caveat : caveat_of(&into);
        with->gathered[i] = into.made;
    }
    node_sets_mark(with);
    find_owners(with);
}
