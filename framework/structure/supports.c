#include "structure/supports.h"

#include "structure/dofs.h"
#include "structure/skew_supports.h"

void restraint_note_place(structure *structure, const place *at, const kv_value *where) {
    if (at && at->cell_count > 0 && !structure->spread_restraint) {
        structure->spread_restraint = where;
    }
}

restraint *restraint_create(structure *structure, const place *at, const char *unknown) {
    const dof_list list = dofs_at(structure, at, unknown, structure->context);
    restraint *added =
        KV_APPEND(structure->context, structure->restraints, structure->restraint_count);
    *added = (restraint){
        .at = at, .unknown = unknown, .kind = structure->dofs[list.dofs[0]].kind, .list = list};
    return added;
}

void restraint_add(structure *structure, const place *at, const char *unknown) {
    for (size_t i = 0; i < structure->restraint_count; i++) {
        if (structure->restraints[i].at == at &&
            same_text(structure->restraints[i].unknown, unknown)) {
            return;
        }
    }
    (void)restraint_create(structure, at, unknown);
}

/* Gives whether the place has such an unknown. */
static bool hold(structure *structure, const place *at, const char *unknown, kv_context *context) {
    const dof_list list = dofs_at(structure, at, unknown, context);
    for (size_t i = 0; i < list.count; i++) {
        structure->dofs[list.dofs[i]].supported = true;
    }
    if (list.count > 0) {
        restraint_add(structure, at, unknown);
    }
    return list.count > 0;
}

static void hold_all(structure *structure, const place *at, const char *const *unknowns,
                     kv_context *context) {
    for (; *unknowns; unknowns++) {
        (void)hold(structure, at, *unknowns, context);
    }
}

static kv_status hold_named(structure *structure, const place *at, const support *support,
                            kv_context *context) {
    const kv_geometry_names *names = structure->mesh->names;
    /* An unknown of the geometry that the element does without, such as the hoop displacement of
     * an axisymmetric one, is zero anyway. */
    if (hold(structure, at, support->unknown, context) ||
        is_among(names->translations, support->unknown) ||
        is_among(names->rotations, support->unknown)) {
        return KV_OK;
    }
    name_list known = dofs_names_at(structure, at, context);
    names_add(&known, "clamped");
    names_add(&known, "pinned");
    return kv_reject(context, support->where, "there is no unknown '%s' at '%s'; choose from %s",
                     support->unknown, at->name, names_join(&known));
}

static kv_status apply_support(structure *structure, const place *at, const support *support,
                               kv_context *context) {
    if (support_has_direction(support)) {
        return skew_support_apply(structure, at, support, context);
    }
    if (support->kind == SUPPORT_UNKNOWN) {
        return hold_named(structure, at, support, context);
    }
    hold_all(structure, at, structure->mesh->names->translations, context);
    if (support->kind == SUPPORT_CLAMPED) {
        hold_all(structure, at, structure->mesh->names->rotations, context);
    }
    return KV_OK;
}

static kv_status apply_to_group(structure *structure, const place *group, const support *support,
                                kv_context *context) {
    const place *at = NULL;
    for (size_t i = 0; (at = mesh_member_of_group(structure->mesh, group, i)) != NULL; i++) {
        KV_TRY(apply_support(structure, at, support, context));
    }
    return KV_OK;
}

kv_status supports_apply(structure *structure, kv_context *context) {
    kv_status status = KV_OK;
    for (size_t i = 0; i < structure->supports->count; i++) {
        const restrained_place *listed = &structure->supports->places[i];
        const place *at = mesh_find_place_of_key(structure->mesh, listed->where, context);
        restraint_note_place(structure, at, listed->where);
        for (size_t k = 0; k < listed->support_count; k++) {
            if (!at || apply_to_group(structure, at, &listed->supports[k], context) != KV_OK) {
                status = KV_INVALID;
            }
        }
    }
    return status;
}
