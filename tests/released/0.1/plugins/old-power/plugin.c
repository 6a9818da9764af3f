#include <kevalas/eigen.h>

#include <math.h>
#include <string.h>

enum { STEPS = 300 };

static void multiply(const kv_pattern *pattern, const double *values, const double *vector,
                     double *product) {
    memset(product, 0, pattern->order * sizeof(double));
    for (size_t row = 0; row < pattern->order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            const size_t column = (size_t)pattern->columns[slot];
            product[row] += values[slot] * vector[column];
            product[column] += column == row ? 0 : values[slot] * vector[row];
        }
    }
}

static double dot(size_t count, const double *a, const double *b) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += a[i] * b[i];
    }
    return sum;
}

static void remove_known(const kv_pencil *pencil, double *vector) {
    for (size_t k = 0; k < pencil->known_count; k++) {
        const double share = dot(pencil->pattern.order, pencil->known[k].force, vector);
        for (size_t i = 0; i < pencil->pattern.order; i++) {
            vector[i] -= share * pencil->known[k].vector[i];
        }
    }
}

static kv_status find(const void *self, kv_pencil *pencil, const kv_eigen_request *request,
                      double *vectors, size_t *found, kv_context *context) {
    (void)self;
    (void)request;
    const size_t order = pencil->pattern.order;
    double *next = KV_ARRAY(context, double, order);
    size_t null_pivots = 0;
    pencil->shift = 0;
    KV_TRY(
        pencil->solver->factorize(pencil->factorization, pencil->stiffness, &null_pivots, context));
    for (size_t i = 0; i < order; i++) {
        vectors[i] = sin((double)(i * i + 1));
    }
    for (int step = 0; step < STEPS; step++) {
        multiply(&pencil->pattern, pencil->softening, vectors, next);
        KV_TRY(pencil->solver->solve(pencil->factorization, 1, next, context));
        remove_known(pencil, next);
        const double length = sqrt(dot(order, next, next));
        for (size_t i = 0; i < order; i++) {
            vectors[i] = next[i] / length;
        }
    }
    *found = 1;
    return KV_OK;
}

static const kv_eigensolver eigensolver = {.find = find};

KV_PLUGIN(NULL, {KV_EIGENSOLVER, &eigensolver});
