/* The collapse load by the static and the kinematic theorem, on a mesh that is refined until the
 * two agree. */
#include "bracket.h"
#include "other_failures.h"
#include "plastic_input.h"
#include "rigid_parts.h"

#include <kevalas/numeric.h>
#include <kevalas/path.h>

#include <math.h>

enum { MOST_ROUNDS = 15, MOST_ELEMENTS = 5000 };

/* Constant loads with this much reserve need no finer mesh to show it. */
static const double clear_reserve = 1.02;
static const double no_stress = 1e-4; /* of the capacity */
static const double form_tolerance = 1e-4;

typedef struct job {
    kv_plastic_method method;
    rigid_parts rigid;
    bracket bounds;
    size_t rounds;
    const char *obstacle; /* to a smaller gap */
} job;

static kv_status open_kinematics(job *job, const kv_value *cuts, kv_context *context) {
    bracket *bounds = &job->bounds;
    if (!bounds->statics->gives_bounds) {
        return KV_OK;
    }
    return open_with_rigid_parts(&job->rigid, &job->method, KV_KINEMATIC, cuts, context,
                                 &bounds->kinematics);
}

static kv_status open_models(job *job, const kv_value *cuts, kv_context *context) {
    KV_TRY(open_with_rigid_parts(&job->rigid, &job->method, KV_STATIC, cuts, context,
                                 &job->bounds.statics));
    return open_kinematics(job, cuts, context);
}

static kv_status prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **result) {
    job *job = KV_NEW(context, struct job);
    *result = job;
    KV_TRY(open_plastic_input(parameters, problem, context, &job->method, &job->bounds.statics));
    KV_TRY(find_rigid_parts(job->bounds.statics, context, &job->rigid));
    return job->rigid.count > 0 ? open_models(job, NULL, context)
                                : open_kinematics(job, NULL, context);
}

static double gap_of(const bracket *bounds) {
    return (bounds->upper - bounds->lower) / bounds->lower;
}

static kv_status find_bounds(job *job, loading loads, double enough, kv_context *context) {
    bracket *bounds = &job->bounds;
    job->rounds++;
    KV_TRY(find_lower_bound(bounds, loads, context));
    return bounds->lower >= enough || !bounds->kinematics
               ? KV_OK
               : find_upper_bound(bounds, loads, context);
}

static bool needs_refining(const job *job, double enough) {
    const bracket *bounds = &job->bounds;
    return bounds->kinematics && bounds->lower < enough &&
           bounds->statics->element_count <= MOST_ELEMENTS &&
           !(bounds->lower > 0 && gap_of(bounds) <= job->method.gap);
}

/* Refines until the gap is met or the lower bound is `enough`. If the mesh cannot change, or
 * rounding defeats a finer one, the bounds so far still hold. */
static kv_status close_in(job *job, loading loads, double enough, kv_context *context) {
    bracket *bounds = &job->bounds;
    KV_TRY(find_bounds(job, loads, enough, context));
    job->obstacle = "refining goes no further";
    for (size_t round = 1; round < MOST_ROUNDS && needs_refining(job, enough); round++) {
        const bracket coarser = *bounds;
        const size_t *pieces = plan_refinement(bounds, loads, job->method.gap, context);
        KV_TRY(open_models(job, kv_plastic_cuts(bounds->statics, pieces, context), context));
        const bool is_fixed = bounds->statics->element_count == coarser.statics->element_count;
        /* A mesh can be exact, and the gap the optimiser's. */
        const bool may_tighten = is_fixed && round == 1 && gap_of(&coarser) < 10 * job->method.gap;
        job->method.tolerance /= may_tighten ? 10 : 1;
        if ((is_fixed && !may_tighten) || find_bounds(job, loads, enough, context) != KV_OK) {
            job->obstacle =
                is_fixed ? "the mesh goes no finer, and segments with 'elements' are not refined"
                         : kv_format(context, "a finer mesh fails: %s", kv_last_failure(context));
            *bounds = coarser;
            break;
        }
    }
    if (bounds->kinematics && bounds->lower < enough &&
        bounds->upper < bounds->lower * (1 - 1e-7)) {
        return kv_fail(
            context,
            "the bounds contradict each other (%.8g and %.8g), so one of the plugins is wrong",
            bounds->lower, bounds->upper);
    }
    return KV_OK;
}

/* Refines first for constant loads that are close to the capacity. The second step says if they
 * exceed it. */
static kv_status solve(job *job, loading loads, kv_context *context) {
    if (loads.constant) {
        KV_TRY(close_in(job, (loading){loads.constant, NULL}, clear_reserve, context));
    }
    return close_in(job, loads, INFINITY, context);
}

static kv_status solve_with_rigid_parts(job *job, loading loads, kv_context *context) {
    kv_status status = solve(job, loads, context);
    while (strengthen_rigid_parts(&job->rigid, job->bounds.statics, 1,
                                  status == KV_OK ? job->bounds.multipliers : NULL)) {
        KV_TRY(kv_check_interrupt(context));
        KV_TRY(open_models(job, NULL, context));
        status = solve(job, loads, context);
    }
    return status;
}

/* The paper's second form: elastic forces, plus residual ones that balance no load. */
static kv_status check_residual_form(job *job, loading loads, kv_value *results,
                                     kv_context *context) {
    kv_plastic_model *model = job->bounds.statics;
    const double *none = KV_ARRAY(context, double, kv_problem_load_count(job->method.problem));
    kv_load_case scaled;
    kv_plastic_task task = {.corner_count = 1, .corners = &scaled};
    kv_plastic_solution solution;
    KV_TRY(kv_plastic_elastic_case(model, loads.scaled, context, &scaled));
    KV_TRY(kv_plastic_elastic_case(model, loads.constant ? loads.constant : none, context,
                                   &task.constant));
    KV_TRY(kv_plastic_solve(model, &task, context, &solution));
    kv_put_number(results, "residual_form_load_factor", solution.load_factor, NULL);
    kv_plastic_report_forces(model, solution.parameters, results, "residual_forces");
    if (!(fabs(solution.load_factor / job->bounds.lower - 1) <= form_tolerance)) {
        return kv_fail(
            context,
            "total forces give a load factor of %.7g, but elastic and residual forces give %.7g",
            job->bounds.lower, solution.load_factor);
    }
    return KV_OK;
}

static void report_mechanism(const bracket *bounds, kv_value *results, kv_context *context) {
    const kv_plastic_model *model = bounds->kinematics;
    const double *velocities = bounds->mechanism.velocities;
    const double largest = fabs(velocities[kv_path_leading_equation(model->system, velocities)]);
    double *shape = KV_ARRAY(context, double, model->equation_count);
    kv_add_scaled(model->equation_count, shape, 1 / largest, velocities);
    kv_value *table = kv_put_map(results, "mechanism");
    kv_mark_detail(table);
    kv_system_report_shape(model->system, shape, table);

    double total = 0;
    for (size_t e = 0; e < model->element_count; e++) {
        total += bounds->dissipation[e];
    }
    kv_value *shares = kv_put_map(results, "dissipation");
    for (size_t e = 0; e < model->element_count; e++) {
        const char *part = model->elements[e].view->cell->part;
        kv_put_number(shares, part, kv_number(shares, part) + bounds->dissipation[e] / total, NULL);
    }
}

/* Rounded outwards, so that the printed figures are bounds too. */
static const char *bracket_in_words(const bracket *bounds, kv_context *context) {
    if (!isfinite(bounds->upper)) {
        return kv_format(
            context, "Carries a load factor of at least about %.4g; this mesh has no mechanism.",
            bounds->lower);
    }
    const int digits = (int)fmin(fmax(2 - log10(fmax(gap_of(bounds), 1e-9)), 4), 9);
    const double unit = pow(10, floor(log10(bounds->upper)) + 1 - digits);
    return kv_format(context, "Collapses at a load factor between %.*g and %.*g.", digits,
                     floor(bounds->lower / unit) * unit, digits, ceil(bounds->upper / unit) * unit);
}

static void report(const job *job, kv_value *results, kv_context *context) {
    const bracket *bounds = &job->bounds;
    kv_put_text(results, "summary",
                bounds->kinematics
                    ? bracket_in_words(bounds, context)
                    : kv_format(context,
                                "Collapses at a load factor of about %.5g; with the element '%s' "
                                "this is no bound.",
                                bounds->lower,
                                kv_instance_type(bounds->statics->elements[0].view->instance)));
    kv_put_number(results, "load_factor", bounds->lower, NULL);
    if (bounds->kinematics) {
        kv_put_number(results, "lower_bound", bounds->lower, NULL);
        kv_put_number(results, "upper_bound", bounds->upper, NULL);
        kv_put_number(results, "gap", gap_of(bounds), NULL);
        report_mechanism(bounds, results, context);
    }
    kv_problem_report_loads(job->method.problem, bounds->lower, results);
    kv_put_number(results, "equilibrium_error", bounds->proof.equilibrium_error, NULL);
    kv_plastic_report_method(bounds->statics, results, context);
    kv_put_number(results, "meshes", (double)job->rounds, NULL);
    kv_put_number(results, "iterations", (double)bounds->iterations, NULL);
    kv_plastic_report_forces(bounds->statics, bounds->stresses, results, "forces");
    if (bounds->kinematics && !(gap_of(bounds) <= job->method.gap)) {
        kv_warn(context, NULL, "the bounds hold, but are %.2g%% apart and not %.2g%%: %s",
                100 * gap_of(bounds), 100 * job->method.gap, job->obstacle);
    }
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    job *job = data;
    const kv_problem *problem = job->method.problem;
    const double *constant = kv_problem_loads_in_role(problem, KV_LOAD_CONSTANT, context);
    const loading loads = {kv_problem_loads_in_role(problem, KV_LOAD_SCALED, context),
                           kv_largest(kv_problem_load_count(problem), constant) > 0 ? constant
                                                                                    : NULL};
    KV_TRY(solve_with_rigid_parts(job, loads, context));
    if (isinf(job->bounds.lower)) {
        return kv_fail(context, "the loads do no work on any mechanism, so they cannot cause "
                                "collapse: they are zero, act on "
                                "supports or springs, or are temperatures or displacements");
    }
    if (!loads.constant && job->bounds.proof.yield_ratio < no_stress) {
        return kv_fail(context,
                       "under the least load the structure lifts off, tips over or goes slack");
    }
    report(job, results, context);
    KV_TRY(job->bounds.kinematics ? KV_OK : check_residual_form(job, loads, results, context));
    const capacity_claim claim = {.problem = problem,
                                  .system = job->bounds.statics->system,
                                  .load_factor = job->bounds.lower,
                                  .forces = kv_get(results, "forces")};
    return check_other_failures(&claim, results, context);
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
