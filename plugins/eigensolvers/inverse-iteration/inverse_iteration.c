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

/* v becomes (K - shift G)^-1 G v, and the factor Rayleigh's quotient v'Kv/v'Gv. */
static kv_status take_steps(search *search, bool *settled, kv_context *context) {
    const size_t order = search->pencil->pattern.order;
    for (int step = 0; step < STEPS_PER_SHIFT && !*settled; step++) {
        KV_TRY(kv_pencil_apply(search->pencil, search->vector, search->work, context));
        const double size = kv_largest(order, search->work);
        for (size_t i = 0; i < order; i++) {
            search->vector[i] = search->work[i] / size;
        }
        const double factor = kv_pencil_factor(search->pencil, search->vector, search->work);
        const bool in_bracket = factor > search->low && factor < search->high * (1 + tolerance);
        *settled = in_bracket && fabs(factor - search->factor) <= tolerance * factor;
        search->factor = factor;
    }
    return KV_OK;
}

/* A positive quotient is never below the lowest factor. Leaves the pencil shifted to `low`. */
static kv_status raise_shift(search *search, kv_context *context) {
    if (search->factor > search->low) {
        search->high = fmin(search->high, search->factor);
    }
    double share = 0.9;
    for (int attempt = 0; attempt < MOST_SHIFTS; attempt++) {
        const double shift = search->low + share * (search->high - search->low);
        size_t below = 0;
        KV_TRY(kv_pencil_shift(search->pencil, shift, &below, context));
        if (below == 0) {
            search->low = search->pencil->shift;
            return KV_OK;
        }
        search->high = shift;
        search->low = fmin(search->low, shift * (1 - narrowest_bracket));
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
    search search = {.pencil = pencil,
                     .vector = vectors,
                     .work = KV_ARRAY(context, double, pencil->pattern.order),
                     .high = request->ceiling};
    kv_pencil_start(pencil, vectors);
    *found = 1;
    bool settled = false;
    for (int shifts = 0; !settled && shifts < MOST_SHIFTS; shifts++) {
        KV_TRY(raise_shift(&search, context));
        KV_TRY(take_steps(&search, &settled, context));
        /* Within so narrow a bracket, what still changes is rounding. */
        settled = settled || search.high - search.low < narrowest_bracket * search.high;
    }
    return settled ? KV_OK : kv_fail(context, "inverse iteration does not settle");
}

static const kv_eigensolver eigensolver = {find};

KV_PLUGIN(NULL, {KV_EIGENSOLVER, &eigensolver});
