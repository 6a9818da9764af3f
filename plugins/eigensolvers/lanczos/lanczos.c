/* Lanczos's method for K v = factor G v, with K the stiffness and G minus the geometric stiffness.
 *
 * ARPACK's buckling mode has the operator (K - shift G)^-1 K, with K as the inner product. It
 * multiplies a mode by factor/(factor - shift), so the lowest modes are the largest, but only if
 * the shift is positive and below all of them. Otherwise ARPACK gives wrong modes without a word,
 * so a count of pivots comes first.
 *
 * A factorization of K alone gives a rough first mode, and so a good shift: K^-1 G divides a mode
 * by its factor. */
#include "blas_memory.h"

#include <kevalas/eigen.h>
#include <kevalas/numeric.h>

#include <arpack.h>
#include <string.h>

static const double rough_tolerance = 0.05;
static const double tolerance = 1e-7; /* of the vectors; the factors' error is its square */
enum { SPARE_VECTORS = 7, MOST_RESTARTS = 8, MOST_ROUNDS = 12, HALVINGS = 4 };

/* ARPACK's codes, and its places in the arrays of settings and of pointers. */
enum { FIRST_APPLY = -1, APPLY = 1, MULTIPLY = 2, BUCKLING_MODE = 4 };
enum { EXACT_SHIFTS = 0, RESTARTS = 2, CONVERGED = 4, MODE = 6, SETTINGS = 11 };

typedef struct iteration {
    const kv_pencil *pencil;
    double gain; /* the shift, or without one a number above the factors */
    double tolerance;
    a_int order;
    a_int wanted;
    a_int basis_size;
    a_int work_size;
    a_int settings[SETTINGS];
    a_int pointers[SETTINGS];
    a_int *selected;
    double *residual;
    double *basis;
    double *vectors;
    double *work;
    double *values;
} iteration;

/* Modes that crowd together come apart as the shift nears them. */
static kv_status shift_closer(kv_pencil *pencil, double bracket[2], kv_context *context) {
    for (int halving = 0; halving < HALVINGS; halving++) {
        KV_TRY(kv_pencil_try_shift(pencil, (bracket[0] + bracket[1]) / 2, bracket, context));
    }
    return pencil->shift == bracket[0] ? KV_OK
                                       : kv_pencil_try_shift(pencil, bracket[0], bracket, context);
}

static iteration iteration_create(const kv_pencil *pencil, size_t wanted, kv_context *context) {
    const size_t order = pencil->pattern.order;
    const size_t basis_size =
        2 * wanted + SPARE_VECTORS < order ? 2 * wanted + SPARE_VECTORS : order;
    const size_t work_size = basis_size * (basis_size + 8);
    return (iteration){
        .pencil = pencil,
        .order = (a_int)order,
        .wanted = (a_int)wanted,
        .basis_size = (a_int)basis_size,
        .work_size = (a_int)work_size,
        .settings = {[EXACT_SHIFTS] = 1, [RESTARTS] = MOST_RESTARTS, [MODE] = BUCKLING_MODE},
        .selected = KV_ARRAY(context, a_int, basis_size),
        .residual = KV_ARRAY(context, double, order),
        .basis = KV_ARRAY(context, double, order *basis_size),
        .vectors = KV_ARRAY(context, double, 3 * order),
        .work = KV_ARRAY(context, double, work_size),
        .values = KV_ARRAY(context, double, basis_size)};
}

/* ARPACK asks for K v, or for the operator times v. That needs no product with K, since
 *
 *     (K - shift G)^-1 K v = v + shift (K - shift G)^-1 G v.
 */
static kv_status serve(const iteration *run, a_int request, kv_context *context) {
    const kv_pencil *pencil = run->pencil;
    const double *given = &run->vectors[run->pointers[0] - 1];
    double *result = &run->vectors[run->pointers[1] - 1];
    if (request == MULTIPLY) {
        kv_pattern_multiply(&pencil->pattern, pencil->stiffness, given, result);
        return KV_OK;
    }
    KV_TRY(kv_pencil_apply(pencil, given, result, context));
    for (size_t i = 0; i < pencil->pattern.order; i++) {
        result[i] = given[i] + run->gain * result[i];
    }
    return KV_OK;
}

static kv_status iterate(iteration *run, double *vectors, kv_context *context) {
    a_int request = 0;
    a_int info = 1; /* there is a start vector */
    for (;;) {
        dsaupd_c(&request, "G", run->order, "LA", run->wanted, run->tolerance, run->residual,
                 run->basis_size, run->basis, run->order, run->settings, run->pointers,
                 run->vectors, run->work, run->work_size, &info);
        if (request != FIRST_APPLY && request != APPLY && request != MULTIPLY) {
            break;
        }
        KV_TRY(serve(run, request, context));
    }
    if (info < 0) {
        return kv_fail(context, "ARPACK failed with code %d; try 'inverse-iteration'", info);
    }
    if (run->settings[CONVERGED] == 0) {
        return KV_OK;
    }
    dseupd_c(1, "A", run->selected, run->values, vectors, run->order, run->gain, "G", run->order,
             "LA", run->wanted, run->tolerance, run->residual, run->basis_size, run->basis,
             run->order, run->settings, run->pointers, run->vectors, run->work, run->work_size,
             &info);
    return info == 0 ? KV_OK : kv_fail(context, "ARPACK could not form the modes (code %d)", info);
}

static kv_status run_arpack(const kv_pencil *pencil, double gain, size_t wanted, double *vectors,
                            size_t *found, kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    iteration run = iteration_create(pencil, wanted, scratch);
    run.gain = gain;
    run.tolerance = pencil->is_unshifted ? rough_tolerance : tolerance;
    kv_pencil_start(pencil, run.vectors);
    kv_status status = kv_pencil_apply(pencil, run.vectors, run.residual, context);
    if (status == KV_OK) {
        kv_lock(); /* ARPACK keeps its state between calls */
        status = iterate(&run, vectors, context);
        kv_unlock();
    }
    *found = (size_t)(run.settings[CONVERGED] < run.wanted ? run.settings[CONVERGED] : run.wanted);
    kv_context_close(scratch);
    return status;
}

/* A number above the lowest factor, and near it; or 0. */
static double estimate(const kv_pencil *pencil, double ceiling, double *vector,
                       kv_context *context) {
    size_t found = 0;
    if (run_arpack(pencil, ceiling, 1, vector, &found, context) != KV_OK || found == 0) {
        return 0;
    }
    const double factor =
        kv_pencil_factor(pencil, vector, KV_ARRAY(context, double, pencil->pattern.order));
    return factor > 0 && factor < ceiling ? factor * (1 + rough_tolerance) : 0;
}

static kv_status find(const void *self, kv_pencil *pencil, const kv_eigen_request *request,
                      double *vectors, size_t *found, kv_context *context) {
    (void)self;
    const size_t order = pencil->pattern.order;
    if (order == 1) {
        vectors[0] = 1;
        *found = 1;
        return KV_OK;
    }
    KV_TRY(blas_reserve_buffer("the eigen solver 'lanczos'", context));
    const size_t wanted = request->count < order ? request->count : order - 1;
    double bracket[2] = {0, request->ceiling};
    if (pencil->is_unshifted) {
        bracket[1] = estimate(pencil, request->ceiling, vectors, context);
    }
    if (bracket[1] == 0) {
        *found = 0;
        return KV_OK;
    }
    KV_TRY(kv_pencil_shift_below_all(pencil, bracket, context));
    for (int round = 0; round < MOST_ROUNDS; round++) {
        KV_TRY(run_arpack(pencil, pencil->shift, wanted, vectors, found, context));
        if (*found > 0) {
            return KV_OK;
        }
        KV_TRY(shift_closer(pencil, bracket, context));
    }
    return kv_fail(context, "ARPACK finds no mode; try 'inverse-iteration'");
}

static const kv_eigensolver eigensolver = {find};

KV_PLUGIN(NULL, {KV_EIGENSOLVER, &eigensolver});
