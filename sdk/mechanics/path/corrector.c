/* Newton's method under one linear constraint, by bordering: two solves with the plain tangent. */
#include <kevalas/numeric.h>
#include <kevalas/path.h>

#include <math.h>
#include <string.h>

static const double default_tolerance = 1e-6;
enum { DEFAULT_ITERATIONS = 25, MOST_SEARCHES = 4, PATIENCE = 6 };

/* A correction is shortened if the residual works against it by this share of what drove it. */
static const double overshoot = 0.5;
static const double shortest_search = 0.1;

kv_corrector *kv_corrector_create(kv_system *system, kv_context *context) {
    const size_t count = kv_system_describe(system)->equation_count;
    kv_corrector *corrector = KV_NEW(context, kv_corrector);
    *corrector = (kv_corrector){.system = system,
                                .count = count,
                                .tolerance = default_tolerance,
                                .most_iterations = DEFAULT_ITERATIONS,
                                .line_search = true,
                                .increment = KV_ARRAY(context, double, count),
                                .normal = KV_ARRAY(context, double, count),
                                .load_normal = 1,
                                .work = KV_ARRAY(context, double, 2 * count)};
    /* Right behind the correction, so that one call solves for both. */
    corrector->response = corrector->work + count;
    return corrector;
}

void kv_corrector_fix(kv_corrector *corrector, size_t equation) {
    memset(corrector->normal, 0, corrector->count * sizeof(double));
    corrector->load_normal = equation == KV_NONE;
    if (equation != KV_NONE) {
        corrector->normal[equation] = 1;
    }
}

static kv_status move(const kv_corrector *corrector, bool with_tangent, kv_context *context) {
    return kv_system_move(corrector->system, corrector->increment, corrector->load_factor,
                          with_tangent, context);
}

/* Leaves the correction of the unknowns in `work`. */
static kv_status find_correction(kv_corrector *corrector, kv_context *context,
                                 double *load_change) {
    const size_t count = corrector->count;
    const kv_state *trial = kv_system_trial(corrector->system);
    memcpy(corrector->work, trial->residual, count * sizeof(double));
    memcpy(corrector->response, trial->load_rate, count * sizeof(double));
    KV_TRY(kv_system_factorize(corrector->system, context));
    KV_TRY(kv_system_solve(corrector->system, 2, corrector->work, context));
    *load_change = -kv_dot(count, corrector->normal, corrector->work) /
                   (kv_dot(count, corrector->normal, corrector->response) + corrector->load_normal);
    kv_add_scaled(count, corrector->work, *load_change, corrector->response);
    if (!isfinite(kv_largest(count, corrector->work))) {
        return kv_retry(context, "the iteration has no direction to go in");
    }
    return KV_OK;
}

/* Goes along the correction to about where the residual stops doing work on it (Crisfield). The
 * work is taken with the whole change of load, as that is what the correction answers. */
static kv_status search_line(kv_corrector *corrector, double load_change, kv_context *context) {
    const size_t count = corrector->count;
    const kv_state *trial = kv_system_trial(corrector->system);
    const double *correction = corrector->work;
    const double load_work = load_change * kv_dot(count, correction, trial->load_rate);
    const double first_work = kv_dot(count, correction, trial->residual) + load_work;
    double length = 0;
    double next = 1;
    for (int search = 0;; search++) {
        kv_add_scaled(count, corrector->increment, next - length, correction);
        corrector->load_factor += (next - length) * load_change;
        length = next;
        KV_TRY(move(corrector, !corrector->keep_factorization, context));
        const double work = kv_dot(count, correction, trial->residual) + (1 - length) * load_work;
        if (!corrector->line_search || search == MOST_SEARCHES || first_work <= 0 ||
            work >= -overshoot * first_work) {
            return KV_OK;
        }
        next = length * fmax(first_work / (first_work - work), shortest_search);
    }
}

/* Where rounding keeps the residual above the tolerance, a negligible correction will do. */
static bool has_converged(const kv_corrector *corrector) {
    const kv_system *system = corrector->system;
    const kv_state *trial = kv_system_trial(system);
    if (trial->error <= corrector->tolerance) {
        return true;
    }
    const double motion =
        fmax(kv_path_norm(system, trial->unknowns), kv_path_norm(system, corrector->increment));
    return corrector->iterations > 0 && trial->error <= trial->rounding &&
           kv_path_norm(system, corrector->work) <= fmax(corrector->tolerance, 1e-12) * motion;
}

kv_status kv_correct(kv_corrector *corrector, kv_context *context) {
    const kv_state *trial = kv_system_trial(corrector->system);
    corrector->iterations = 0;
    KV_TRY(move(corrector, true, context));
    double least_error = INFINITY;
    int last_progress = 0;
    while (!has_converged(corrector)) {
        /* The prediction's residual does not count: it often is smaller than the next. */
        if (corrector->iterations > 0 && trial->error < least_error) {
            least_error = trial->error;
            last_progress = corrector->iterations;
        }
        if (corrector->iterations >= corrector->most_iterations ||
            corrector->iterations > last_progress + PATIENCE) {
            return kv_retry(context, "no equilibrium after %d iterations (error %.1e)",
                            corrector->iterations, trial->error);
        }
        double load_change = 0;
        KV_TRY(find_correction(corrector, context, &load_change));
        KV_TRY(search_line(corrector, load_change, context));
        corrector->iterations++;
    }
    KV_TRY(kv_system_factorize(corrector->system, context));
    return kv_path_response(corrector->system, corrector->response, context);
}

double kv_tolerance_of_parameters(const void *parameters) {
    return kv_get(parameters, "tolerance") ? kv_number(parameters, "tolerance") : INFINITY;
}
