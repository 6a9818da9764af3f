/* The choice of shifts for the block Lanczos method.
 *
 * A solver takes hardly longer for four right sides than for one, since it spends its time reading
 * the factors. So on a large mesh this needs a third of the time that single vectors do. */
#include "blas_memory.h"
#include "krylov.h"

#include <math.h>

static const double rough_tolerance = 0.35;
static const double tolerance = 5e-5; /* of the vectors; the factors' error is its square */
static const double closing_share = 0.9;
enum { ROUGH_STEPS = 15, STEPS = 25, MOST_ROUNDS = 12 };

static size_t count_converged(const krylov *space, size_t wanted) {
    size_t count = 0;
    while (count < wanted && count < WIDTH * space->block_count && space->gains[count] > 0 &&
           space->errors[count] <= tolerance * space->gains[count]) {
        count++;
    }
    return count;
}

static double factor_of(const krylov *space, size_t mode) {
    return space->gains[mode] > 0 ? space->pencil->shift + 1 / space->gains[mode] : INFINITY;
}

/* From the factors of the stiffness alone: a number above the lowest factor, and near it. */
static kv_status estimate(krylov *space, double *factor, kv_context *context) {
    krylov_start(space);
    for (int step = 0; step < ROUGH_STEPS; step++) {
        KV_TRY(krylov_step(space, context));
        if (space->errors[0] < rough_tolerance * space->gains[0]) {
            break;
        }
    }
    *factor = factor_of(space, 0);
    return KV_OK;
}

static kv_status iterate(krylov *space, size_t wanted, kv_context *context) {
    for (int step = 0; step < STEPS; step++) {
        KV_TRY(krylov_step(space, context));
        if (count_converged(space, wanted) == wanted) {
            break;
        }
    }
    return KV_OK;
}

/* Modes that crowd together come apart as the shift nears them. */
static kv_status shift_closer(krylov *space, double bracket[2], kv_context *context) {
    kv_pencil *pencil = space->pencil;
    const double old = bracket[0];
    bracket[1] = fmin(bracket[1], factor_of(space, 0));
    KV_TRY(kv_pencil_try_shift(pencil, old + closing_share * (bracket[1] - old), bracket, context));
    if (bracket[0] == old) {
        KV_TRY(kv_pencil_try_shift(pencil, (old + bracket[1]) / 2, bracket, context));
    }
    if (pencil->shift != bracket[0]) {
        KV_TRY(kv_pencil_try_shift(pencil, bracket[0], bracket, context));
    }
    krylov_start(space);
    return KV_OK;
}

static kv_status search(krylov *space, const kv_eigen_request *request, size_t *found,
                        kv_context *context) {
    double bracket[2] = {0, request->ceiling};
    if (space->pencil->is_unshifted) {
        KV_TRY(estimate(space, &bracket[1], context));
        if (!(bracket[1] < request->ceiling)) {
            return KV_OK;
        }
    }
    KV_TRY(kv_pencil_shift_below_all(space->pencil, bracket, context));
    krylov_start(space);
    for (int round = 1;; round++) {
        KV_TRY(iterate(space, request->count, context));
        *found = count_converged(space, request->count);
        const bool are_all =
            *found == request->count || (*found > 0 && factor_of(space, *found) > request->ceiling);
        if (are_all || round == MOST_ROUNDS) {
            break;
        }
        if (factor_of(space, WIDTH) - bracket[0] < 2 * (factor_of(space, 0) - bracket[0]) ||
            isinf(factor_of(space, 0))) {
            KV_TRY(shift_closer(space, bracket, context));
        }
    }
    return *found > 0 ? KV_OK : kv_fail(context, "'block-lanczos' finds no mode; try 'lanczos'");
}

static kv_status find(const void *self, kv_pencil *pencil, const kv_eigen_request *request,
                      double *vectors, size_t *found, kv_context *context) {
    (void)self;
    KV_TRY(blas_reserve_buffer("the eigen solver 'block-lanczos'", context));
    kv_context *scratch = kv_context_open(context);
    krylov space = krylov_create(pencil, request->count, scratch);
    *found = 0;
    const kv_status status = search(&space, request, found, context);
    krylov_vectors(&space, *found, vectors);
    kv_context_close(scratch);
    return status;
}

static const kv_eigensolver eigensolver = {find};

KV_PLUGIN(NULL, {KV_EIGENSOLVER, &eigensolver});
