#include "structure/element_choice.h"

#include <kevalas/equilibrium.h>
#include <kevalas/member.h>

/* Defaults are made once, so that cells with the same one share an instance. */
typedef struct default_element {
    const kv_value *written;
    const kv_instance *instance;
} default_element;

struct element_chooser {
    const kv_problem *problem;
    kv_context *context;
    default_element *defaults;
    size_t default_count;
};

element_chooser *element_chooser_create(const kv_problem *problem, kv_context *context) {
    element_chooser *chooser = KV_NEW(context, element_chooser);
    *chooser = (element_chooser){.problem = problem, .context = context};
    return chooser;
}

static bool takes(const kv_instance *element, const char *shape) {
    return manifest_lists(element->manifest->shapes, shape);
}

/* A check on the side needs elements that show buckling. The default can stand in for another
 * theory of the same wall, which takes loads or has a form for limit loads. Anything else may be a
 * spring or a gap, which a member or a wall in its place would make far too stiff. */
static bool may_serve(const kv_problem *problem, const kv_instance *element) {
    if (!element || !problem->is_restated || kv_instance_query(element, KV_ELEMENT_STABILITY)) {
        return element != NULL;
    }
    return takes(element, KV_SHAPE_MEMBER) || !(kv_instance_query(element, KV_ELEMENT_LOAD) ||
                                                kv_instance_query(element, KV_ELEMENT_EQUILIBRIUM));
}

static kv_status make_default(element_chooser *chooser, const kv_value *written,
                              const kv_instance **element) {
    for (size_t i = 0; i < chooser->default_count; i++) {
        if (chooser->defaults[i].written == written) {
            *element = chooser->defaults[i].instance;
            return KV_OK;
        }
    }
    const kv_problem *problem = chooser->problem;
    KV_TRY(model_add_plugin(problem->model, "element", written, problem->analysis->parameters,
                            element));
    *KV_APPEND(chooser->context, chooser->defaults, chooser->default_count) =
        (default_element){written, *element};
    return KV_OK;
}

/* `section` may be NULL. */
static kv_status choose(element_chooser *chooser, const char *shape, const kv_instance *section,
                        const kv_instance **element) {
    const kv_problem *problem = chooser->problem;
    if (may_serve(problem, problem->element) && takes(problem->element, shape)) {
        *element = problem->element;
        return KV_OK;
    }
    const kv_value *defaults = problem->model->installed->defaults;
    const kv_value *by_analysis =
        problem->is_restated ? NULL : kv_get(defaults, "analysis_elements");
    const kv_value *written =
        section
            ? kv_get(kv_get(kv_get(defaults, "section_elements"), kv_instance_type(section)), shape)
            : NULL;
    written =
        written ? written : kv_get(kv_get(by_analysis, kv_instance_type(problem->analysis)), shape);
    written = written ? written : kv_get(kv_get(defaults, "elements"), shape);
    if (!written) {
        return kv_reject(
            chooser->context, problem->analysis->parameters,
            "there is no default element for cells of the shape '%s'; name one with 'element'",
            shape);
    }
    return make_default(chooser, written, element);
}

kv_status element_choose_for_shape(element_chooser *chooser, const char *shape,
                                   const kv_instance **element) {
    return choose(chooser, shape, NULL, element);
}

/* `entries` has, by cell, the one that has claimed it. Any other place goes before `all`. */
static kv_status claim_cells(const kv_mesh *mesh, const kv_value *entry, const kv_value **entries,
                             kv_context *context) {
    const place *at = mesh_find_place_of_key(mesh, entry, context);
    if (!at) {
        return KV_INVALID;
    }
    const place *all = mesh_place_named(mesh, "all");
    size_t taken = 0;
    at = at->marked ? at->marked : at;
    for (size_t i = 0; i < at->cell_count; i++) {
        const kv_value **owner = &entries[at->cells[i]];
        if (!takes(entry->instance, mesh->cells[at->cells[i]].shape)) {
            continue;
        }
        const bool is_claimed = *owner && mesh_place_named(mesh, (*owner)->key) != all;
        if (is_claimed && at != all) {
            return kv_reject(context, entry, "'%s' overlaps '%s', and a cell has only one element",
                             at->name, (*owner)->key);
        }
        *owner = is_claimed ? *owner : entry;
        taken++;
    }
    if (at->cell_count == 0) {
        return kv_reject(context, entry, "'%s' has no cells; name a member, a segment or a surface",
                         at->name);
    }
    return taken > 0
               ? KV_OK
               : kv_reject(context, entry,
                           "the element '%s' does not take the cells of '%s', whose shape is '%s'",
                           kv_instance_type(entry->instance), at->name,
                           mesh->cells[at->cells[0]].shape);
}

static kv_status check_element_fits(const kv_problem *problem, const kv_mesh *mesh,
                                    kv_context *context) {
    for (size_t c = 0; c < mesh->cell_count; c++) {
        if (!problem->element || takes(problem->element, mesh->cells[c].shape)) {
            return KV_OK;
        }
    }
    return kv_reject(context, kv_instance_parameters(problem->element),
                     "the element '%s' does not take this geometry's cells, whose shape is '%s'",
                     kv_instance_type(problem->element), mesh->names->shape);
}

kv_status elements_choose(element_chooser *chooser, const kv_mesh *mesh,
                          const kv_instance ***chosen) {
    const kv_problem *problem = chooser->problem;
    kv_context *scratch = kv_context_open(chooser->context);
    const kv_value **entries = KV_ARRAY(scratch, const kv_value *, mesh->cell_count);
    KV_TRY(check_element_fits(problem, mesh, scratch));
    for (size_t i = 0; i < kv_count(problem->elements); i++) {
        KV_TRY(claim_cells(mesh, kv_item(problem->elements, i), entries, scratch));
    }
    *chosen = KV_ARRAY(chooser->context, const kv_instance *, mesh->cell_count);
    for (size_t c = 0; c < mesh->cell_count; c++) {
        const kv_cell *cell = &mesh->cells[c];
        if (may_serve(problem, kv_as_instance(entries[c]))) {
            (*chosen)[c] = entries[c]->instance;
        } else if (c > 0 && !entries[c - 1] && cell->section == cell[-1].section &&
                   cell->shape == cell[-1].shape) {
            (*chosen)[c] = (*chosen)[c - 1];
        } else {
            KV_TRY(choose(chooser, cell->shape, cell->section, &(*chosen)[c]));
        }
    }
    kv_context_close(scratch);
    return KV_OK;
}
