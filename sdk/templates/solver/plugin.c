/* A dense direct solver: Bunch and Kaufman's LDL' for a symmetric matrix, and otherwise LU. */
#include <kevalas/solver.h>

#include <lapacke.h>
#include <math.h>
#include <string.h>

typedef struct dense {
    const kv_pattern *pattern;
    lapack_int order;
    double *factors; /* by columns */
    lapack_int *pivots;
    size_t negative;
} dense;

static kv_status analyse(const void *parameters, const kv_pattern *pattern, kv_context *context,
                         void **factorization) {
    (void)parameters;
    dense *matrix = KV_NEW(context, dense);
    matrix->pattern = pattern;
    matrix->order = (lapack_int)pattern->order;
    matrix->factors = KV_ARRAY(context, double, pattern->order * pattern->order);
    matrix->pivots = KV_ARRAY(context, lapack_int, pattern->order);
    *factorization = matrix;
    return KV_OK;
}

/* A block of two rows in D has one positive and one negative eigenvalue. */
static size_t inspect_pivots(dense *matrix) {
    const size_t order = matrix->pattern->order;
    size_t null_pivots = 0;
    matrix->negative = 0;
    for (size_t i = 0; i < order; i++) {
        const bool is_block = matrix->pivots[i] < 0;
        const double pivot = matrix->factors[(is_block ? i + 1 : i) * order + i];
        null_pivots += fabs(pivot) <= KV_NULL_PIVOT;
        matrix->negative += is_block || pivot < 0;
        i += is_block;
    }
    return null_pivots;
}

static kv_status factorize(void *factorization, const double *values, size_t *null_pivots,
                           kv_context *context) {
    dense *matrix = factorization;
    const kv_pattern *pattern = matrix->pattern;
    memset(matrix->factors, 0, pattern->order * pattern->order * sizeof(double));
    for (size_t row = 0; row < pattern->order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            matrix->factors[(size_t)pattern->columns[slot] * pattern->order + row] = values[slot];
        }
    }
    const lapack_int n = matrix->order;
    const lapack_int info =
        pattern->symmetric
            ? LAPACKE_dsytrf(LAPACK_COL_MAJOR, 'U', n, matrix->factors, n, matrix->pivots)
            : LAPACKE_dgetrf(LAPACK_COL_MAJOR, n, n, matrix->factors, n, matrix->pivots);
    *null_pivots = inspect_pivots(matrix);
    return info >= 0 ? KV_OK : kv_fail(context, "LAPACK could not factorize (info %d)", (int)info);
}

static kv_status solve(void *factorization, size_t count, double *vectors, kv_context *context) {
    const dense *matrix = factorization;
    const lapack_int n = matrix->order;
    const lapack_int sides = (lapack_int)count;
    const lapack_int info = matrix->pattern->symmetric
                                ? LAPACKE_dsytrs(LAPACK_COL_MAJOR, 'U', n, sides, matrix->factors,
                                                 n, matrix->pivots, vectors, n)
                                : LAPACKE_dgetrs(LAPACK_COL_MAJOR, 'N', n, sides, matrix->factors,
                                                 n, matrix->pivots, vectors, n);
    return info == 0 ? KV_OK : kv_retry(context, "LAPACK could not solve (info %d)", (int)info);
}

static kv_status inertia(void *factorization, size_t *negative, kv_context *context) {
    (void)context;
    const dense *matrix = factorization;
    *negative = matrix->negative;
    return KV_OK;
}

static const kv_solver solver = {analyse, factorize, solve, inertia};

KV_PLUGIN(NULL, {KV_SOLVER, &solver});
