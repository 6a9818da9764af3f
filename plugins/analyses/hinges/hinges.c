#include "member_cells.h"
#include "other_failures.h"

#include <kevalas/frame.h>

#include <math.h>
#include <string.h>

static const double largest_hinge_rotation = 0.2;

typedef struct job {
    kv_plastic_method method;
    kv_system_options options;
    kv_system *system;
} job;

static kv_status prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **result) {
    job *work = KV_NEW(context, job);
    *result = work;
    KV_TRY(kv_frame_read(parameters, problem, context, &work->method, &work->options));
    return kv_system_open(problem, &work->options, context, &work->system);
}

/* A joint is a part of its own, but is listed under its member. */
static void name_joints(const kv_system *system, const kv_value *hinges, kv_context *context) {
    kv_value *members = kv_map_create(context);
    for (size_t e = 0; e < kv_system_describe(system)->element_count; e++) {
        const kv_cell *cell = kv_system_element(system, e)->cell;
        if (joint_of(cell)) {
            kv_put_text(members, cell->part, joint_of(cell)->member);
        }
    }
    for (size_t i = 0; i < kv_count(hinges); i++) {
        kv_value *entry = (kv_value *)kv_item(hinges, i);
        const char *member = kv_text(members, kv_text(entry, "member"));
        if (member) {
            kv_put_text(entry, "member", member);
            kv_put_flag(entry, "joint", true);
        }
    }
}

static void warn_of_rotations(const kv_value *hinges, kv_context *context) {
    const kv_value *worst = NULL;
    for (size_t i = 0; i < kv_count(hinges); i++) {
        const kv_value *next = kv_item(hinges, i);
        worst =
            fabs(kv_number(next, "rotation")) > fabs(kv_number(worst, "rotation")) ? next : worst;
    }
    if (fabs(kv_number(worst, "rotation")) > largest_hinge_rotation) {
        kv_warn(context, NULL,
                "a hinge in '%s' must turn by %.2g rad for this load to be reached, which no real "
                "section would bear",
                kv_text(worst, "member"), fabs(kv_number(worst, "rotation")));
    }
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    const job *work = data;
    const kv_problem *problem = work->method.problem;
    kv_put_text(results, "summary", NULL);
    KV_TRY(kv_frame_follow_hinges(work->system, &work->method, &work->options, results, context));
    const double factor = kv_number(results, "load_factor");
    const size_t count = kv_count(kv_get(results, "hinges"));
    if (factor == 0 && count == 0 && kv_system_describe(work->system)->one_way) {
        return kv_fail(context,
                       "under the least load the structure lifts off, tips over or goes slack");
    }
    const bool is_mechanism = strcmp(kv_text(results, "ends_by"), "mechanism") == 0;
    kv_put_text(results, "summary",
                kv_format(context, "%s at a load factor of %.5g, after %zu hinge%s.",
                          is_mechanism ? "Becomes a mechanism" : "Loses its stability", factor,
                          count, count == 1 ? "" : "s"));
    name_joints(work->system, kv_get(results, "hinges"), context);
    warn_of_rotations(kv_get(results, "hinges"), context);
    kv_problem_report_loads(problem, factor, results);
    kv_frame_report_method(&work->method, work->system, results, context);
    KV_TRY(kv_system_report(work->system, results, context));
    const capacity_claim claim = {.problem = problem,
                                  .system = work->system,
                                  .load_factor = factor,
                                  .forces = kv_get(results, "stations"),
                                  .is_second_order = work->options.large_displacements};
    return check_other_failures(&claim, results, context);
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
