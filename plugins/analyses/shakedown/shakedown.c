/* Melan's theorem: a structure shakes down if one set of residual forces keeps the elastic forces
 * at every corner of the load domain within the yield surface.
 *
 * Two simpler limits say what would go wrong beyond that: collapse under one corner alone, and
 * alternating plasticity, which no residual force at all could prevent. If neither is reached, it
 * is ratcheting. */
#include <kevalas/numeric.h>
#include <kevalas/plastic.h>

#include <math.h>
#include <string.h>

enum { MOST_VARYING = 8, MOST_ROUNDS = 8, MOST_HALVINGS = 3 };

static const double noticeable_share = 0.01;

/* Elements with this share of the largest plastic work are halved, and their neighbours. */
static const double active_share = 0.02;

typedef struct job {
    kv_plastic_method method;
    kv_plastic_model *model;
    double (*ranges)[2]; /* by load */
    size_t varying_count;

    kv_load_case *corners;
    kv_plastic_task task;
    kv_plastic_solution solution;
    kv_static_proof proof;
} job;

static kv_status read_ranges(job *work, const kv_value *written, kv_context *context) {
    const kv_problem *problem = work->method.problem;
    kv_value *scaled = kv_map_create(context);
    work->ranges = kv_alloc(context, kv_problem_load_count(problem), sizeof *work->ranges);
    for (size_t load = 0; load < kv_problem_load_count(problem); load++) {
        const kv_value *range = kv_get(written, kv_problem_load_name(problem, load));
        if (kv_problem_load_role(problem, load) == KV_LOAD_SCALED) {
            kv_put_flag(scaled, kv_problem_load_name(problem, load), true);
            work->ranges[load][0] = range ? kv_number_at(range, 0) : 1;
            work->ranges[load][1] = range ? kv_number_at(range, 1) : 1;
            work->varying_count += work->ranges[load][0] != work->ranges[load][1];
        }
    }
    for (size_t i = 0; i < kv_count(written); i++) {
        const kv_value *range = kv_item(written, i);
        if (!kv_resolve(scaled, kv_key(range), range, "scaled load", context)) {
            return KV_INVALID;
        }
        if (kv_number_at(range, 0) > kv_number_at(range, 1)) {
            return kv_reject(context, range, "the low end of a range comes first");
        }
    }
    if (work->varying_count > MOST_VARYING) {
        return kv_reject(context, written,
                         "at most %d loads can vary, as the work doubles with each", MOST_VARYING);
    }
    return KV_OK;
}

static kv_status prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **result) {
    job *work = KV_NEW(context, job);
    *result = work;
    KV_TRY(kv_plastic_method_read(parameters, problem, context, &work->method));
    KV_TRY(read_ranges(work, kv_get(parameters, "ranges"), context));
    return kv_plastic_open(&work->method, KV_STATIC, NULL, context, &work->model);
}

/* Each bit of `corner` chooses the end of one varying load's range. */
static const double *corner_factors(const job *work, size_t corner, kv_context *context) {
    const size_t count = kv_problem_load_count(work->method.problem);
    double *factors = kv_problem_loads_in_role(work->method.problem, KV_LOAD_SCALED, context);
    for (size_t load = 0; load < count; load++) {
        factors[load] *= work->ranges[load][corner % 2];
        corner /= work->ranges[load][0] != work->ranges[load][1] ? 2 : 1;
    }
    return factors;
}

static kv_status solve(job *work, kv_context *context) {
    const kv_problem *problem = work->method.problem;
    const size_t corner_count = (size_t)1 << work->varying_count;
    const double *constant = kv_problem_loads_in_role(problem, KV_LOAD_CONSTANT, context);
    const bool has_constant = kv_largest(kv_problem_load_count(problem), constant) > 0;
    work->corners = KV_ARRAY(context, kv_load_case, corner_count);
    KV_TRY(kv_plastic_start(work->model, context));
    for (size_t corner = 0; corner < corner_count; corner++) {
        KV_TRY(kv_plastic_elastic_case(work->model, corner_factors(work, corner, context), context,
                                       &work->corners[corner]));
    }
    /* A constant load needs only to be in equilibrium; the residual forces can make up the rest. */
    work->task = (kv_plastic_task){corner_count, work->corners,
                                   kv_plastic_total_case(work->model, constant, context), false, 0};
    kv_plastic_reserve reserve;
    if (has_constant) {
        KV_TRY(kv_plastic_find_reserve(work->model, &work->task.constant, context, &reserve));
    }
    KV_TRY(kv_plastic_solve_safely(work->model, &work->task, has_constant ? &reserve : NULL,
                                   context, &work->solution, &work->proof));
    if (work->solution.outcome == KV_UNBOUNDED) {
        return kv_fail(context, "the structure shakes down at any load factor: the loads neither "
                                "do work on a mechanism nor vary its stresses");
    }
    return KV_OK;
}

static const size_t *plan_refinement(const job *work, kv_context *context) {
    const kv_plastic_model *model = work->model;
    const size_t per_check = work->task.corner_count * kv_yield_set_rows(work->method.surface);
    double *activity = KV_ARRAY(context, double, model->element_count + 2);
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_plastic_element *element = &model->elements[e];
        activity[e + 1] = kv_largest(element->form->check_count * per_check,
                                     &work->solution.multipliers[element->first_check * per_check]);
    }
    const double threshold = active_share * kv_largest(model->element_count + 2, activity);
    size_t *pieces = KV_ARRAY(context, size_t, model->element_count);
    for (size_t e = 0; e < model->element_count; e++) {
        pieces[e] = kv_largest(3, &activity[e]) >= threshold ? 2 : 1;
    }
    return pieces;
}

static kv_status open_finer(job *work, const size_t *pieces, kv_context *context) {
    return kv_plastic_open(&work->method, KV_STATIC, kv_plastic_cuts(work->model, pieces, context),
                           context, &work->model);
}

/* Constant loads close to the capacity may only be carried on a finer mesh. */
static kv_status solve_first(job *work, kv_context *context) {
    const double *constant =
        kv_problem_loads_in_role(work->method.problem, KV_LOAD_CONSTANT, context);
    const bool has_constant = kv_largest(kv_problem_load_count(work->method.problem), constant) > 0;
    kv_status status = solve(work, context);
    for (int round = 0; status == KV_FAILED && has_constant && round < MOST_HALVINGS; round++) {
        size_t *pieces = KV_ARRAY(context, size_t, work->model->element_count);
        for (size_t e = 0; e < work->model->element_count; e++) {
            pieces[e] = 2;
        }
        KV_TRY(open_finer(work, pieces, context));
        status = solve(work, context);
    }
    return status;
}

/* Gives the last change of the load factor, or NAN if the mesh is fixed. Where rounding defeats a
 * finer mesh, the coarser one stands. */
static kv_status converge(job *work, kv_context *context, double *change) {
    *change = NAN;
    KV_TRY(solve_first(work, context));
    for (int round = 1; round < MOST_ROUNDS && !(*change <= work->method.gap); round++) {
        const job coarser = *work;
        KV_TRY(open_finer(work, plan_refinement(work, context), context));
        if (work->model->element_count == coarser.model->element_count) {
            *work = coarser;
            break;
        }
        if (solve(work, context) != KV_OK) {
            *work = coarser;
            if (isnan(*change)) {
                kv_warn(context, NULL,
                        "rounding defeats a finer mesh, so the load factor may not have converged");
            }
            break;
        }
        *change = fabs(work->solution.load_factor / coarser.solution.load_factor - 1);
    }
    return KV_OK;
}

/* The von Mises range of the elastic stress at the faces of a wall between two corners, over the
 * yield stress. */
static double face_range(const kv_plastic_element *element, size_t station, const double *a,
                         const double *b) {
    const kv_equilibrium_form *form = element->form;
    double range[4];
    for (size_t i = 0; i < KV_LENGTH(range); i++) {
        const double *row =
            &form->stations[(station * form->stress_count + i) * form->parameter_count];
        range[i] = kv_dot(form->parameter_count, row, &a[element->first_parameter]) -
                   kv_dot(form->parameter_count, row, &b[element->first_parameter]);
    }
    double largest = 0;
    for (int face = -1; face <= 1; face += 2) {
        const double first = range[0] + 1.5 * face * range[2];
        const double second = range[1] + 1.5 * face * range[3];
        largest = fmax(largest, sqrt(first * first - first * second + second * second));
    }
    return largest;
}

/* A surface in resultants takes a section as elastic until all of it yields, but its faces yield to
 * and fro well before. */
static void check_faces(const job *work, kv_value *results, kv_context *context) {
    double largest = 0;
    if (strcmp(work->method.surface->resultants, KV_WALL_RESULTANTS) != 0) {
        return;
    }
    for (size_t e = 0; e < work->model->element_count; e++) {
        const kv_plastic_element *element = &work->model->elements[e];
        for (size_t s = 0; s < element->view->layout->station_count; s++) {
            for (size_t a = 0; a < work->task.corner_count; a++) {
                for (size_t b = 0; b < a; b++) {
                    largest = fmax(largest, face_range(element, s, work->corners[a].parameters,
                                                       work->corners[b].parameters));
                }
            }
        }
    }
    kv_put_number(results, "face_alternating_factor", 2 / largest, NULL);
    if (2 / largest < work->solution.load_factor * (1 - noticeable_share)) {
        kv_warn(context, NULL,
                "the faces of the wall yield to and fro from a load factor of %.5g, which the "
                "surface '%s' does not see; 'yield: layered' does",
                2 / largest, kv_instance_type(work->method.yield));
    }
}

static bool has_gradient(const kv_value *loads) {
    const kv_value *temperature = kv_get(loads, "temperature");
    bool found = kv_number(temperature, "inner") != kv_number(temperature, "outer");
    for (size_t i = 0; i < kv_count(loads); i++) {
        found = found || has_gradient(kv_item(loads, i));
    }
    return found;
}

static void warn_of_gradient(const job *work, const kv_value *results, kv_context *context) {
    const kv_yield_set *surface = work->method.surface;
    if (strcmp(surface->resultants, KV_WALL_RESULTANTS) == 0 && surface->inner_count == 0 &&
        has_gradient(kv_get(results, "loads"))) {
        kv_warn(context, NULL,
                "under a thermal gradient a wall can ratchet by yielding near its faces, which the "
                "surface '%s' does not see, so this factor may be too high; use 'yield: layered'",
                kv_instance_type(work->method.yield));
    }
}

static kv_status find_simpler_limits(const job *work, kv_context *context, double *collapse,
                                     double *alternating) {
    kv_plastic_solution solution;
    kv_plastic_task task = work->task;
    *alternating = INFINITY;
    if (task.corner_count > 1) {
        task.pointwise = true;
        KV_TRY(kv_plastic_solve(work->model, &task, context, &solution));
        *alternating = solution.load_factor;
    }
    *collapse = INFINITY;
    for (size_t corner = 0; corner < work->task.corner_count; corner++) {
        const kv_load_case alone =
            kv_plastic_total_case(work->model, corner_factors(work, corner, context), context);
        task = (kv_plastic_task){1, &alone, work->task.constant, false, 0};
        KV_TRY(kv_plastic_solve(work->model, &task, context, &solution));
        *collapse = fmin(*collapse, solution.load_factor);
    }
    return KV_OK;
}

static kv_status report_residual_forces(job *work, kv_value *results, kv_context *context) {
    kv_plastic_model *model = work->model;
    kv_load_case elastic;
    KV_TRY(kv_plastic_elastic_case(
        model, kv_problem_loads_in_role(work->method.problem, KV_LOAD_CONSTANT, context), context,
        &elastic));
    kv_add_scaled(model->parameter_count, work->solution.parameters, 1,
                  work->task.constant.parameters);
    kv_add_scaled(model->parameter_count, work->solution.parameters, -1, elastic.parameters);
    kv_plastic_report_forces(model, work->solution.parameters, results, "residual_forces");
    return KV_OK;
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    job *work = data;
    double change = 0;
    double collapse = 0;
    double alternating = 0;
    KV_TRY(converge(work, context, &change));
    KV_TRY(find_simpler_limits(work, context, &collapse, &alternating));
    const double factor = work->solution.load_factor;
    const bool is_simple =
        fmin(collapse, alternating) <= factor * (1 + fmin(work->method.gap, 1e-3));
    const char *simple = collapse <= alternating ? "collapse" : "alternating plasticity";
    const char *governs = is_simple ? simple : "ratcheting";
    kv_put_text(results, "summary",
                kv_format(context, "Shakes down up to a load factor of %.5g; beyond it comes %s.",
                          factor, governs));
    kv_put_number(results, "load_factor", factor, NULL);
    kv_put_text(results, "governs", governs);
    kv_put_number(results, "collapse_factor", collapse, NULL);
    kv_put_number(results, "alternating_factor", alternating, NULL);
    check_faces(work, results, context);
    kv_problem_report_loads(work->method.problem, factor, results);
    warn_of_gradient(work, results, context);
    kv_put_number(results, "equilibrium_error", work->proof.equilibrium_error, NULL);
    kv_plastic_report_method(work->model, results, context);
    if (change > work->method.gap) {
        kv_warn(context, NULL, "the load factor still changed by %.3g%% with the last refinement%s",
                100 * change,
                kv_system_describe(work->model->system)->point_load
                    ? "; under a point load it has no limit above zero"
                    : "");
    }
    return report_residual_forces(work, results, context);
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
