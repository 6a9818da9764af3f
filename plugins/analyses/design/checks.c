/* Checking a finished design for buckling, for shear, and for sizes that its sections do not have.
 */
#include "design.h"
#include "other_failures.h"
#include "section_details.h"

#include <math.h>

/* Forces that are in equilibrium with a loading and nowhere beyond yield: those at its collapse,
 * times `scale`. */
static kv_status find_forces(const design *frame, const double *loading, kv_value *state,
                             double *scale, kv_context *context) {
    const kv_problem *problem = frame->method.problem;
    const kv_restatement restated = {.size = sizeof restated,
                                     .constant =
                                         KV_ARRAY(context, double, kv_problem_load_count(problem)),
                                     .scaled = loading};
    kv_plastic_method method = frame->method;
    method.problem = kv_problem_restate(problem, &restated, context);
    kv_system *system = NULL;
    KV_TRY(kv_system_open(method.problem, &frame->options, context, &system));
    KV_TRY(kv_frame_follow_hinges(system, &method, &frame->options, state, context));
    *scale = 1 / kv_number(state, "load_factor");
    return kv_system_report(system, state, context);
}

static kv_status check_case(const design *frame, const kv_system *system, const double *scaled,
                            kv_value *results, kv_context *context) {
    kv_context *aside = kv_context_open_private(context);
    kv_value *state = kv_map_create(aside);
    capacity_claim claim = {.problem = frame->method.problem,
                            .system = system,
                            .scaled = scaled,
                            .load_factor = 1,
                            .stand_in_count = frame->options.stand_in_count,
                            .stand_ins = frame->options.stand_ins,
                            .is_second_order = frame->options.large_displacements};
    /* A case that cannot cause collapse has no such forces, but may still buckle the frame. */
    if (find_forces(frame, design_loading(frame, scaled, 1, aside), state, &claim.force_factor,
                    aside) == KV_OK) {
        claim.forces = kv_get(state, "stations");
    }
    KV_TRY(check_other_failures(&claim, results, context));
    claim.forces = NULL;
    claim.load_factor = kv_number(results, "collapse_factor");
    const kv_status status =
        claim.load_factor > 1.01 ? check_other_failures(&claim, results, context) : KV_OK;
    kv_context_close(aside);
    return status;
}

kv_status design_check(const design *frame, const kv_system *system, kv_value *results,
                       kv_context *context) {
    for (const group *next = frame->groups; next < &frame->groups[frame->group_count]; next++) {
        const section_family *family = kv_instance_query(next->section, SECTION_FAMILY);
        if (family && family->check_size && next->is_sized && !next->member.name) {
            family->check_size(kv_instance_self(next->section), &next->member,
                               kv_instance_parameters(next->section), context);
        }
    }
    for (size_t i = 0; i < frame->case_count; i++) {
        KV_TRY(check_case(frame, system, frame->cases[i], results, context));
    }
    return KV_OK;
}
