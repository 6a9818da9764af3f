#include "structure/constraints.h"

#include "structure/couplings.h"
#include "structure/dofs.h"
#include "structure/hoop.h"
#include "structure/restraint_map.h"
#include "structure/ties.h"

static kv_status find_term(const structure *structure, const named_term *term, kv_context *context,
                           size_t *number) {
    kv_value at_key = *term->factor;
    at_key.where = term->factor->key_where;
    const place *at = mesh_find_place(structure->mesh, term->place, &at_key, context);
    if (!at) {
        return KV_INVALID;
    }
    if (at->node_count != 1) {
        return kv_reject(
            context, &at_key,
            "an equation is between unknowns at points, and '%s' is not one; 'tie' takes edges",
            at->name);
    }
    *number = dofs_find(structure, at->nodes[0].node, term->unknown);
    return *number != KV_NONE ? KV_OK
                              : dofs_reject_name(structure, at, term->unknown, &at_key, context);
}

/* Where an equation has both kinds, the factor of a rotation is a length. */
static kv_status apply_equation(structure *structure, const constraint *equation,
                                kv_context *context) {
    size_t *numbers = KV_ARRAY(structure->numbering, size_t, equation->term_count);
    bool has_translation = false;
    for (size_t i = 0; i < equation->term_count; i++) {
        KV_TRY(find_term(structure, &equation->terms[i], context, &numbers[i]));
        has_translation = has_translation || structure->dofs[numbers[i]].kind == KV_TRANSLATION;
    }
    row_create(structure, equation->where, structure->rotation_length, false);
    for (size_t i = 0; i < equation->term_count; i++) {
        const bool is_arm = has_translation && structure->dofs[numbers[i]].kind == KV_ROTATION;
        double factor = 0;
        KV_TRY(
            kv_as_quantity(equation->terms[i].factor, is_arm ? "length" : "1", context, &factor));
        row_add(structure, numbers[i], factor);
    }
    return KV_OK;
}

/* An unknown round the axis that no element has is zero at both ends of a tie anyway. */
static kv_status check_unknowns(const structure *structure, const constraint *constraint,
                                kv_context *context) {
    const kv_geometry_names *names = structure->mesh->names;
    const kv_value *first = kv_item(constraint->places, 0);
    for (size_t i = 0; i < kv_count(constraint->unknowns); i++) {
        const kv_value *written = kv_item(constraint->unknowns, i);
        const char *name = lower_case(written->text, context);
        const place *at = mesh_find_place(structure->mesh, first->text, first, context);
        if (!at) {
            return KV_INVALID;
        }
        const bool is_known =
            is_among(names->translations, name) || is_among(names->rotations, name);
        if (!is_known ||
            (dofs_at(structure, at, name, context).count == 0 && !is_hoopwise(structure, name))) {
            return dofs_reject_name(structure, at, name, written, context);
        }
    }
    return KV_OK;
}

static kv_status apply(structure *structure, const constraint *constraint, kv_context *context) {
    KV_TRY(check_unknowns(structure, constraint, context));
    if (constraint->kind == CONSTRAINT_EQUATION) {
        return apply_equation(structure, constraint, context);
    }
    return (constraint->kind == CONSTRAINT_TIE ? tie_apply : coupling_apply)(structure, constraint,
                                                                             context);
}

kv_status constraints_apply(structure *structure, kv_context *context) {
    const constraint_list *constraints = &structure->model->constraints;
    kv_status status = KV_OK;
    for (size_t i = 0; i < constraints->count; i++) {
        if (apply(structure, &constraints->items[i], context) != KV_OK) {
            status = KV_INVALID;
        }
    }
    return status;
}

static const kv_value *constraint_of(const structure *structure, size_t number) {
    for (const constraint_row *row = structure->rows;; row++) {
        for (size_t i = 0; i < row->terms.count; i++) {
            if (row->terms.dofs[i] == number) {
                return row->where;
            }
        }
    }
}

kv_status constraints_check_analysis(const structure *structure, kv_context *context) {
    const kv_system_options *options = &structure->options;
    const char *title = structure->problem->title;
    if (options->large_displacements && structure->coupling_count > 0) {
        return kv_reject(context, structure->couplings[0].constraint->where,
                         "a coupling holds for small rotations only, but %s takes displacements as "
                         "large; draw a stiff member in its place",
                         title);
    }
    if (options->formulation == KV_STIFFNESS || options->formulation == KV_MODES ||
        structure->dependents.count == 0) {
        return KV_OK;
    }
    if (!options->takes_constraints) {
        return kv_reject(context, structure->rows[0].where,
                         "%s takes no constraints or skew supports", title);
    }
    if (structure->spring_stencil_count > 0) {
        const size_t number = structure->stencils[structure->element_count].own[0];
        return kv_reject(context, constraint_of(structure, number),
                         "this makes %s depend on other unknowns where it has a spring, which %s "
                         "cannot take; put "
                         "the spring on the reference point, or name its place last",
                         structure->dofs[number].name, title);
    }
    return KV_OK;
}
