/* Shifting a pencil, and finding its lowest modes with proof that they are the lowest. */
#include <kevalas/eigen.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Pivots are counted this far below a factor. Rounding in a poorly conditioned matrix can blur the
 * count, and then the margin grows up to the last. */
static const double first_margin = 1e-6;
static const double last_margin = 1e-3;

/* What is left of a vector that repeats a known mode. */
static const double repeated_share = 1e-3;

enum { MOST_NUDGES = 4, MOST_SHIFTS = 200 };

static kv_status factorize(kv_pencil *pencil, double shift, size_t *null_pivots,
                           kv_context *context) {
    const size_t entries = pencil->pattern.row_start[pencil->pattern.order];
    for (size_t slot = 0; slot < entries; slot++) {
        pencil->shifted[slot] = pencil->stiffness[slot] - shift * pencil->softening[slot];
    }
    pencil->shift = shift;
    pencil->is_unshifted = false;
    *null_pivots = 0;
    return pencil->solver->factorize(pencil->factorization, pencil->shifted, null_pivots, context);
}

kv_status kv_pencil_shift(kv_pencil *pencil, double shift, size_t *below, kv_context *context) {
    size_t null_pivots = 0;
    KV_TRY(kv_check_interrupt(context));
    kv_progress(context, false, "counting the modes below the load factor %.6g", shift);
    KV_TRY(factorize(pencil, shift, &null_pivots, context));
    for (int nudge = 0; null_pivots > 0 && shift != 0 && nudge < MOST_NUDGES; nudge++) {
        KV_TRY(factorize(pencil, shift * (1 - 1e-7 * pow(10, nudge)), &null_pivots, context));
    }
    /* A singular matrix is at a mode, which counts as reached. */
    *below = null_pivots;
    if (null_pivots == 0) {
        KV_TRY(pencil->solver->inertia(pencil->factorization, below, context));
    }
    for (size_t i = 0; i < pencil->known_count; i++) {
        *below -= *below > 0 && pencil->known[i].factor < pencil->shift;
    }
    return KV_OK;
}

kv_status kv_pencil_try_shift(kv_pencil *pencil, double shift, double bracket[2],
                              kv_context *context) {
    size_t below = 0;
    KV_TRY(kv_pencil_shift(pencil, shift, &below, context));
    bracket[below > 0] = pencil->shift;
    return KV_OK;
}

/* The upper end is often just above the mode, so the first step down is short. */
kv_status kv_pencil_shift_below_all(kv_pencil *pencil, double bracket[2], kv_context *context) {
    for (int attempt = 0; attempt < MOST_SHIFTS && bracket[0] == 0; attempt++) {
        KV_TRY(kv_pencil_try_shift(pencil, bracket[1] / (attempt == 0 ? 1.25 : 2.5), bracket,
                                   context));
    }
    return bracket[0] > 0 ? KV_OK
                          : kv_fail(context, "there is a mode at every load, however small");
}

void kv_pencil_remove_known(const kv_pencil *pencil, double *vector) {
    const size_t order = pencil->pattern.order;
    for (size_t i = 0; i < pencil->known_count; i++) {
        const kv_eigenpair *mode = &pencil->known[i];
        kv_add_scaled(order, vector, -kv_dot(order, mode->force, vector), mode->vector);
    }
}

kv_status kv_pencil_apply(const kv_pencil *pencil, const double *vector, double *result,
                          kv_context *context) {
    kv_pattern_multiply(&pencil->pattern, pencil->softening, vector, result);
    KV_TRY(pencil->solver->solve(pencil->factorization, 1, result, context));
    kv_pencil_remove_known(pencil, result);
    return KV_OK;
}

double kv_pencil_factor(const kv_pencil *pencil, const double *vector, double *work) {
    kv_pattern_multiply(&pencil->pattern, pencil->stiffness, vector, work);
    const double energy = kv_dot(pencil->pattern.order, vector, work);
    kv_pattern_multiply(&pencil->pattern, pencil->softening, vector, work);
    return energy / kv_dot(pencil->pattern.order, vector, work);
}

void kv_pencil_start(const kv_pencil *pencil, double *vector) {
    uint64_t seed = 1 + pencil->known_count;
    for (size_t i = 0; i < pencil->pattern.order; i++) {
        vector[i] = kv_random(&seed);
    }
    kv_pencil_remove_known(pencil, vector);
}

static double energy_norm(const kv_pencil *pencil, const double *vector, double *force) {
    kv_pattern_multiply(&pencil->pattern, pencil->stiffness, vector, force);
    return sqrt(kv_dot(pencil->pattern.order, vector, force));
}

/* Multiplies by i. */
static double *turned_copy(size_t order, const double *vector, kv_context *context) {
    double *copy = KV_ARRAY(context, double, order);
    for (size_t i = 0; i + 1 < order; i += 2) {
        copy[i] = -vector[i + 1];
        copy[i + 1] = vector[i];
    }
    return copy;
}

/* Makes a vector a known mode, unless it is one already or has no positive factor. */
static void learn(kv_pencil *pencil, double *vector, kv_context *context) {
    const size_t order = pencil->pattern.order;
    double *force = KV_ARRAY(context, double, order);
    const double size = energy_norm(pencil, vector, force);
    kv_pencil_remove_known(pencil, vector);
    const double factor = kv_pencil_factor(pencil, vector, force);
    const double left = energy_norm(pencil, vector, force);
    if (!(left > repeated_share * size && factor > 0 && isfinite(factor))) {
        return;
    }
    for (size_t i = 0; i < order; i++) {
        vector[i] /= left;
        force[i] /= left;
    }
    *KV_APPEND(context, pencil->known, pencil->known_count) = (kv_eigenpair){factor, vector, force};
    if (pencil->copies == 2) {
        *KV_APPEND(context, pencil->known, pencil->known_count) = (kv_eigenpair){
            factor, turned_copy(order, vector, context), turned_copy(order, force, context)};
    }
}

static kv_status find_more(kv_pencil *pencil, const kv_instance *eigensolver,
                           const kv_eigen_request *request, kv_context *context) {
    const kv_eigensolver *table =
        kv_instance_require(eigensolver, KV_EIGENSOLVER, "finding modes", context);
    if (!table) {
        return KV_INVALID;
    }
    const size_t order = pencil->pattern.order;
    double *vectors = KV_ARRAY(context, double, request->count *order);
    size_t found = 0;
    KV_TRY(table->find(kv_instance_self(eigensolver), pencil, request, vectors, &found, context));
    for (size_t i = 0; i < found; i++) {
        learn(pencil, &vectors[i * order], context);
    }
    return KV_OK;
}

static int compare_factors(const void *first, const void *second) {
    const double a = ((const kv_eigenpair *)first)->factor;
    const double b = ((const kv_eigenpair *)second)->factor;
    return (a > b) - (a < b);
}

static kv_eigenpair *list_known(const kv_pencil *pencil, double ceiling, kv_context *context,
                                size_t *count) {
    kv_eigenpair *modes = KV_ARRAY(context, kv_eigenpair, pencil->known_count + 1);
    *count = 0;
    for (size_t i = 0; i < pencil->known_count; i += pencil->copies) {
        if (pencil->known[i].factor < ceiling) {
            modes[(*count)++] = pencil->known[i];
        }
    }
    qsort(modes, *count, sizeof *modes, compare_factors);
    return modes;
}

kv_status kv_pencil_solve(kv_pencil *pencil, const kv_instance *eigensolver, double ceiling,
                          size_t wanted, kv_context *context, kv_eigenpair **modes, size_t *count) {
    if (pencil->is_unshifted && isfinite(ceiling)) {
        KV_TRY(find_more(pencil, eigensolver, &(kv_eigen_request){ceiling, wanted}, context));
    }
    for (double margin = first_margin; margin < 2 * last_margin;) {
        *modes = list_known(pencil, ceiling, context, count);
        const double last = *count >= wanted ? (*modes)[wanted - 1].factor : ceiling;
        size_t missing = 0;
        KV_TRY(kv_pencil_shift(pencil, last * (1 - margin), &missing, context));
        missing = (missing + pencil->copies - 1) / pencil->copies;
        if (missing == 0) {
            *count = *count < wanted ? *count : wanted;
            return KV_OK;
        }
        const kv_eigen_request request = {pencil->shift, missing < wanted ? missing : wanted};
        const size_t before = pencil->known_count;
        KV_TRY(find_more(pencil, eigensolver, &request, context));
        bool found_lower = false;
        for (size_t i = before; i < pencil->known_count; i++) {
            found_lower = found_lower || pencil->known[i].factor < request.ceiling;
        }
        margin *= found_lower ? 1 : 10;
    }
    return kv_fail(
        context,
        "the pivots show a lower mode that the eigen solver '%s' does not find; the mesh "
        "may be far too fine, or the supports may leave a mechanism",
        kv_instance_type(eigensolver));
}
