/* The method of Nakas's thesis. Alone it converges to the mode nearest the shift, which may have a
 * negative factor, and slowly among close ones. So the lowest factor is kept in a bracket by counts
 * of pivots, and the shift is raised within it whenever a few steps do not settle. */
#include <kevalas/eigen.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double tolerance = 1e-10; /* of the factor */
static const double narrowest_bracket = 1e-7;
enum { STEPS_PER_SHIFT = 8, MOST_SHIFTS = 200 };

typedef struct search {
    kv_pencil *pencil;
    double *vector;
    double *work;
    double low; /* no mode lies below it */
    double high;
    double factor;
} search;

static kv_status take_steps(search *for_mode, bool *settled, kv_context *context) {
    const size_t order = for_mode->pencil->pattern.order;
    for (int step = 0; step < STEPS_PER_SHIFT && !*settled; step++) {
        KV_TRY(kv_pencil_apply(for_mode->pencil, for_mode->vector, for_mode->work, context));
        const double size = kv_largest(order, for_mode->work);
        for (size_t i = 0; i < order; i++) {
            for_mode->vector[i] = for_mode->work[i] / size;
        }
        const double factor = kv_pencil_factor(for_mode->pencil, for_mode->vector, for_mode->work);
        const bool in_bracket = factor > for_mode->low && factor < for_mode->high * (1 + tolerance);
        *settled = in_bracket && fabs(factor - for_mode->factor) <= tolerance * factor;
        for_mode->factor = factor;
    }
    return KV_OK;
}

/* A positive quotient is never below the lowest factor. Leaves the pencil shifted to `low`. */
static kv_status raise_shift(search *for_mode, kv_context *context) {
    if (for_mode->factor > for_mode->low) {
        for_mode->high = fmin(for_mode->high, for_mode->factor);
    }
    double share = 0.9;
    for (int attempt = 0; attempt < MOST_SHIFTS; attempt++) {
        const double shift = for_mode->low + share * (for_mode->high - for_mode->low);
        size_t below = 0;
        KV_TRY(kv_pencil_shift(for_mode->pencil, shift, &below, context));
        if (below == 0) {
            for_mode->low = for_mode->pencil->shift;
            return KV_OK;
        }
        for_mode->high = shift;
        for_mode->low = fmin(for_mode->low, shift * (1 - narrowest_bracket));
        share = 0.5;
    }
    return kv_fail(context, "there is a mode at every load, however small");
}

static kv_status find(const void *self, kv_pencil *pencil, const kv_eigen_request *request,
                      double *vectors, size_t *found, kv_context *context) {
    (void)self;
    if (pencil->is_unshifted) {
        *found = 0;
        return KV_OK;
    }
    search for_mode = {.pencil = pencil,
                       .vector = vectors,
                       .work = KV_ARRAY(context, double, pencil->pattern.order),
                       .high = request->ceiling};
    kv_pencil_start(pencil, vectors);
    *found = 1;
    bool settled = false;
    for (int shifts = 0; !settled && shifts < MOST_SHIFTS; shifts++) {
        KV_TRY(raise_shift(&for_mode, context));
        KV_TRY(take_steps(&for_mode, &settled, context));
        /* Within so narrow a bracket, what still changes is rounding. */
        settled = settled || for_mode.high - for_mode.low < narrowest_bracket * for_mode.high;
    }
    return settled ? KV_OK : kv_fail(context, "inverse iteration does not settle");
}

static const kv_eigensolver eigensolver = {find};

KV_PLUGIN(NULL, {KV_EIGENSOLVER, &eigensolver});
