#include <kevalas/solver.h>

#include <math.h>
#include <string.h>

typedef struct dense {
    const kv_pattern *pattern;
    double *entries;
} dense;

static double *at(const dense *matrix, size_t row, size_t column) {
    return &matrix->entries[row * matrix->pattern->order + column];
}

static kv_status analyse(const void *self, const kv_pattern *pattern, kv_context *context,
                         void **factorization) {
    (void)self;
    dense *matrix = KV_NEW(context, dense);
    *matrix = (dense){pattern, KV_ARRAY(context, double, pattern->order * pattern->order)};
    *factorization = matrix;
    return KV_OK;
}

static void fill(const dense *matrix, const double *values) {
    const kv_pattern *pattern = matrix->pattern;
    memset(matrix->entries, 0, pattern->order * pattern->order * sizeof(double));
    for (size_t row = 0; row < pattern->order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            *at(matrix, row, (size_t)pattern->columns[slot]) = values[slot];
            if (pattern->symmetric) {
                *at(matrix, (size_t)pattern->columns[slot], row) = values[slot];
            }
        }
    }
}

static kv_status factorize(void *factorization, const double *values, size_t *null_pivots,
                           kv_context *context) {
    (void)context;
    const dense *matrix = factorization;
    const size_t order = matrix->pattern->order;
    fill(matrix, values);
    *null_pivots = 0;
    for (size_t k = 0; k < order && *null_pivots == 0; k++) {
        *null_pivots = fabs(*at(matrix, k, k)) <= KV_NULL_PIVOT;
        for (size_t row = k + 1; row < order && *null_pivots == 0; row++) {
            *at(matrix, row, k) /= *at(matrix, k, k);
            for (size_t column = k + 1; column < order; column++) {
                *at(matrix, row, column) -= *at(matrix, row, k) * *at(matrix, k, column);
            }
        }
    }
    return KV_OK;
}

static kv_status solve(void *factorization, size_t count, double *vectors, kv_context *context) {
    (void)context;
    const dense *matrix = factorization;
    const size_t order = matrix->pattern->order;
    for (double *x = vectors; x < &vectors[count * order]; x += order) {
        for (size_t row = 0; row < order; row++) {
            for (size_t k = 0; k < row; k++) {
                x[row] -= *at(matrix, row, k) * x[k];
            }
        }
        for (size_t row = order; row-- > 0;) {
            for (size_t k = row + 1; k < order; k++) {
                x[row] -= *at(matrix, row, k) * x[k];
            }
            x[row] /= *at(matrix, row, row);
        }
    }
    return KV_OK;
}

static kv_status inertia(void *factorization, size_t *negative, kv_context *context) {
    (void)context;
    const dense *matrix = factorization;
    *negative = 0;
    for (size_t k = 0; k < matrix->pattern->order; k++) {
        *negative += *at(matrix, k, k) < 0;
    }
    return KV_OK;
}

static const kv_solver solver = {
    .analyse = analyse, .factorize = factorize, .solve = solve, .inertia = inertia};

KV_PLUGIN(NULL, {KV_SOLVER, &solver});
