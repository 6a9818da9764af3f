/* A primal-dual interior-point method with Nesterov-Todd scaling and Mehrotra's predictor and
 * corrector, on the homogeneous embedding of the program.
 *
 * The embedding adds two numbers, tau and kappa. The solution is the iterate over tau. If tau goes
 * to zero instead, the iterate proves that the program is infeasible or unbounded. The residuals
 *
 *     r_x = P x + A'y + G'z + c tau        r_z   = G x + s - h tau
 *     r_y = A x - b tau                    r_tau = kappa + c'x + b'y + h'z + x'Px/tau
 *
 * go to zero together with s'z + tau kappa, while s and z stay inside the cones. */
#include "units.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double boundary_margin = 0.99;
static const double certificate_tolerance = 1e-8;
static const double least_objective = 1e-6; /* below it, the tolerance on the gap is absolute */
static const double shortest_step = 1e-4;

/* If rounding stops the iteration, the best iterate will do when it is within this of the
 * tolerance, and no worse than the roughest error. */
static const double grace = 300;
static const double roughest_error = 3e-3;

/* Too much regularization holds up the dual residual, and the rounding that comes with too little
 * the primal one. The first of these nearly always does; the others are for a fresh start. */
static const double regularizations[] = {1e-7, 1e-5, 1e-9};

/* Until the error is this small, the equations are well enough conditioned without refinement. */
static const double refinement_threshold = 1e-3;
enum { REFINEMENTS = 3, PATIENCE = 8 };

/* Also a direction. `xyz` holds x, y and z one after another. */
typedef struct iterate {
    double *xyz;
    double *s;
    double tau;
    double kappa;
} iterate;

typedef struct method {
    kv_scaled_program program;
    newton_system *equations;
    size_t first_z;
    size_t total;
    scaling w;
    units natural;
    iterate now;
    iterate step;
    double *residual;
    double tau_residual;
    double *data;     /* c, b and h */
    double *gradient; /* of the last equation: the data plus 2 P x/tau */
    double curvature; /* x'Px/tau^2 */
    double *by_tau;   /* the change of x, y and z for a unit change of tau */
    double *complementarity;
    double *scaled_s;
    double *scaled_z;
    int refinements;
} method;

static double *vector_of(size_t count, kv_context *context) {
    return KV_ARRAY(context, double, count);
}

static void allocate(method *run, kv_context *context) {
    const kv_scaled_program *program = &run->program;
    const size_t conditions = program->condition_count;
    run->first_z = program->variable_count + program->equalities.count;
    run->total = run->first_z + conditions;
    run->w = (scaling){vector_of(program->cone_count, context), vector_of(conditions, context),
                       vector_of(conditions, context)};
    run->now = (iterate){vector_of(run->total, context), vector_of(conditions, context), 1, 1};
    run->step = (iterate){vector_of(run->total, context), vector_of(conditions, context), 0, 0};
    run->residual = vector_of(run->total, context);
    run->data = vector_of(run->total, context);
    run->gradient = vector_of(run->total, context);
    run->by_tau = vector_of(run->total, context);
    run->complementarity = vector_of(conditions, context);
    run->scaled_s = vector_of(conditions, context);
    run->scaled_z = vector_of(conditions, context);
}

static void gather_data(method *run) {
    const kv_scaled_program *program = &run->program;
    kv_add_scaled(program->variable_count, run->data, 1, program->cost);
    kv_add_scaled(program->equalities.count, &run->data[program->variable_count], 1,
                  program->equalities.right);
    kv_add_scaled(program->condition_count, &run->data[run->first_z], 1, program->limits);
}

static kv_status solve_for_tau(method *run, kv_context *context) {
    for (size_t i = 0; i < run->total; i++) {
        run->by_tau[i] = i < run->program.variable_count ? -run->data[i] : run->data[i];
    }
    return newton_solve(run->equations, run->by_tau, run->refinements, context);
}

/* Least-squares solutions of the primal and the dual equations, moved inside the cones. */
static kv_status find_start(method *run, kv_context *context) {
    const kv_scaled_program *program = &run->program;
    double *z = &run->now.xyz[run->first_z];
    double *primal = run->step.xyz;
    add_axes(program, 1, run->scaled_s);
    (void)scaling_update(program, run->scaled_s, run->scaled_s, &run->w);
    units natural;
    KV_TRY(units_measure(&run->program, run->equations, &run->w, primal, run->now.xyz, context,
                         &natural));
    run->natural = natural;
    gather_data(run);
    memcpy(run->now.xyz, primal, program->variable_count * sizeof(double));
    kv_add_scaled(program->condition_count, run->now.s, -1, &primal[run->first_z]);
    move_inside(program, run->now.s);
    move_inside(program, z);
    return KV_OK;
}

/* How far the iterate is from each of the three outcomes. */
typedef struct progress {
    double error;
    double infeasibility;
    double unboundedness;
} progress;

static double certificate_error(double residual, double gain) {
    return gain > 0 ? residual / gain : INFINITY;
}

/* The residuals of some equations count by their own size, and by what they do to the objective. */
static double residual_error(const method *run, size_t first, size_t count, double extent,
                             double objective) {
    const double *residual = &run->residual[first];
    const double errors[] = {
        largest_work(count, residual, &run->natural.sizes[first]) / (run->now.tau + extent),
        kv_dot(count, residual, &run->now.xyz[first]) / (run->now.tau * objective)};
    return kv_largest(KV_LENGTH(errors), errors);
}

/* The largest of some unknowns, in their natural units. */
static double extent_of(const method *run, size_t first, size_t count) {
    double largest = 0;
    for (size_t i = first; i < first + count; i++) {
        const double size = fabs(run->now.xyz[i]) / run->natural.sizes[i];
        largest = size > largest ? size : largest;
    }
    return largest;
}

static progress assess(method *run) {
    const kv_scaled_program *program = &run->program;
    const size_t variables = program->variable_count;
    const size_t constraints = run->total - variables;
    const iterate *now = &run->now;
    const double *x = now->xyz;
    const double *sizes = run->natural.sizes;
    double *residual = memset(run->residual, 0, run->total * sizeof(double));
    double *px = memset(run->gradient, 0, run->total * sizeof(double));
    kv_scaled_add_quadratic(program, x, px);
    kv_scaled_add_equalities_transposed(program, &x[variables], residual);
    kv_scaled_add_conditions_transposed(program, &x[run->first_z], residual);
    kv_scaled_add_equalities(program, x, &residual[variables]);
    kv_scaled_add_conditions(program, x, &residual[run->first_z]);
    kv_add_scaled(program->condition_count, &residual[run->first_z], 1, now->s);

    const double quadratic = kv_dot(variables, x, px) / now->tau;
    const double primal = kv_dot(variables, run->data, x);
    const double dual = -kv_dot(constraints, &run->data[variables], &x[variables]);
    const double ray_error =
        fmax(largest_work(constraints, &residual[variables], &sizes[variables]),
             largest_work(variables, px, sizes));
    progress at = {.infeasibility =
                       certificate_error(largest_work(variables, residual, sizes), dual),
                   .unboundedness = certificate_error(ray_error, -primal)};
    for (size_t i = 0; i < run->total; i++) {
        residual[i] += i < variables ? px[i] + now->tau * run->data[i] : -now->tau * run->data[i];
        run->gradient[i] = run->data[i] + 2 * px[i] / now->tau;
    }
    run->tau_residual = now->kappa + primal - dual + quadratic;
    run->curvature = quadratic / now->tau;

    const double objective = fmax(fabs(primal + quadratic / 2), least_objective * now->tau);
    const double gap = fmax(fabs(primal - dual + quadratic),
                            kv_dot(program->condition_count, now->s, &x[run->first_z]) / now->tau);
    const double primal_error =
        residual_error(run, variables, constraints, extent_of(run, 0, variables), objective);
    const double dual_error =
        residual_error(run, 0, variables, extent_of(run, variables, constraints), objective);
    at.error = kv_largest(3, (double[]){gap / objective, primal_error, dual_error});
    return at;
}

/* The step that removes `share` of the residuals, and all of `complementarity` and of its twin for
 * tau and kappa. It leaves its s and z, as the scaling sees them, in `scaled_s` and `scaled_z`.
 * With q the complementarity, it solves
 *
 *     P dx + A'dy + G'dz + c dtau = -share r_x        inverse(W) ds + W dz = -q
 *     A dx - b dtau               = -share r_y        kappa dtau + tau dkappa = -q_tau
 *     G dx + ds - h dtau          = -share r_z
 *
 * first for dtau = 0. The linearised equation of r_tau then says how much of `by_tau` to add. */
static kv_status find_step(method *run, double share, double tau_complementarity,
                           kv_context *context) {
    const kv_scaled_program *program = &run->program;
    const size_t conditions = program->condition_count;
    const iterate *now = &run->now;
    iterate *step = &run->step;
    memcpy(step->s, run->complementarity, conditions * sizeof(double));
    scale_up(program, &run->w, step->s);
    for (size_t i = 0; i < run->total; i++) {
        step->xyz[i] =
            (i < run->first_z ? 0 : step->s[i - run->first_z]) - share * run->residual[i];
    }
    KV_TRY(newton_solve(run->equations, step->xyz, run->refinements, context));
    step->tau =
        (tau_complementarity / now->tau - share * run->tau_residual -
         kv_dot(run->total, run->gradient, step->xyz)) /
        (kv_dot(run->total, run->gradient, run->by_tau) - now->kappa / now->tau - run->curvature);
    step->kappa = -(tau_complementarity + now->kappa * step->tau) / now->tau;
    kv_add_scaled(run->total, step->xyz, step->tau, run->by_tau);

    memcpy(run->scaled_z, &step->xyz[run->first_z], conditions * sizeof(double));
    scale_up(program, &run->w, run->scaled_z);
    for (size_t i = 0; i < conditions; i++) {
        run->scaled_s[i] = -run->complementarity[i] - run->scaled_z[i];
    }
    return KV_OK;
}

static double longest_step(const method *run) {
    double length = fmin(step_to_boundary(&run->program, run->w.point, run->scaled_s),
                         step_to_boundary(&run->program, run->w.point, run->scaled_z));
    length = run->step.tau < 0 ? fmin(length, -run->now.tau / run->step.tau) : length;
    return run->step.kappa < 0 ? fmin(length, -run->now.kappa / run->step.kappa) : length;
}

/* s follows from the linear equation, which keeps its residual falling whatever W has lost. */
static void advance(method *run, double share, double length) {
    const kv_scaled_program *program = &run->program;
    iterate *step = &run->step;
    for (size_t i = 0; i < program->condition_count; i++) {
        step->s[i] = share * run->residual[run->first_z + i] - step->tau * program->limits[i];
    }
    kv_scaled_add_conditions(program, step->xyz, step->s);
    kv_add_scaled(program->condition_count, run->now.s, -length, step->s);
    kv_add_scaled(run->total, run->now.xyz, length, step->xyz);
    run->now.tau += length * step->tau;
    run->now.kappa += length * step->kappa;
}

/* Mehrotra's predictor and corrector. With v = W z, mu the mean of v o v and tau kappa, and e the
 * cones' axes:
 *
 *     predictor    q = v; it can go the share alpha of its way, and sigma = (1 - alpha)^3
 *     corrector    v o q = v o v + (inverse(W) ds) o (W dz) - sigma mu e
 */
static kv_status take_step(method *run, kv_context *context) {
    const kv_scaled_program *program = &run->program;
    const size_t conditions = program->condition_count;
    const iterate *now = &run->now;
    if (!scaling_update(program, now->s, &now->xyz[run->first_z], &run->w)) {
        return kv_retry(context, "rounding has taken it out of a cone");
    }
    /* Where tau vanishes, the iterate is a ray and not a solution. */
    units_follow(program, now->xyz, fmax(now->tau, now->kappa), &run->natural);
    KV_TRY(newton_factorize(run->equations, &run->w, run->natural.sizes, context));
    KV_TRY(solve_for_tau(run, context));
    const double mean = (kv_dot(conditions, run->w.point, run->w.point) + now->tau * now->kappa) /
                        (double)(program->cone_count + 1);

    memcpy(run->complementarity, run->w.point, conditions * sizeof(double));
    KV_TRY(find_step(run, 1, now->tau * now->kappa, context));
    const double centring = pow(1 - fmin(longest_step(run), 1), 3);

    memset(run->complementarity, 0, conditions * sizeof(double));
    add_jordan_product(program, run->scaled_s, run->scaled_z, run->complementarity);
    add_axes(program, -centring * mean, run->complementarity);
    jordan_divide(program, run->w.point, run->complementarity);
    kv_add_scaled(conditions, run->complementarity, 1, run->w.point);
    KV_TRY(find_step(run, 1 - centring,
                     now->tau * now->kappa + run->step.tau * run->step.kappa - centring * mean,
                     context));
    const double length = fmin(boundary_margin * longest_step(run), 1);
    if (!(length > shortest_step)) {
        return kv_retry(context, "its steps have become too short");
    }
    advance(run, 1 - centring, length);
    return KV_OK;
}

static void unscale(size_t count, const double *scaled, const double *scale, double tau,
                    double *original) {
    for (size_t i = 0; i < count; i++) {
        original[i] = scaled[i] * scale[i] / tau;
    }
}

static void keep_solution(const method *run, kv_optimum *optimum) {
    const kv_scaled_program *program = &run->program;
    const iterate *now = &run->now;
    unscale(program->variable_count, now->xyz, program->x_scale, now->tau, optimum->x);
    unscale(program->equalities.count, &now->xyz[program->variable_count], program->y_scale,
            now->tau, optimum->y);
    unscale(program->condition_count, &now->xyz[run->first_z], program->z_scale, now->tau,
            optimum->z);
}

/* Returns KV_RETRY if it stops short; `least_error` is then that of the solution kept. */
static kv_status iterate_to_outcome(method *run, size_t most_iterations, double tolerance,
                                    kv_optimum *optimum, double *least_error, kv_context *context) {
    size_t last_progress = 0;
    for (optimum->iterations = 0;; optimum->iterations++) {
        KV_TRY(kv_check_interrupt(context));
        kv_progress(context, false, "iteration %zu of the optimiser", optimum->iterations);
        const progress at = assess(run);
        if (at.error < *least_error) {
            *least_error = at.error;
            last_progress = optimum->iterations;
            keep_solution(run, optimum);
        }
        if (at.error <= tolerance) {
            return KV_OK;
        }
        if (fmin(at.infeasibility, at.unboundedness) <= certificate_tolerance &&
            run->now.tau < run->now.kappa) {
            optimum->outcome =
                at.infeasibility <= certificate_tolerance ? KV_INFEASIBLE : KV_UNBOUNDED;
            return KV_OK;
        }
        if (optimum->iterations == most_iterations ||
            (*least_error < refinement_threshold &&
             optimum->iterations > last_progress + PATIENCE)) {
            return kv_retry(context, "it has not converged in %zu iterations", optimum->iterations);
        }
        const bool is_close =
            fmin(at.error, fmin(at.infeasibility, at.unboundedness)) < refinement_threshold;
        run->refinements = is_close ? REFINEMENTS : 0;
        KV_TRY(take_step(run, context));
    }
}

static kv_status attempt(const kv_program *program, const kv_instance *solver,
                         double regularization, size_t most_iterations, kv_optimum *optimum,
                         double *error, kv_context *context) {
    method run = {.program = kv_program_scale(program, context)};
    allocate(&run, context);
    KV_TRY(newton_create(&run.program, solver, regularization, context, &run.equations));
    KV_TRY(find_start(&run, context));
    const kv_status status =
        iterate_to_outcome(&run, most_iterations, program->tolerance, optimum, error, context);
    const bool will_do = *error <= fmin(grace * program->tolerance, roughest_error);
    return status == KV_RETRY && will_do ? KV_OK : status;
}

static kv_status solve(const void *parameters, const kv_program *program, const kv_instance *solver,
                       kv_optimum *optimum, kv_context *context) {
    const size_t most_iterations = kv_integer(parameters, "iterations");
    double least_error = INFINITY;
    optimum->outcome = KV_OPTIMAL;
    for (size_t i = 0; i < KV_LENGTH(regularizations); i++) {
        kv_context *scratch = kv_context_open(context);
        double error = INFINITY;
        const kv_status status =
            attempt(program, solver, regularizations[i], most_iterations, optimum, &error, scratch);
        kv_context_close(scratch);
        if (status != KV_RETRY) {
            return status;
        }
        least_error = fmin(least_error, error);
    }
    return kv_fail(context, "the optimiser 'conic' stopped with an error of %.1e: %s", least_error,
                   kv_last_failure(context));
}

static const kv_optimiser optimiser = {solve};

KV_PLUGIN(NULL, {KV_OPTIMISER, &optimiser});
