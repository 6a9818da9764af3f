/* The file's groups as places: surfaces of cells, edges of nodes with their lengths, and points. */
#include "surface.h"
#include "vector.h"

#include <string.h>

/* Marks tell in which group a node or an element was last seen, so none is taken twice. */
typedef struct gatherer {
    builder *builder;
    const raw_group *source;
    group made;
    size_t mark;
    size_t *element_marks;
    size_t *node_marks;
    size_t *node_places; /* among the members */
    size_t stray_count;  /* of nodes that no shell has */
} gatherer;

static void add_node(gatherer *gatherer, long long number, double weight) {
    const builder *builder = gatherer->builder;
    const size_t node = builder->node_of[index_find(&builder->node_index, number)];
    group *group = &gatherer->made;
    if (node == KV_NONE) {
        gatherer->stray_count++;
        return;
    }
    if (gatherer->node_marks[node] != gatherer->mark) {
        gatherer->node_marks[node] = gatherer->mark;
        gatherer->node_places[node] = group->count;
        *KV_APPEND(builder->built->context, group->members, group->count) = node;
        group->weights =
            kv_grow(builder->built->context, group->weights, group->count, sizeof(double));
    }
    double *own = &group->weights[gatherer->node_places[node]];
    *own = group->dimension == 0 ? 1 : *own + weight;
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

static void add_edge(gatherer *gatherer, const raw_element *edge) {
    const builder *builder = gatherer->builder;
    const double *positions[3];
    double lengths[3];
    for (size_t i = 0; i < edge->node_count; i++) {
        positions[i] =
            builder->raw->nodes[index_find(&builder->node_index, edge->nodes[i])].position;
    }
    line_shares(edge->node_count, positions, lengths);
    for (size_t i = 0; i < edge->node_count; i++) {
        add_node(gatherer, edge->nodes[i], lengths[i]);
    }
}

/* A set with a missing member stays empty. */
static void gather(gatherer *gatherer) {
    const builder *builder = gatherer->builder;
    const raw_group *source = gatherer->source;
    const number_index *index =
        source->holds_nodes ? &builder->node_index : &builder->element_index;
    for (size_t i = 0; i < source->count; i++) {
        const size_t place = index_find(index, source->members[i]);
        if (place == KV_NONE) {
            gatherer->made =
                (group){.name = source->name,
                        .caveat = kv_format(builder->raw->context,
                                            "has the %s %s, which is missing; see %s:%zu",
                                            source->holds_nodes ? "node" : "element",
                                            raw_label(builder->raw, source->members[i]),
                                            source->from.file->path, source->from.line)};
            return;
        }
        if (!source->holds_nodes &&
            builder->raw->elements[place].dimension > gatherer->made.dimension) {
            gatherer->made.dimension = builder->raw->elements[place].dimension;
        }
    }
    for (size_t i = 0; i < source->count; i++) {
        const size_t place = index_find(index, source->members[i]);
        if (source->holds_nodes) {
            add_node(gatherer, source->members[i], 1);
            continue;
        }
        const raw_element *element = &builder->raw->elements[place];
        if (element->dimension != gatherer->made.dimension ||
            gatherer->element_marks[place] == gatherer->mark) {
            continue;
        }
        gatherer->element_marks[place] = gatherer->mark;
        if (element->dimension == SURFACE) {
            *KV_APPEND(builder->built->context, gatherer->made.members, gatherer->made.count) =
                builder->facet_of[place];
        } else if (element->dimension == 1) {
            add_edge(gatherer, element);
        } else {
            add_node(gatherer, element->nodes[0], 1);
        }
    }
}

static const char *caveat_of(const gatherer *gatherer) {
    if (gatherer->made.count == 0) {
        return "has no node on a surface element; a reference point is not tied to the shell, so "
               "use the shell's own nodes";
    }
    return gatherer->stray_count > 0
               ? "has nodes that are on no surface element, and those are left out"
               : gatherer->source->caveat;
}

/* The last group that has a facet, which in a file from Gmsh is the user's own. One that has them
 * all tells nothing, so it comes after any other. */
static void find_owners(builder *builder) {
    builder->owners = KV_ARRAY(builder->raw->context, const char *, builder->built->facet_count);
    for (int is_partial = 0; is_partial < 2; is_partial++) {
        for (size_t i = 0; i < builder->raw->group_count; i++) {
            const group *next = &builder->gathered[i];
            const bool is_due = next->dimension == SURFACE &&
                                (next->count < builder->built->facet_count) == is_partial;
            for (size_t k = 0; is_due && k < next->count; k++) {
                builder->owners[next->members[k]] = next->name;
            }
        }
    }
}

void groups_build(builder *builder) {
    const raw_mesh *raw = builder->raw;
    gatherer gatherer = {.builder = builder,
                         .element_marks = KV_ARRAY(raw->context, size_t, raw->element_count),
                         .node_marks = KV_ARRAY(raw->context, size_t, builder->built->node_count),
                         .node_places = KV_ARRAY(raw->context, size_t, builder->built->node_count)};
    builder->gathered = KV_ARRAY(raw->context, group, raw->group_count);
    for (size_t i = 0; i < raw->group_count; i++) {
        gatherer.source = &raw->groups[i];
        gatherer.made =
            (group){.name = gatherer.source->name, .is_node_set = gatherer.source->holds_nodes};
        gatherer.mark++;
        gatherer.stray_count = 0;
        gather(&gatherer);
        gatherer.made.caveat = gatherer.made.caveat ? gatherer.made.caveat : caveat_of(&gatherer);
        builder->gathered[i] = gatherer.made;
    }
    node_sets_mark(builder, builder->gathered, raw->group_count);
    find_owners(builder);
}

kv_status group_check_use(const surface *built, const group *used, kv_context *context) {
    if (!used || !used->caveat) {
        return KV_OK;
    }
    const kv_status status = used->count > 0 ? KV_OK : KV_INVALID;
    kv_report(context, status, used->where ? used->where : built->file, "the %s '%s' %s",
              used->where ? "place" : "set", used->name, used->caveat);
    return status;
}
