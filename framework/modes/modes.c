#include "modes/modes.h"

#include "assembly/assembly.h"
#include "recovery/recovery.h"
#include "structure/hoop.h"
#include "structure/material_checks.h"
#include "structure/rigid_motions.h"
#include "structure/structure.h"

static void describe_waves(kv_modes *modes, kv_context *context) {
    const structure *structure = modes->structure;
    modes->only_waves = KV_ARRAY(context, size_t, structure->dof_count);
    modes->is_hoopwise = KV_ARRAY(context, bool, structure->dof_count);
    for (size_t i = 0; i < structure->dof_count; i++) {
        modes->only_waves[i] = KV_NONE;
        modes->is_hoopwise[i] = is_hoopwise(structure, structure->dofs[i].name);
    }
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        for (size_t i = 0; element->layout.only_waves && i < element->layout.unknown_count; i++) {
            modes->only_waves[element->dofs[i]] = element->layout.only_waves[i];
        }
    }
}

/* All numbers of waves share one map. That fails where the axis holds a dof for only some of them,
 * and where a row mixes dofs that go with the sine and the cosine. */
static kv_status check_constraints(const kv_modes *modes, kv_context *context) {
    const structure *structure = modes->structure;
    for (const constraint_row *row = structure->rows; row < structure->rows + structure->row_count;
         row++) {
        for (size_t i = 0; i < row->terms.count; i++) {
            const size_t number = row->terms.dofs[i];
            if (modes->only_waves[number] != KV_NONE) {
                return kv_reject(context, row->where,
                                 "buckling modes cannot take a constraint on a point of the axis");
            }
            if (modes->is_hoopwise[number] != modes->is_hoopwise[row->terms.dofs[0]]) {
                return kv_reject(context, row->where,
                                 "buckling modes cannot take an equation between a motion round "
                                 "the axis and another");
            }
        }
    }
    return KV_OK;
}

static void make_room(kv_modes *modes, kv_context *context) {
    const structure *structure = modes->structure;
    size_t most_loads = 0;
    for (size_t e = 0; e < structure->element_count; e++) {
        const kv_element_layout *layout = &structure->elements[e].layout;
        modes->term_count = larger(modes->term_count, layout->wave_terms);
        most_loads = larger(most_loads, modes->base->structure->elements[e].load_count);
    }
    const size_t size = structure->largest_element;
    modes->unknowns = KV_ARRAY(context, double, size);
    modes->reduced =
        KV_ARRAY(context, double, structure->largest_stencil * structure->largest_stencil);
    modes->terms = KV_ARRAY(context, double, modes->term_count *size *size);
    modes->spare_history = KV_ARRAY(context, double, structure->longest_history);
    modes->loads = KV_ARRAY(context, kv_acting_load, most_loads);
}

kv_status mode_structure_create(const structure *base, const kv_value *supports,
                                kv_context *context, structure **result) {
    structure_request request = {base->problem, base->options, base->supports, base,
                                 .hoopwise = true};
    request.options.formulation = KV_MODES;
    if (supports) {
        restraint_list *own = KV_NEW(context, restraint_list);
        KV_TRY(supports_read(supports, context, own));
        request.supports = own;
    }
    return structure_create(&request, context, result);
}

kv_status modes_create(assembly *base, const recovery *base_recovery, const kv_value *supports,
                       bool membrane, kv_context *context, kv_modes **result) {
    const kv_problem *problem = base->structure->problem;
    structure *own = NULL;
    KV_TRY(mode_structure_create(base->structure, supports, context, &own));
    kv_modes *modes = KV_NEW(context, kv_modes);
    *modes = (kv_modes){.base = base,
                        .base_recovery = base_recovery,
                        .structure = own,
                        .membrane = membrane,
                        .shape = assembly_create(own)};
    modes->recovery = recovery_create(modes->shape);
    KV_TRY(problem_mode_solver(problem, own->mesh->names->shape, &modes->solver));
    if (!kv_instance_require(modes->solver, KV_SOLVER, problem->title, context)) {
        return KV_INVALID;
    }
    materials_warn_of_scaled_heat(base->structure, context);
    describe_waves(modes, context);
    KV_TRY(check_constraints(modes, context));
    make_room(modes, context);
    modes->loose[0] = rigid_motions_find_free(modes->structure, 0, context);
    if (modes_have_waves(modes)) {
        modes->loose[1] = rigid_motions_find_free(modes->structure, 1, context);
    }
    *result = modes;
    return KV_OK;
}

bool kv_modes_have_waves(const kv_modes *modes) {
    return modes_have_waves(modes);
}
