/* Supports and springs. */
#include "assembly/system.h"

#include <kevalas/numeric.h>

/* Points an error at a map's key, which is the name of a place. */
static const place *place_of_key(const kv_system *system, const kv_value *entry,
                                 kv_context *context) {
    kv_value at_key = *entry->parent;
    at_key.where = entry->key_where;
    return mesh_find_place(system->mesh, entry->key, &at_key, context);
}

void restraint_note_place(kv_system *system, const place *at, const kv_value *where) {
    if (at && at->cell_count > 0 && !system->info.spread_restraint) {
        system->info.spread_restraint = where;
    }
}

static restraint *new_restraint(kv_system *system, const place *at, const char *unknown) {
    const dof_list list = dofs_at(system, at, unknown, system->context);
    restraint *added = KV_APPEND(system->context, system->restraints, system->restraint_count);
    *added = (restraint){at, unknown, system->dofs[list.dofs[0]].kind, list, NULL, 0};
    return added;
}

void restraint_add(kv_system *system, const place *at, const char *unknown) {
    for (size_t i = 0; i < system->restraint_count; i++) {
        if (system->restraints[i].at == at && same_text(system->restraints[i].unknown, unknown)) {
            return;
        }
    }
    (void)new_restraint(system, at, unknown);
}

/* Gives whether the place has such an unknown. */
static bool hold(kv_system *system, const place *at, const char *unknown, kv_context *context) {
    const dof_list list = dofs_at(system, at, unknown, context);
    for (size_t i = 0; i < list.count; i++) {
        system->dofs[list.dofs[i]].supported = true;
    }
    if (list.count > 0) {
        restraint_add(system, at, unknown);
    }
    return list.count > 0;
}

static void hold_all(kv_system *system, const place *at, const char *const *unknowns,
                     kv_context *context) {
    for (; *unknowns; unknowns++) {
        (void)hold(system, at, *unknowns, context);
    }
}

static kv_status apply_support(kv_system *system, const place *at, const kv_value *entry,
                               kv_context *context) {
    if (entry->kind == KV_MAP) {
        return directions_read(system, at, entry, context);
    }
    const kv_geometry_names *names = system->geometry->names;
    const bool clamped = same_text(entry->text, "clamped");
    if (clamped || same_text(entry->text, "pinned")) {
        hold_all(system, at, names->translations, context);
        if (clamped) {
            hold_all(system, at, names->rotations, context);
        }
        return KV_OK;
    }
    /* An unknown of the geometry that the element does without, such as the hoop displacement of
     * an axisymmetric one, is zero anyway. */
    if (hold(system, at, entry->text, context) || is_among(names->translations, entry->text) ||
        is_among(names->rotations, entry->text)) {
        return KV_OK;
    }
    name_list known = dofs_names_at(system, at, context);
    names_add(&known, "clamped");
    names_add(&known, "pinned");
    return kv_reject(context, entry, "there is no unknown '%s' at '%s'; choose from %s",
                     entry->text, at->name, names_join(&known));
}

kv_status supports_apply(kv_system *system, kv_context *context) {
    const kv_value *supports = system->supports;
    kv_status status = KV_OK;
    for (size_t i = 0; i < kv_count(supports); i++) {
        const kv_value *entries = kv_item(supports, i);
        const place *at = place_of_key(system, entries, context);
        restraint_note_place(system, at, entries);
        for (size_t k = 0; k < kv_count(entries); k++) {
            if (!at || apply_support(system, at, kv_item(entries, k), context) != KV_OK) {
                status = KV_INVALID;
            }
        }
    }
    return status;
}

/* Adds the springs under one element, and their share of the total force to `by_dof`. */
static void bed_element(kv_system *system, element *item, const char *unknown, double stiffness,
                        double *by_dof) {
    const size_t count = item->layout.unknown_count;
    const double *shape = system->work.load;
    if (!item->springs) {
        item->springs = KV_ARRAY(system->context, double, count *count);
    }
    for (size_t point = 0; point < spread_point_count(item); point++) {
        const double weight = stiffness * spread_point(system, item, point, unknown);
        for (size_t i = 0; i < count; i++) {
            kv_add_scaled(count, &item->springs[i * count], weight * shape[i], shape);
            by_dof[item->dofs[i]] += weight * shape[i];
        }
    }
}

static void keep_nonzero(const kv_system *system, const double *by_dof, restraint *spring) {
    dof_list *list = &spring->list;
    list->count = 0;
    for (size_t i = 0; i < system->dof_count; i++) {
        if (by_dof[i] != 0) {
            *KV_APPEND(system->context, list->dofs, list->count) = i;
        }
    }
    spring->stiffness = KV_ARRAY(system->context, double, list->count);
    for (size_t i = 0; i < list->count; i++) {
        spring->stiffness[i] = by_dof[list->dofs[i]];
    }
}

static kv_status apply_spring(kv_system *system, const place *at, const kv_value *entry,
                              kv_context *context) {
    if (is_hoopwise(system, entry->key) && !system->hoopwise) {
        return KV_OK; /* nothing moves that way */
    }
    KV_TRY(spread_check(system, at, entry->key, entry, context));
    restraint *spring = new_restraint(system, at, entry->key);
    const char *of_total = spring->kind == KV_TRANSLATION ? "force/length" : "moment";
    double stiffness = 0;
    KV_TRY(kv_as_quantity(entry, dimension_per_place(of_total, at->dimension, context), context,
                          &stiffness));

    kv_context *scratch = kv_context_open(context);
    double *by_dof = KV_ARRAY(scratch, double, system->dof_count);
    for (size_t i = 0; i < at->node_count; i++) {
        const size_t number = dofs_find(system, at->nodes[i].node, entry->key);
        if (number != KV_NONE) {
            system->dofs[number].spring += stiffness * at->nodes[i].weight;
            by_dof[number] += stiffness * at->nodes[i].weight;
        }
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        bed_element(system, &system->elements[at->cells[i]], entry->key, stiffness, by_dof);
    }
    keep_nonzero(system, by_dof, spring);
    spring->modulus = stiffness;
    kv_context_close(scratch);
    return KV_OK;
}

kv_status springs_apply(kv_system *system, kv_context *context) {
    const kv_value *springs = problem_get(system->problem, "springs");
    for (size_t i = 0; i < kv_count(springs); i++) {
        const kv_value *entries = kv_item(springs, i);
        const place *at = place_of_key(system, entries, context);
        restraint_note_place(system, at, entries);
        if (!at) {
            return KV_INVALID;
        }
        for (size_t k = 0; k < kv_count(entries); k++) {
            KV_TRY(apply_spring(system, at, kv_item(entries, k), context));
        }
    }
    return KV_OK;
}
