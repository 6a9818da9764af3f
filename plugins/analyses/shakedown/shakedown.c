/* Melan's theorem: a structure shakes down if one set of residual forces keeps the elastic forces
 * at every corner of the load domain within the yield surface.
 *
 * Two simpler limits say what would go wrong beyond that: collapse under one corner alone, and
 * alternating plasticity, which no residual force at all could prevent. If neither is reached, it
 * is ratcheting. */
#include "domain.h"
#include "plastic_input.h"
#include "rigid_parts.h"

#include <kevalas/numeric.h>

#include <math.h>

enum { MOST_ROUNDS = 8, MOST_HALVINGS = 3 };

/* Elements with this share of the largest plastic work are halved, and their neighbours. */
static const double active_share = 0.02;

typedef struct job {
    kv_plastic_method method;
    double noticeable_change;
    load_domain loads;
    rigid_parts rigid;
    kv_plastic_model *model;
    elastic_domain elastic;
    envelope_solution found;
} job;

static kv_status open_model(job *job, const kv_value *cuts, kv_context *context) {
    return open_with_rigid_parts(&job->rigid, &job->method, KV_STATIC, cuts, context, &job->model);
}

static kv_status prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **result) {
    job *job = KV_NEW(context, struct job);
    *result = job;
    KV_TRY(open_plastic_input(parameters, problem, context, &job->method, &job->model));
    const kv_value *one_way = kv_system_describe(job->model->system)->one_way;
    if (one_way) {
        return kv_reject(context, one_way,
                         "this acts one way, and a shakedown analysis has to add up elastic "
                         "stresses; follow the cycles with 'nonlinear'");
    }
    /* A frame's default gap is far below what is worth a warning. */
    job->noticeable_change = kv_get(parameters, "gap") ? job->method.gap : 1e-3;
    KV_TRY(domain_read(kv_get(parameters, "ranges"), problem, context, &job->loads));
    KV_TRY(find_rigid_parts(job->model, context, &job->rigid));
    return job->rigid.count > 0 ? open_model(job, NULL, context) : KV_OK;
}

static kv_status solve(job *job, kv_context *context) {
    const kv_problem *problem = job->method.problem;
    const double *constant = kv_problem_loads_in_role(problem, KV_LOAD_CONSTANT, context);
    const bool has_constant = kv_largest(kv_problem_load_count(problem), constant) > 0;
    KV_TRY(elastic_domain_open(&job->loads, job->model, context, &job->elastic));
    /* A constant load needs only to be in equilibrium; the residual forces can make up the rest. */
    job->found =
        (envelope_solution){.task.constant = kv_plastic_total_case(job->model, constant, context)};
    kv_plastic_reserve reserve;
    if (has_constant) {
        KV_TRY(kv_plastic_find_reserve(job->model, &job->found.task.constant, context, &reserve));
    }
    KV_TRY(
        solve_for_all_corners(&job->elastic, has_constant ? &reserve : NULL, context, &job->found));
    if (job->found.solution.outcome == KV_UNBOUNDED) {
        return kv_fail(context, "the structure shakes down at any load factor: the loads neither "
                                "do work on a mechanism nor vary its stresses");
    }
    return KV_OK;
}

static const size_t *plan_refinement(const job *job, kv_context *context) {
    const kv_plastic_model *model = job->model;
    const size_t per_check = job->found.task.corner_count * kv_yield_set_rows(job->method.surface);
    double *activity = KV_ARRAY(context, double, model->element_count + 2);
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_plastic_element *element = &model->elements[e];
        activity[e + 1] =
            kv_largest(element->form->check_count * per_check,
                       &job->found.solution.multipliers[element->first_check * per_check]);
    }
    const double threshold = active_share * kv_largest(model->element_count + 2, activity);
    size_t *pieces = KV_ARRAY(context, size_t, model->element_count);
    for (size_t e = 0; e < model->element_count; e++) {
        pieces[e] = kv_largest(3, &activity[e]) >= threshold ? 2 : 1;
    }
    return pieces;
}

static kv_status open_finer(job *job, const size_t *pieces, kv_context *context) {
    return open_model(job, kv_plastic_cuts(job->model, pieces, context), context);
}

/* Constant loads close to the capacity may only be carried on a finer mesh. */
static kv_status solve_first(job *job, kv_context *context) {
    const double *constant =
        kv_problem_loads_in_role(job->method.problem, KV_LOAD_CONSTANT, context);
    const bool has_constant = kv_largest(kv_problem_load_count(job->method.problem), constant) > 0;
    kv_status status = solve(job, context);
    for (int round = 0; status == KV_FAILED && has_constant && round < MOST_HALVINGS; round++) {
        size_t *pieces = KV_ARRAY(context, size_t, job->model->element_count);
        for (size_t e = 0; e < job->model->element_count; e++) {
            pieces[e] = 2;
        }
        KV_TRY(open_finer(job, pieces, context));
        status = solve(job, context);
    }
    return status;
}

/* Gives the last change of the load factor, or NAN if the mesh is fixed. Where rounding defeats a
 * finer mesh, the coarser one stands. */
static kv_status converge(job *job, kv_context *context, double *change) {
    *change = NAN;
    KV_TRY(solve_first(job, context));
    for (int round = 1; round < MOST_ROUNDS && !(*change <= job->method.gap); round++) {
        const struct job coarser = *job;
        KV_TRY(open_finer(job, plan_refinement(job, context), context));
        if (job->model->element_count == coarser.model->element_count) {
            *job = coarser;
            break;
        }
        if (solve(job, context) != KV_OK) {
            *job = coarser;
            if (isnan(*change)) {
                kv_warn(context, NULL,
                        "the load factor may not have converged, since a finer mesh fails: %s",
                        kv_last_failure(context));
            }
            break;
        }
        *change = fabs(job->found.solution.load_factor / coarser.found.solution.load_factor - 1);
    }
    return KV_OK;
}

static kv_status converge_with_rigid_parts(job *job, kv_context *context, double *change) {
    kv_status status = converge(job, context, change);
    while (strengthen_rigid_parts(&job->rigid, job->model, job->found.task.corner_count,
                                  status == KV_OK ? job->found.solution.multipliers : NULL)) {
        KV_TRY(kv_check_interrupt(context));
        KV_TRY(open_model(job, NULL, context));
        status = converge(job, context, change);
    }
    return status;
}

static kv_status find_alternating_factor(job *job, kv_context *context, double *factor) {
    envelope_solution pointwise = {
        .task = {.constant = job->found.task.constant, .pointwise = true}};
    *factor = INFINITY;
    if (job->loads.varying_count > 0) {
        KV_TRY(solve_for_all_corners(&job->elastic, NULL, context, &pointwise));
        *factor = pointwise.solution.load_factor;
        job->found.is_complete = job->found.is_complete && pointwise.is_complete;
    }
    return KV_OK;
}

static kv_status report_limits(job *job, kv_value *results, kv_context *context) {
    lowest_collapse collapse;
    double alternating = 0;
    KV_TRY(find_alternating_factor(job, context, &alternating));
    KV_TRY(find_lowest_collapse(&job->elastic, &job->found, context, &collapse));
    const double factor = job->found.solution.load_factor;
    const bool is_simple =
        fmin(collapse.load_factor, alternating) <= factor * (1 + fmin(job->method.gap, 1e-3));
    const char *simple =
        collapse.load_factor <= alternating ? "collapse" : "alternating plasticity";
    const char *governs = is_simple ? simple : "ratcheting";
    const char *search =
        collapse.corners_tried > 0
            ? kv_format(context,
                        " The collapse factor is the lowest of %zu likely combinations of the "
                        "loads; no other is below %.5g.",
                        collapse.corners_tried, factor)
            : "";
    kv_put_text(results, "summary",
                kv_format(context, "Shakes down up to a load factor of %.5g; beyond it comes %s.%s",
                          factor, governs, search));
    kv_put_number(results, "load_factor", factor, NULL);
    kv_put_text(results, "governs", governs);
    kv_put_number(results, "collapse_factor", collapse.load_factor, NULL);
    kv_put_number(results, "alternating_factor", alternating, NULL);
    return KV_OK;
}

static kv_status report_residual_forces(job *job, kv_value *results, kv_context *context) {
    kv_plastic_model *model = job->model;
    kv_load_case elastic;
    KV_TRY(kv_plastic_elastic_case(
        model, kv_problem_loads_in_role(job->method.problem, KV_LOAD_CONSTANT, context), context,
        &elastic));
    kv_add_scaled(model->parameter_count, job->found.solution.parameters, 1,
                  job->found.task.constant.parameters);
    kv_add_scaled(model->parameter_count, job->found.solution.parameters, -1, elastic.parameters);
    kv_plastic_report_forces(model, job->found.solution.parameters, results, "residual_forces");
    return KV_OK;
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    job *job = data;
    double change = 0;
    KV_TRY(converge_with_rigid_parts(job, context, &change));
    KV_TRY(report_limits(job, results, context));
    kv_problem_report_loads(job->method.problem, job->found.solution.load_factor, results);
    KV_TRY(check_shakedown(&job->elastic, &job->found, results, context));
    kv_put_number(results, "equilibrium_error", job->found.proof.equilibrium_error, NULL);
    kv_plastic_report_method(job->model, results, context);
    if (change > job->noticeable_change) {
        kv_warn(context, NULL, "the load factor still changed by %.3g%% with the last refinement%s",
                100 * change,
                kv_system_describe(job->model->system)->point_load
                    ? "; under a point load it has no limit above zero"
                    : "");
    }
    return report_residual_forces(job, results, context);
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
