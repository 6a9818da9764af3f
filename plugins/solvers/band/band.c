/* LAPACK's banded solvers: Cholesky where the matrix is definite, and otherwise LU with pivoting.
 * Bands are stored by columns, as LAPACK has them. */
#include "ordering.h"

#include <kevalas/numeric.h>

#include <lapacke.h>
#include <math.h>
#include <string.h>

/* Elimination without pivoting is trusted to count signs until its entries grow by this much. */
static const double tolerable_growth = 1e7;

typedef struct band {
    const kv_pattern *pattern;
    const double *values;
    size_t order;
    size_t width; /* the half bandwidth */
    size_t *positions;
    double *lower;   /* width + 1 rows: the Cholesky factor, or room for counting signs */
    double *general; /* 3 width + 1 rows: the LU factors */
    lapack_int *pivots;
    double *vector;
    bool definite;
    kv_context *context;
} band;

static kv_status analyse(const void *self, const kv_pattern *pattern, kv_context *context,
                         void **factorization) {
    (void)self;
    band *matrix = KV_NEW(context, band);
    matrix->pattern = pattern;
    matrix->order = pattern->order;
    matrix->context = context;
    matrix->positions = KV_ARRAY(context, size_t, pattern->order);
    matrix->width = order_for_band(pattern, matrix->positions, context);
    if ((double)matrix->order * (double)(3 * matrix->width + 1) > INT32_MAX) {
        return kv_fail(context,
                       "%zu equations with a half bandwidth of %zu are too many for the solver "
                       "'band'; use a sparse solver",
                       matrix->order, matrix->width);
    }
    matrix->lower = KV_ARRAY(context, double, (matrix->width + 1) * matrix->order);
    matrix->pivots = KV_ARRAY(context, lapack_int, matrix->order);
    matrix->vector = KV_ARRAY(context, double, 4 * matrix->order);
    *factorization = matrix;
    return KV_OK;
}

static void fill_lower(const band *matrix) {
    const kv_pattern *pattern = matrix->pattern;
    memset(matrix->lower, 0, (matrix->width + 1) * matrix->order * sizeof(double));
    for (size_t row = 0; row < matrix->order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            const size_t a = matrix->positions[row];
            const size_t b = matrix->positions[pattern->columns[slot]];
            matrix->lower[a < b ? a * matrix->width + b : b * matrix->width + a] =
                matrix->values[slot];
        }
    }
}

static double *general_entry(const band *matrix, size_t row, size_t column) {
    return &matrix->general[(3 * column + 2) * matrix->width + row];
}

static void fill_general(band *matrix) {
    const kv_pattern *pattern = matrix->pattern;
    const size_t size = (3 * matrix->width + 1) * matrix->order;
    matrix->general = kv_grow(matrix->context, matrix->general, size, sizeof(double));
    memset(matrix->general, 0, size * sizeof(double));
    for (size_t row = 0; row < matrix->order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            const size_t a = matrix->positions[row];
            const size_t b = matrix->positions[pattern->columns[slot]];
            *general_entry(matrix, a, b) = matrix->values[slot];
            if (pattern->symmetric) {
                *general_entry(matrix, b, a) = matrix->values[slot];
            }
        }
    }
}

static double pivot_of(const band *matrix, size_t position) {
    if (matrix->definite) {
        const double root = matrix->lower[position * (matrix->width + 1)];
        return root * root;
    }
    return *general_entry(matrix, position, position);
}

static kv_status factorize(void *factorization, const double *values, size_t *null_pivots,
                           kv_context *context) {
    (void)context;
    band *matrix = factorization;
    const lapack_int order = (lapack_int)matrix->order;
    const lapack_int width = (lapack_int)matrix->width;
    matrix->values = values;
    matrix->definite = false;
    if (matrix->pattern->symmetric) {
        fill_lower(matrix);
        matrix->definite =
            LAPACKE_dpbtrf_work(LAPACK_COL_MAJOR, 'L', order, width, matrix->lower, width + 1) == 0;
    }
    if (!matrix->definite) {
        /* Its only complaint can be a zero pivot, which the count below finds too. */
        fill_general(matrix);
        (void)LAPACKE_dgbtrf_work(LAPACK_COL_MAJOR, order, order, width, width, matrix->general,
                                  3 * width + 1, matrix->pivots);
    }
    *null_pivots = 0;
    for (size_t position = 0; position < matrix->order; position++) {
        *null_pivots += !(fabs(pivot_of(matrix, position)) > KV_NULL_PIVOT);
    }
    return KV_OK;
}

static lapack_int solve_ordered(const band *matrix) {
    const lapack_int order = (lapack_int)matrix->order;
    const lapack_int width = (lapack_int)matrix->width;
    if (matrix->definite) {
        return LAPACKE_dpbtrs_work(LAPACK_COL_MAJOR, 'L', order, width, 1, matrix->lower, width + 1,
                                   matrix->vector, order);
    }
    return LAPACKE_dgbtrs_work(LAPACK_COL_MAJOR, 'N', order, width, width, 1, matrix->general,
                               3 * width + 1, matrix->pivots, matrix->vector, order);
}

static kv_status solve(void *factorization, size_t count, double *vectors, kv_context *context) {
    const band *matrix = factorization;
    for (size_t k = 0; k < count; k++) {
        double *vector = &vectors[k * matrix->order];
        for (size_t i = 0; i < matrix->order; i++) {
            matrix->vector[matrix->positions[i]] = vector[i];
        }
        if (solve_ordered(matrix) != 0) {
            return kv_fail(context, "LAPACK refused to solve with the band");
        }
        for (size_t i = 0; i < matrix->order; i++) {
            vector[i] = matrix->vector[matrix->positions[i]];
        }
    }
    return KV_OK;
}

/* LAPACK has no banded LDL', so this is it, without pivoting: by Sylvester's law the pivots have
 * the signs of the eigenvalues. False if a small pivot makes it unreliable. */
static bool count_negative_pivots(const band *matrix, size_t *negative) {
    const size_t rows = matrix->width + 1;
    const double limit = tolerable_growth * kv_largest(rows * matrix->order, matrix->lower);
    *negative = 0;
    for (size_t k = 0; k < matrix->order; k++) {
        const double *column = &matrix->lower[k * rows];
        const size_t reach = matrix->order - k < rows ? matrix->order - k : rows;
        *negative += column[0] < 0;
        for (size_t j = 1; j < reach; j++) {
            const double factor = column[j] / column[0];
            if (!(fabs(factor * column[j]) <= limit)) {
                return false;
            }
            kv_add_scaled(reach - j, &matrix->lower[(k + j) * rows], -factor, &column[j]);
        }
    }
    return true;
}

static kv_status count_negative_eigenvalues(const band *matrix, size_t *negative,
                                            kv_context *context) {
    const lapack_int width = (lapack_int)matrix->width;
    double *eigenvalues = matrix->vector;
    if (LAPACKE_dsbev_work(LAPACK_COL_MAJOR, 'N', 'L', (lapack_int)matrix->order, width,
                           matrix->lower, width + 1, eigenvalues, NULL, 1,
                           &matrix->vector[matrix->order]) != 0) {
        return kv_fail(context, "LAPACK could not find the eigenvalues of the band");
    }
    *negative = 0;
    for (size_t i = 0; i < matrix->order; i++) {
        *negative += eigenvalues[i] < 0;
    }
    return KV_OK;
}

static kv_status inertia(void *factorization, size_t *negative, kv_context *context) {
    const band *matrix = factorization;
    *negative = 0;
    if (matrix->definite) {
        return KV_OK;
    }
    fill_lower(matrix);
    if (count_negative_pivots(matrix, negative)) {
        return KV_OK;
    }
    fill_lower(matrix);
    return count_negative_eigenvalues(matrix, negative, context);
}

static const kv_solver solver = {analyse, factorize, solve, inertia};

KV_PLUGIN(NULL, {KV_SOLVER, &solver});
