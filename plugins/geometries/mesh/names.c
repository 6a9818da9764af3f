/* What a name in the model means, where several of the file's groups have it. */
#include "surface.h"

#include <string.h>
#include <strings.h>

/* The groups that have one full name. */
typedef struct namesakes {
    const raw_group *source; /* the first of them */
    const group *nodes;
    const group *elements[SURFACE + 1]; /* by dimension */
} namesakes;

typedef struct namer {
    builder *builder;
    kv_context *context;
    namesakes *lists;
    size_t count;
    kv_value *full_names; /* -> list */
    kv_value *surface_names;
    size_t *node_marks; /* by node: `mark` if the node set in question has it, one more once met */
    size_t mark;
} namer;

const group *group_named(const group *groups, size_t count, const char *name) {
    const group *found = NULL;
    for (size_t i = 0; i < count; i++) {
        if (strcmp(groups[i].name, name) == 0) {
            return &groups[i];
        }
        found = strcasecmp(groups[i].name, name) == 0 ? &groups[i] : found;
    }
    return found;
}

static group everything(const builder *builder) {
    group all = {.name = "all",
                 .dimension = SURFACE,
                 .members = KV_ARRAY(builder->raw->context, size_t, builder->built->facet_count),
                 .count = builder->built->facet_count};
    for (size_t i = 0; i < all.count; i++) {
        all.members[i] = i;
    }
    return all;
}

kv_status names_find_surface(const builder *builder, const char *name, const kv_value *where,
                             group *found) {
    kv_context *context = builder->raw->context;
    if (strcmp(name, "all") == 0) {
        *found = everything(builder);
        return KV_OK;
    }
    const group *named = group_named(builder->surfaces, builder->surface_count, name);
    if (named) {
        *found = *named;
        return KV_OK;
    }
    named = group_named(builder->built->groups, builder->built->group_count, name);
    if (named && named->count == 0) {
        return kv_reject(context, where, "the set '%s' %s", named->name, named->caveat);
    }
    kv_value *names = kv_map_create(context);
    for (size_t i = 0; i < builder->surface_count; i++) {
        kv_put_flag(names, builder->surfaces[i].name, true);
    }
    (void)kv_resolve(names, name, where, "group of surface elements", context);
    return KV_INVALID;
}

kv_status names_mark_surfaces(const builder *builder, const kv_value *names, bool *marks) {
    for (size_t i = 0; i < kv_count(names); i++) {
        group named;
        KV_TRY(
            names_find_surface(builder, kv_as_text(kv_item(names, i)), kv_item(names, i), &named));
        for (size_t k = 0; k < named.count; k++) {
            marks[named.members[k]] = true;
        }
    }
    return KV_OK;
}

/* ---- Adding names ---- */

/* For `sections` and `axes`. The first meaning of a name holds. */
static void add_surface(const namer *names, const char *name, const group *meaning) {
    builder *builder = names->builder;
    if (meaning && meaning->dimension == SURFACE && !kv_get(names->surface_names, name)) {
        kv_put_flag(names->surface_names, name, true);
        group *added = KV_APPEND(names->context, builder->surfaces, builder->surface_count);
        *added = *meaning;
        added->name = kv_format(builder->built->context, "%s", name);
    }
}

/* A caveat that is not NULL replaces the group's own. */
static void add_place(const namer *names, const char *name, const group *meaning,
                      const char *caveat) {
    surface *built = names->builder->built;
    group *added = KV_APPEND(built->context, built->groups, built->group_count);
    *added = *meaning;
    added->name = kv_format(built->context, "%s", name);
    caveat = caveat ? caveat : meaning->caveat;
    added->caveat = caveat ? kv_format(built->context, "%s", caveat) : NULL;
    add_surface(names, name, meaning);
}

/* NAME-SUFFIX, unless the file has a group of that name. */
static const char *add_suffixed(const namer *names, const char *name, const char *suffix,
                                const group *meaning) {
    const char *suffixed = kv_format(names->context, "%s-%s", name, suffix);
    if (!kv_get(names->full_names, suffixed)) {
        add_place(names, suffixed, meaning, NULL);
    }
    return suffixed;
}

static const char *with_choice(const namer *names, const char *choices, const char *choice) {
    return choices ? kv_format(names->context, "%.1000s or '%s'", choices, choice)
                   : kv_format(names->context, "'%s'", choice);
}

static void add_ambiguous(const namer *names, const char *name, const char *choices) {
    add_place(names, name, &(group){0},
              kv_format(names->context, "is one of several with that name; write %s", choices));
}

/* ---- A node set and an element set of one name ---- */

typedef enum kinship {
    SAME_NODES,
    EDGE_AND_ROW, /* Abaqus/CAE lists the elements along an edge under the name of its nodes */
    UNRELATED
} kinship;

static kinship kinship_of(namer *names, const group *nodes, const group *elements) {
    const size_t mark = names->mark += 2;
    for (size_t i = 0; i < nodes->count; i++) {
        names->node_marks[nodes->members[i]] = mark;
    }
    const bool is_surface = elements->dimension == SURFACE;
    const bool is_edge = nodes->marked && nodes->marked->dimension == 1;
    bool is_within = true;
    bool is_row = is_surface;
    size_t met = 0;
    for (size_t i = 0; i < elements->count; i++) {
        const facet *cell =
            is_surface ? &names->builder->built->facets[elements->members[i]] : NULL;
        size_t corners = 0;
        for (size_t k = 0; k < (cell ? cell->cell.node_count : 1); k++) {
            size_t *node_mark = &names->node_marks[cell ? cell->nodes[k] : elements->members[i]];
            const bool is_member = *node_mark >= mark;
            met += *node_mark == mark;
            *node_mark += *node_mark == mark;
            is_within = is_within && is_member;
            corners += is_member && cell && k < corner_count(cell);
        }
        is_row = is_row && corners > 0 && (is_edge || corners < corner_count(cell));
    }
    return is_within && met == nodes->count ? SAME_NODES : is_row ? EDGE_AND_ROW : UNRELATED;
}

static void add_pair(namer *names, const char *name, const group *nodes, const group *elements) {
    const kinship kind = kinship_of(names, nodes, elements);
    const char *node_name = add_suffixed(names, name, "nodes", nodes);
    if (kind == SAME_NODES) {
        add_place(names, name, elements, NULL);
        return;
    }
    const char *element_name = add_suffixed(names, name, "elements", elements);
    if (kind == EDGE_AND_ROW) {
        add_place(names, name, nodes, NULL);
        return;
    }
    add_place(names, name, elements,
              kv_format(names->context,
                        "is taken for the element set, which is also '%s'; the node set of that "
                        "name differs, and is called '%s'",
                        element_name, node_name));
}

/* ---- All groups of one name ---- */

static kv_status check_all(const namer *names, const namesakes *list, const group *meaning) {
    const surface *built = names->builder->built;
    return !meaning || meaning->count ==
                           (meaning->dimension == SURFACE ? built->facet_count : built->node_count)
               ? KV_OK
               : reject_at(list->source->from, names->context,
                           "'all' means every element, so a group of only some needs another name");
}

static kv_status add_namesakes(namer *names, const char *name, const namesakes *list) {
    static const char *const suffixes[] = {"points", "curves", "surfaces"};
    const group *elements = NULL;
    size_t dimensions = 0;
    for (size_t i = 0; i <= SURFACE; i++) {
        elements = list->elements[i] ? list->elements[i] : elements;
        dimensions += list->elements[i] != NULL;
    }
    if (strcmp(name, "all") == 0) {
        KV_TRY(check_all(names, list, list->nodes));
        return check_all(names, list, elements);
    }
    if (dimensions > 1) {
        const char *choices = NULL;
        for (size_t i = 0; i <= SURFACE; i++) {
            if (list->elements[i]) {
                choices = with_choice(names, choices,
                                      add_suffixed(names, name, suffixes[i], list->elements[i]));
            }
        }
        add_ambiguous(names, name, choices);
    } else if (elements && list->nodes && elements->count > 0 && list->nodes->count > 0) {
        add_pair(names, name, list->nodes, elements);
    } else if (list->nodes || elements) {
        add_place(names, name, list->nodes ? list->nodes : elements, NULL);
    }
    return KV_OK;
}

static kv_status list_namesakes(namer *names) {
    const raw_mesh *raw = names->builder->raw;
    for (size_t i = 0; i < raw->group_count; i++) {
        const raw_group *source = &raw->groups[i];
        const group *gathered = &names->builder->gathered[i];
        if (source->count == 0) {
            continue;
        }
        if (!kv_get(names->full_names, source->name)) {
            kv_put_number(names->full_names, source->name, (double)names->count, NULL);
            names->lists[names->count++].source = source;
        }
        namesakes *list = &names->lists[kv_integer(names->full_names, source->name)];
        const group **slot =
            source->holds_nodes ? &list->nodes : &list->elements[gathered->dimension];
        if (*slot) {
            return reject_at(source->from, names->context,
                             "two groups are called '%s'; give them different names", source->name);
        }
        *slot = gathered;
    }
    return KV_OK;
}

/* ---- The sets of an instance, without its name ---- */

/* For each local name, the lists that have it. */
static kv_value *list_local_names(const namer *names) {
    kv_value *locals = kv_map_create(names->context);
    kv_value **owners = KV_ARRAY(names->context, kv_value *, names->count);
    for (size_t i = 0; i < names->count; i++) {
        const char *name = names->lists[i].source->local_name;
        if (!name || (strcmp(name, "all") == 0 && names->builder->raw->instance_count > 1)) {
            continue;
        }
        if (!kv_get(locals, name)) {
            const size_t next = kv_count(locals);
            owners[next] = kv_put_list(locals, name);
        }
        kv_put_number(owners[kv_index(locals, name)], NULL, (double)i, NULL);
    }
    return locals;
}

/* The assembly's own set comes first, though for a section only if it is a surface. */
static kv_status add_local_name(namer *names, const kv_value *owners) {
    const char *name = kv_key(owners);
    const namesakes *list = NULL;
    const char *choices = NULL;
    for (size_t i = 0; i < kv_count(owners); i++) {
        list = &names->lists[(size_t)kv_number_at(owners, i)];
        choices = with_choice(names, choices, list->source->name);
    }
    const bool is_taken = kv_get(names->full_names, name) != NULL;
    if (kv_count(owners) == 1 && list) {
        KV_TRY(is_taken ? KV_OK : add_namesakes(names, name, list));
        add_surface(names, name, list->elements[SURFACE]);
    } else if (!is_taken) {
        add_ambiguous(names, name, choices);
    }
    return KV_OK;
}

kv_status names_assign(builder *builder) {
    kv_context *context = builder->raw->context;
    namer names = {.builder = builder,
                   .context = context,
                   .lists = KV_ARRAY(context, namesakes, builder->raw->group_count),
                   .full_names = kv_map_create(context),
                   .surface_names = kv_map_create(context),
                   .node_marks = KV_ARRAY(context, size_t, builder->built->node_count)};
    KV_TRY(list_namesakes(&names));
    for (size_t i = 0; i < names.count; i++) {
        KV_TRY(add_namesakes(&names, names.lists[i].source->name, &names.lists[i]));
    }
    const kv_value *locals = list_local_names(&names);
    for (size_t i = 0; i < kv_count(locals); i++) {
        KV_TRY(add_local_name(&names, kv_item(locals, i)));
    }
    for (size_t i = 0; i < names.count; i++) {
        add_surface(&names, names.lists[i].source->name, names.lists[i].elements[SURFACE]);
    }
    return KV_OK;
}
