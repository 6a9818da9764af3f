/* The file's groups as places: surfaces of cells, edges of nodes with their lengths, and points. */
#include "surface.h"

#include <kevalas/numeric.h>

#include <math.h>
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
    kv_value *names;     /* -> group */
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

static void add_edge(gatherer *into, const raw_element *edge) {
    enum { POINTS = 3 };
    const builder *with = into->with;
    double places[POINTS];
    double weights[POINTS];
    kv_gauss_rule(POINTS, places, weights);
    for (size_t p = 0; p < POINTS; p++) {
        double values[3];
        double slopes[3];
        double tangent[3] = {0};
        kv_lagrange(edge->node_count, (double[3]){0, 1, 0.5}, places[p], values, slopes);
        for (size_t i = 0; i < edge->node_count; i++) {
            const size_t node = index_find(&with->node_index, edge->nodes[i]);
            kv_add_scaled(3, tangent, slopes[i], with->raw->nodes[node].position);
        }
        for (size_t i = 0; i < edge->node_count; i++) {
            add_node(into, edge->nodes[i],
                     weights[p] * values[i] * sqrt(kv_dot(3, tangent, tangent)));
        }
    }
}

static kv_status gather(gatherer *into) {
    const builder *with = into->with;
    const raw_group *source = into->source;
    const number_index *index = source->holds_nodes ? &with->node_index : &with->element_index;
    for (size_t i = 0; i < source->count; i++) {
        const size_t place = index_find(index, source->members[i]);
        if (place == KV_NONE) {
            return reject_at(source->from, with->raw->context,
                             "the set '%s' has the %s %lld, which is missing", source->name,
                             source->holds_nodes ? "node" : "element", source->members[i]);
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
    return KV_OK;
}

/* Whether the node set that has just been gathered has just the nodes of another group. */
static bool repeats(const gatherer *nodes, const group *other) {
    const surface *built = nodes->with->built;
    bool *is_met = KV_ARRAY(nodes->with->raw->context, bool, nodes->made.count);
    size_t met = 0;
    for (size_t i = 0; i < other->count; i++) {
        const facet *cell = other->dimension == SURFACE ? &built->facets[other->members[i]] : NULL;
        for (size_t k = 0; k < (cell ? cell->cell.node_count : 1); k++) {
            const size_t node = cell ? cell->nodes[k] : other->members[i];
            if (nodes->node_marks[node] != nodes->mark) {
                return false;
            }
            met += !is_met[nodes->node_places[node]];
            is_met[nodes->node_places[node]] = true;
        }
    }
    return met == nodes->made.count;
}

static kv_status keep(gatherer *from) {
    const builder *with = from->with;
    surface *built = with->built;
    kv_context *context = with->raw->context;
    const char *name = from->source->name;
    const kv_value *earlier = kv_get(from->names, name);
    if (earlier && !from->source->holds_nodes) {
        return reject_at(from->source->from, context,
                         "two groups are called '%s'; give them different names", name);
    }
    if (earlier) {
        if (repeats(from, &built->groups[(size_t)kv_as_number(earlier)])) {
            return KV_OK;
        }
        kv_warn(
            context, with->where,
            "'%s' is the element set; the node set of that name differs, and is called '%s-nodes'",
            name, name);
        name = kv_format(context, "%s-nodes", name);
    }
    if (from->stray_count > 0 && from->made.dimension < SURFACE) {
        kv_warn(context, with->where,
                "'%s' has nodes that are on no surface element, and those are left out", name);
    }
    if (strcmp(name, "all") == 0 &&
        from->made.count !=
            (from->made.dimension == SURFACE ? built->facet_count : built->node_count)) {
        return reject_at(from->source->from, context,
                         "'all' means every element, so a group of only some needs another name");
    }
    if (from->made.count > 0 && strcmp(name, "all") != 0) {
        from->made.name = kv_format(built->context, "%s", name);
        kv_put_number(from->names, name, (double)built->group_count, NULL);
        *KV_APPEND(built->context, built->groups, built->group_count) = from->made;
    }
    return KV_OK;
}

/* The element sets come first, as they keep a name that a node set shares. */
kv_status groups_build(builder *with) {
    const raw_mesh *raw = with->raw;
    gatherer into = {.with = with,
                     .element_marks = KV_ARRAY(raw->context, size_t, raw->element_count),
                     .node_marks = KV_ARRAY(raw->context, size_t, with->built->node_count),
                     .node_places = KV_ARRAY(raw->context, size_t, with->built->node_count),
                     .names = kv_map_create(raw->context)};
    for (int of_nodes = 0; of_nodes < 2; of_nodes++) {
        for (size_t i = 0; i < raw->group_count; i++) {
            into.source = &raw->groups[i];
            if (into.source->holds_nodes == of_nodes && into.source->count > 0) {
                into.made = (group){0};
                into.mark++;
                into.stray_count = 0;
                KV_TRY(gather(&into));
                KV_TRY(keep(&into));
            }
        }
    }
    return KV_OK;
}
