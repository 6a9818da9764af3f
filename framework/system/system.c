#include "system/system.h"

#include "assembly/assembly.h"
#include "assembly/evaluate.h"
#include "assembly/start.h"
#include "assembly/step_error.h"
#include "assembly/tangent.h"
#include "modes/modes.h"
#include "recovery/fields.h"
#include "recovery/probes.h"
#include "recovery/recovery.h"
#include "structure/structure.h"

#include <string.h>

static kv_system_options complete_options(const kv_problem *problem,
                                          const kv_system_options *given) {
    kv_system_options options = {0};
    memcpy(&options, given, given->size < sizeof options ? given->size : sizeof options);
    if (options.stand_in_count == 0) {
        options.stand_in_count = problem->restatement.stand_in_count;
        options.stand_ins = problem->restatement.stand_ins;
    }
    return options;
}

kv_status kv_system_open(const kv_problem *problem, const kv_system_options *options,
                         kv_context *context, kv_system **result) {
    if (!kv_instance_require(problem->solver, KV_SOLVER, problem->title, context)) {
        return KV_INVALID;
    }
    const structure_request request = {.problem = problem,
                                       .options = complete_options(problem, options),
                                       .supports = &problem->model->supports};
    structure *built = NULL;
    const kv_status status = structure_create(&request, context, &built);
    if (!built) {
        return status;
    }
    kv_system *system = KV_NEW(context, kv_system);
    system->structure = built;
    system->assembly = assembly_create(built);
    system->recovery = recovery_create(system->assembly);
    KV_TRY(probes_create(system->recovery, context));
    system->assembly->info.probe_count = system->recovery->probe_count;
    *result = system;
    return status;
}

kv_status kv_system_start(kv_system *system, kv_context *context) {
    KV_TRY(assembly_start(system->assembly, context));
    return kv_system_commit(system, context);
}

void kv_system_set_loading(kv_system *system, const double *fixed, const double *scaled) {
    assembly_set_loading(system->assembly, fixed, scaled);
}

const kv_system_info *kv_system_describe(const kv_system *system) {
    return &system->assembly->info;
}

const kv_state *kv_system_committed(const kv_system *system) {
    return &system->assembly->committed.view;
}

const kv_state *kv_system_trial(const kv_system *system) {
    return &system->assembly->trial.view;
}

kv_status kv_system_move(kv_system *system, const double *increment, double load_factor,
                         bool with_tangent, kv_context *context) {
    return assembly_move(system->assembly, increment, load_factor, with_tangent, context);
}

void kv_system_set_time(kv_system *system, double time) {
    system->assembly->next_time = time;
}

kv_status kv_system_check_step(kv_system *system, double tolerance, double *share,
                               kv_context *context) {
    return step_check(system->assembly, tolerance, share, context);
}

kv_status kv_system_commit(kv_system *system, kv_context *context) {
    const size_t step = system->assembly->steps;
    KV_TRY(warn_of_unchecked_step(system->assembly, context));
    /* Stations may keep history of their own. */
    KV_TRY(stations_recover(system->recovery, context));
    animation_note_step(system->recovery, &system->animation);
    assembly_commit(system->assembly);
    if (step > 0) {
        kv_progress(context, false, "step %zu, load factor %.6g", step,
                    kv_system_trial(system)->load_factor);
    }
    return KV_OK;
}

kv_status kv_system_factorize(kv_system *system, kv_context *context) {
    return tangent_factorize(system->assembly, context);
}

kv_status kv_system_solve(kv_system *system, size_t count, double *vectors, kv_context *context) {
    return tangent_solve(system->assembly, count, vectors, context);
}

kv_status kv_system_inertia(kv_system *system, size_t *negative, kv_context *context) {
    return tangent_inertia(system->assembly, negative, context);
}

kv_status kv_system_hold_contacts(kv_system *system, kv_context *context) {
    return assembly_hold_contacts(system->assembly, context);
}

void kv_system_free_contacts(kv_system *system) {
    system->assembly->engagements = NULL;
}

kv_status kv_modes_open(kv_system *base, const kv_value *supports, bool membrane,
                        kv_context *context, kv_modes **result) {
    return modes_create(base->assembly, base->recovery, supports, membrane, context, result);
}
