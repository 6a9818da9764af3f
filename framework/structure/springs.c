#include "structure/springs.h"

#include "structure/beds.h"
#include "structure/distributed.h"
#include "structure/dofs.h"
#include "structure/hoop.h"
#include "structure/supports.h"

/* Adds the bed under one element, and its share of the total force to `by_dof`. */
static void spread_spring(structure *structure, element *element, const restraint *source,
                          kv_bed law, double *by_dof) {
    const size_t count = element->layout.unknown_count;
    kv_context *scratch = kv_context_open(structure->context);
    const kv_bed bed = bed_sample(element, source->unknown, law, scratch);
    for (size_t i = 0; i < bed.point_count * count; i++) {
        by_dof[element->dofs[i % count]] += law.stiffness * bed.sizes[i / count] * bed.shapes[i];
    }
    if (law.sense != 0 || (structure_is_form(structure) && law.stiffness > 0)) {
        bed_add_spread(structure, element, source, law);
    } else {
        bed_add_matrix(structure, element, &bed);
    }
    kv_context_close(scratch);
}

static kv_status spring_at_node(structure *structure, place_node at, const restraint *source,
                                kv_bed law, double *by_dof, kv_context *context) {
    const size_t number = dofs_find(structure, at.node, source->unknown);
    if (number == KV_NONE) {
        return KV_OK;
    }
    by_dof[number] += law.stiffness * at.weight;
    if (law.sense == 0) {
        structure->dofs[number].spring += law.stiffness * at.weight;
    } else if (structure->mesh->nodes[at.node].cell_count > 0) {
        bed_add_at_node(structure, number, at.weight, source, law);
    } else {
        return kv_reject(
            context, source->where,
            "a spring that acts one way must be on the structure, not on a coupling's own point");
    }
    return KV_OK;
}

static void keep_nonzero(const structure *structure, const double *by_dof, restraint *spring) {
    dof_list *list = &spring->list;
    /* A form's bed acts on unknowns within the elements, but it holds their nodes all the same. */
    list->count = structure_is_form(structure) ? list->count : 0;
    for (size_t i = 0; !structure_is_form(structure) && i < structure->dof_count; i++) {
        if (by_dof[i] != 0) {
            *KV_APPEND(structure->context, list->dofs, list->count) = i;
        }
    }
    spring->stiffness = KV_ARRAY(structure->context, double, list->count);
    for (size_t i = 0; i < list->count; i++) {
        spring->stiffness[i] = by_dof[list->dofs[i]];
    }
}

static kv_status apply_spring(structure *structure, const place *at, const spring *given,
                              kv_context *context) {
    if (is_hoopwise(structure, given->unknown) && given->sense != 0) {
        return kv_reject(context, given->where, "a spring round the axis cannot act one way");
    }
    if (is_hoopwise(structure, given->unknown) && !structure->hoopwise) {
        return KV_OK; /* nothing moves that way */
    }
    KV_TRY(distributed_check(structure, at, given->unknown, given->stiffness, context));
    restraint *added = restraint_create(structure, at, given->unknown);
    const char *of_total = added->kind == KV_TRANSLATION ? "force/length" : "moment";
    kv_bed law = {.sense = given->sense};
    KV_TRY(kv_as_quantity(given->stiffness, dimension_per_place(of_total, at->dimension, context),
                          context, &law.stiffness));
    if (given->gap) {
        KV_TRY(kv_as_quantity(given->gap, added->kind == KV_TRANSLATION ? "length" : "rotation",
                              context, &law.gap));
    }
    added->modulus = law.stiffness;
    added->is_one_way = law.sense != 0;
    added->where = given->where->parent;
    if (added->is_one_way && !structure->one_way) {
        structure->one_way = given->where;
    }

    kv_context *scratch = kv_context_open(context);
    double *by_dof = KV_ARRAY(scratch, double, structure->dof_count);
    for (size_t i = 0; i < at->node_count; i++) {
        KV_TRY(spring_at_node(structure, at->nodes[i], added, law, by_dof, context));
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        spread_spring(structure, &structure->elements[at->cells[i]], added, law, by_dof);
    }
    keep_nonzero(structure, by_dof, added);
    kv_context_close(scratch);
    return KV_OK;
}

kv_status springs_apply(structure *structure, kv_context *context) {
    for (size_t i = 0; i < structure->model->springs.count; i++) {
        const restrained_place *listed = &structure->model->springs.places[i];
        const place *at = mesh_find_place_of_key(structure->mesh, listed->where, context);
        restraint_note_place(structure, at, listed->where);
        if (!at) {
            return KV_INVALID;
        }
        const place *own = NULL;
        for (size_t n = 0; (own = mesh_member_of_group(structure->mesh, at, n)) != NULL; n++) {
            for (size_t k = 0; k < listed->spring_count; k++) {
                KV_TRY(apply_spring(structure, own, &listed->springs[k], context));
            }
        }
    }
    KV_TRY(beds_add_for_supports(structure, context));
    return beds_check_analysis(structure, context);
}
