/* Opening and starting a system. */
#include "assembly/system.h"
#include "model/words.h"

#include <string.h>

/* A node's rotation jumps when a hinge moves across it, which is no turn of the path. */
static const double hinged_rotation_weight = 0.01;

static bool has_hinges(const kv_system *system) {
    for (size_t e = 0; e < system->element_count; e++) {
        if (system->elements[e].layout.has_hinges) {
            return true;
        }
    }
    return false;
}

static void describe_equations(kv_system *system) {
    const double rotation_weight = has_hinges(system) ? hinged_rotation_weight : 1;
    const size_t count = system->info.equation_count;
    double *lengths = KV_ARRAY(system->context, double, count);
    kv_unknown_kind *kinds = KV_ARRAY(system->context, kv_unknown_kind, count);
    for (size_t i = 0; i < count; i++) {
        kinds[i] = system->dofs[i].kind;
        lengths[i] = dof_length(system, i) * (kinds[i] == KV_ROTATION ? rotation_weight : 1);
    }
    system->info.lengths = lengths;
    system->info.kinds = kinds;
    system->info.coordinates = system->geometry->names->coordinates;
    system->info.extent = system->geometry->extent(system->geometry_self);
    system->info.large_displacements = system->options.large_displacements;
    system->info.path_dependent = system->history_size > 0;
}

static void scale_the_scaled_loads(kv_system *system) {
    const size_t count = kv_problem_load_count(system->problem);
    system->fixed = load_set_create(system);
    system->scaled = load_set_create(system);
    system->fixed_factors = KV_ARRAY(system->context, double, count);
    system->scaled_factors =
        kv_problem_loads_in_role(system->problem, KV_LOAD_SCALED, system->context);

    kv_system_set_loading(system, system->fixed_factors, system->scaled_factors);
}

/* These are independent of each other, so all their faults can be reported together. */
static kv_status attach_to_dofs(kv_system *system, kv_context *context) {
    const kv_status springs = springs_apply(system, context);
    const kv_status loads = loads_create(system, context);
    KV_TRY(probes_create(system, context));
    KV_TRY(springs);
    return loads;
}

kv_status kv_system_open(const kv_problem *problem, const kv_system_options *options,
                         kv_context *context, kv_system **result) {
    kv_system *system = KV_NEW(context, kv_system);
    system->context = context;
    system->problem = problem;
    system->supports = problem_get(problem, "supports");
    memcpy(&system->options, options,
           options->size < sizeof *options ? options->size : sizeof *options);
    if (system->options.stand_in_count == 0) {
        system->options.stand_in_count = problem->restatement.stand_in_count;
        system->options.stand_ins = problem->restatement.stand_ins;
    }
    system->matrix.solver =
        kv_instance_require(problem->solver, KV_SOLVER, problem->title, context);
    if (!system->matrix.solver) {
        return KV_INVALID;
    }
    KV_TRY(elements_create(system, context));
    dofs_create(system);
    const kv_status supports = supports_apply(system, context);
    const kv_status prescribed = loads_prescribe(system, context);
    dofs_put_free_first(system);
    describe_equations(system);
    states_create(system);
    KV_TRY(attach_to_dofs(system, context));
    KV_TRY(supports);
    KV_TRY(prescribed);
    KV_TRY(directions_settle(system, context));
    scale_the_scaled_loads(system);
    warn_of_open_ends(system, context);
    warn_of_prescribed_drilling(system, context);
    *result = system;
    return KV_OK;
}

kv_status system_open_for_modes(const kv_system *base, const kv_value *supports,
                                kv_context *context, kv_system **result) {
    kv_system *system = KV_NEW(context, kv_system);
    *system = (kv_system){.context = context,
                          .problem = base->problem,
                          .options = base->options,
                          .supports = supports ? supports : base->supports,
                          .hoopwise = true,
                          .geometry = base->geometry,
                          .geometry_self = base->geometry_self,
                          .mesh = base->mesh};
    system->options.formulation = KV_MODES;
    words_fold_supports(supports, base->problem->model->checker.context);
    KV_TRY(elements_create(system, context));
    dofs_create(system);
    KV_TRY(supports_apply(system, context));
    KV_TRY(loads_prescribe(system, context));
    dofs_put_free_first(system);
    describe_equations(system);
    states_create(system);
    scale_the_scaled_loads(system);
    *result = system;
    KV_TRY(springs_apply(system, context));
    return directions_settle(system, context);
}

kv_status kv_system_start(kv_system *system, kv_context *context) {
    matrix_create(system, system->problem->solver);
    system->batch = batch_create(system);
    KV_TRY(kv_system_move(system, NULL, 0, true, context));
    if (system->info.equation_count > 0) {
        const free_motions loose = rigid_find_free(system, 0, context);
        const bool is_pinned = rigid_hold_spins(system, &loose);
        KV_TRY(matrix_prepare_solver(system));
        /* The second needs the scale that has just been found. */
        if (is_pinned || system->trial.view.imposed_motion > 0) {
            KV_TRY(kv_system_move(system, NULL, 0, true, context));
        }
        KV_TRY(mechanism_check(system, loose.count > 0 && !is_pinned, context));
        KV_TRY(rigid_check_held(system, &loose, context));
    }
    return kv_system_commit(system, context);
}

const kv_system_info *kv_system_describe(const kv_system *system) {
    return &system->info;
}
