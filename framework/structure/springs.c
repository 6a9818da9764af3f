#include "structure/springs.h"

#include "structure/distributed.h"
#include "structure/dofs.h"
#include "structure/hoop.h"
#include "structure/supports.h"

#include <kevalas/numeric.h>

/* Adds the bed under one element, K = the integral of k N N' over it, and its share of the total
 * force to `by_dof`. */
static void bed_element(structure *structure, element *element, const char *unknown,
                        double stiffness, double *by_dof) {
    const size_t count = element->layout.unknown_count;
    double shape[count];
    if (!element->springs) {
        element->springs = KV_ARRAY(structure->context, double, count *count);
    }
    for (size_t point = 0; point < distributed_point_count(element); point++) {
        const double weight = stiffness * distributed_point(element, point, unknown, shape);
        for (size_t i = 0; i < count; i++) {
            kv_add_scaled(count, &element->springs[i * count], weight * shape[i], shape);
            by_dof[element->dofs[i]] += weight * shape[i];
        }
    }
}

static void keep_nonzero(const structure *structure, const double *by_dof, restraint *spring) {
    dof_list *list = &spring->list;
    list->count = 0;
    for (size_t i = 0; i < structure->dof_count; i++) {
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
    if (is_hoopwise(structure, given->unknown) && !structure->hoopwise) {
        return KV_OK; /* nothing moves that way */
    }
    KV_TRY(distributed_check(structure, at, given->unknown, given->stiffness, context));
    restraint *added = restraint_create(structure, at, given->unknown);
    const char *of_total = added->kind == KV_TRANSLATION ? "force/length" : "moment";
    double stiffness = 0;
    KV_TRY(kv_as_quantity(given->stiffness, dimension_per_place(of_total, at->dimension, context),
                          context, &stiffness));

    kv_context *scratch = kv_context_open(context);
    double *by_dof = KV_ARRAY(scratch, double, structure->dof_count);
    for (size_t i = 0; i < at->node_count; i++) {
        const size_t number = dofs_find(structure, at->nodes[i].node, given->unknown);
        if (number != KV_NONE) {
            structure->dofs[number].spring += stiffness * at->nodes[i].weight;
            by_dof[number] += stiffness * at->nodes[i].weight;
        }
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        bed_element(structure, &structure->elements[at->cells[i]], given->unknown, stiffness,
                    by_dof);
    }
    keep_nonzero(structure, by_dof, added);
    added->modulus = stiffness;
    added->where = given->stiffness->parent;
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
        for (size_t k = 0; k < listed->spring_count; k++) {
            KV_TRY(apply_spring(structure, at, &listed->springs[k], context));
        }
    }
    return KV_OK;
}
