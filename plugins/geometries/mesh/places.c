/* The model's own `places`, which stand beside the file's groups. */
#include "selection.h"
#include "vector.h"

#include <string.h>
#include <strings.h>

/* Of the whole structure's size: a node further from a `near` point earns a warning. */
static const double noticeable_distance = 0.01;

static const double same_spot = 1e-3; /* of the shortest side at a node */

/* ---- By number ---- */

/* What is added to the numbers of the place's instance. */
static kv_status find_instance(const selection *selection, long long *first) {
    const raw_mesh *raw = selection->builder->raw;
    const kv_value *name = kv_get(selection->place, "instance");
    kv_value *known = kv_map_create(selection->context);
    for (size_t i = 0; i < raw->instance_count; i++) {
        if (name ? strcasecmp(kv_as_text(name), raw->instances[i]) == 0
                 : raw->instance_count == 1) {
            *first = (long long)(i + 1) * NUMBERS_PER_INSTANCE;
            return KV_OK;
        }
        kv_put_flag(known, raw->instances[i], true);
    }
    if (name) {
        (void)kv_resolve(known, kv_as_text(name), name, "instance", selection->context);
        return KV_INVALID;
    }
    return raw->instance_count == 0
               ? KV_OK
               : kv_reject(selection->context, selection->place,
                           "each instance has its own node numbers; name one with 'instance'");
}

static kv_status select_numbered(selection *selection, const kv_value *numbers) {
    const builder *builder = selection->builder;
    double *weights = KV_ARRAY(selection->context, double, builder->built->node_count);
    long long first = 0;
    KV_TRY(find_instance(selection, &first));
    for (size_t i = 0; i < kv_count(numbers); i++) {
        const long long number = (long long)kv_number_at(numbers, i);
        const size_t listed = index_find(&builder->node_index, first + number);
        const size_t node = listed == KV_NONE ? KV_NONE : builder->node_of[listed];
        const char *fault = listed == KV_NONE            ? "is not in the file"
                            : node == KV_NONE            ? "is on no surface element"
                            : !selection->has_node[node] ? "is left out by 'in' or 'except'"
                            : weights[node] != 0         ? "is listed twice"
                                                         : NULL;
        if (fault) {
            return kv_reject(selection->context, kv_item(numbers, i), "node %lld %s", number,
                             fault);
        }
        weights[node] = 1;
    }
    select_weighted(selection, weights);
    return KV_OK;
}

static kv_status read_nodes(selection *selection, const kv_value *written) {
    KV_TRY((kv_kind(written) == KV_MAP ? select_nodes : select_numbered)(selection, written));
    selection->made.is_node_set = true;
    node_sets_mark(selection->builder, &selection->made, 1);
    return KV_OK;
}

static kv_status read_edge(selection *selection, const kv_value *written) {
    if (kv_kind(written) == KV_MAP) {
        return select_edge(selection, written);
    }
    KV_TRY(read_nodes(selection, written));
    const group *marked = selection->made.marked;
    if (!marked || marked->dimension != 1) {
        return kv_reject(selection->context, written,
                         "these nodes are not a line along the sides of elements; list every node "
                         "on it, those in the middle of a side too");
    }
    selection->made = *marked;
    return KV_OK;
}

/* ---- By the nearest point ---- */

/* KV_NONE if there is none but `skipped`. */
static size_t nearest_node(const selection *selection, const double point[3], size_t skipped) {
    const surface *built = selection->builder->built;
    size_t nearest = KV_NONE;
    double least = INFINITY;
    for (size_t node = 0; node < built->node_count; node++) {
        const double distance = distance_between(point, built->positions[node]);
        if (selection->has_node[node] && node != skipped &&
            (nearest == KV_NONE || distance < least)) {
            least = distance;
            nearest = node;
        }
    }
    return nearest;
}

static kv_status check_nearest(const selection *selection, const double point[3], size_t node) {
    const builder *builder = selection->builder;
    const double *position = builder->built->positions[node];
    const size_t twin = nearest_node(selection, position, node);
    if (distance_between(position, builder->built->positions[twin]) <
        same_spot * selection->spacings[node]) {
        return kv_reject(selection->context, selection->place,
                         "the nodes %s and %s are both there; choose a surface with 'in', or a "
                         "number with 'nodes'",
                         node_label(builder, node), node_label(builder, twin));
    }
    const kv_value *tolerance = kv_get(selection->place, "tolerance");
    const double distance = distance_between(point, position);
    const double usual =
        fmin(noticeable_distance * builder->built->extent, 2 * selection->spacings[node]);
    if (distance <= (tolerance ? kv_as_number(tolerance) : usual)) {
        return KV_OK;
    }
    const kv_status status = tolerance ? KV_INVALID : KV_OK;
    kv_report(selection->context, status, selection->place,
              "the nearest node, %s at [%.7g, %.7g, %.7g], is %s away; if that will do, give so "
              "large a 'tolerance'",
              node_label(builder, node), position[0], position[1], position[2],
              selection_length(selection, distance));
    return status;
}

static kv_status read_near(selection *selection, const kv_value *written) {
    const double point[3] = {kv_number_at(written, 0), kv_number_at(written, 1),
                             kv_number_at(written, 2)};
    const size_t node = nearest_node(selection, point, KV_NONE);
    double *weights = KV_ARRAY(selection->context, double, selection->builder->built->node_count);
    weights[node] = 1;
    select_weighted(selection, weights);
    return check_nearest(selection, point, node);
}

/* ---- Any place ---- */

/* Applies `in` and `except`. */
static kv_status narrow(selection *selection) {
    const surface *built = selection->builder->built;
    const kv_value *in = kv_get(selection->place, "in");
    bool *is_excepted = KV_ARRAY(selection->context, bool, built->facet_count);
    selection->has_facet = KV_ARRAY(selection->context, bool, built->facet_count);
    selection->has_node = KV_ARRAY(selection->context, bool, built->node_count);
    KV_TRY(names_mark_surfaces(selection->builder, in, selection->has_facet));
    KV_TRY(
        names_mark_surfaces(selection->builder, kv_get(selection->place, "except"), is_excepted));
    bool has_any = false;
    for (size_t f = 0; f < built->facet_count; f++) {
        selection->has_facet[f] = (!in || selection->has_facet[f]) && !is_excepted[f];
        for (size_t k = 0; selection->has_facet[f] && k < built->facets[f].cell.node_count; k++) {
            selection->has_node[built->facets[f].nodes[k]] = has_any = true;
        }
    }
    return has_any ? KV_OK
                   : kv_reject(selection->context, selection->place, "'except' leaves no element");
}

/* `instance` goes with node numbers, and `tolerance` with anything else. */
static kv_status check_options(const selection *selection, const kv_value *written) {
    const bool is_numbered = kv_kind(written) == KV_LIST && strcmp(kv_key(written), "near") != 0;
    const kv_value *idle = kv_get(selection->place, is_numbered ? "tolerance" : "instance");
    return idle ? kv_reject(selection->context, idle, "'%s' %s node numbers", kv_key(idle),
                            is_numbered ? "does not go with" : "goes only with")
                : KV_OK;
}

static kv_status choose_members(selection *selection) {
    static const struct {
        const char *key;
        kv_status (*read)(struct selection *selection, const kv_value *written);
    } kinds[] = {{"nodes", read_nodes},
                 {"near", read_near},
                 {"edge", read_edge},
                 {"surface", select_surface}};
    size_t count = 0;
    size_t kind = 0;
    for (size_t i = 0; i < KV_LENGTH(kinds); i++) {
        if (kv_get(selection->place, kinds[i].key)) {
            count++;
            kind = i;
        }
    }
    if (count != 1) {
        return kv_reject(selection->context, selection->place,
                         "a place needs just one of 'nodes', 'near', 'edge' and 'surface'");
    }
    const kv_value *written = kv_get(selection->place, kinds[kind].key);
    KV_TRY(check_options(selection, written));
    KV_TRY(narrow(selection));
    return kinds[kind].read(selection, written);
}

static kv_status add_place(builder *builder, selection *selection) {
    surface *built = builder->built;
    const char *name = kv_key(selection->place);
    if (strcasecmp(name, "all") == 0 || group_named(built->groups, built->group_count, name) ||
        group_named(builder->surfaces, builder->surface_count, name)) {
        return kv_reject(selection->context, selection->place,
                         "the mesh has a place '%s' already; choose another name", name);
    }
    KV_TRY(choose_members(selection));
    selection->made.name = name;
    selection->made.where = selection->place;
    *KV_APPEND(built->context, built->groups, built->group_count) = selection->made;
    if (selection->made.dimension == SURFACE) {
        *KV_APPEND(builder->raw->context, builder->surfaces, builder->surface_count) =
            selection->made;
    }
    return KV_OK;
}

static const double *find_spacings(const builder *builder) {
    const surface *built = builder->built;
    double *spacings = KV_ARRAY(builder->raw->context, double, built->node_count);
    for (const facet *facet = built->facets; facet < &built->facets[built->facet_count]; facet++) {
        const size_t corners = corner_count(facet);
        double shortest = INFINITY;
        for (size_t k = 0; k < corners; k++) {
            shortest =
                fmin(shortest, distance_between(built->positions[facet->nodes[k]],
                                                built->positions[facet->nodes[(k + 1) % corners]]));
        }
        for (size_t k = 0; k < facet->cell.node_count; k++) {
            double *spacing = &spacings[facet->nodes[k]];
            *spacing = *spacing > 0 ? fmin(*spacing, shortest) : shortest;
        }
    }
    return spacings;
}

kv_status places_add(builder *builder, const kv_value *places) {
    if (kv_count(places) == 0) {
        return KV_OK;
    }
    const selection blank = {.builder = builder,
                             .patches = patches_create(builder).patches,
                             .spacings = find_spacings(builder)};
    kv_status status = KV_OK;
    for (size_t i = 0; status == KV_OK && i < kv_count(places); i++) {
        selection next = blank;
        next.place = kv_item(places, i);
        next.context = kv_context_open(builder->raw->context);
        status = add_place(builder, &next);
        kv_context_close(next.context);
    }
    return status;
}
