/* Optimiser plugins: linear, quadratic and second-order cone programs.
 *
 *     minimise  x'Px/2 + c'x    subject to    A x = b    and    h - G x in the cones.
 *
 * A cone takes the next few rows of G. Its first entry must be at least the length of the rest, so
 * a cone of one row is a linear inequality. */
#ifndef KEVALAS_OPTIMISER_H
#define KEVALAS_OPTIMISER_H

#include <kevalas/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Sparse rows, each with a right-hand side. Start with {0}. A column appears once in a row. */
typedef struct kv_rows {
    size_t count;
    size_t *start; /* count + 1 of them, once there is a row */
    size_t *columns;
    double *values;
    double *right;
} kv_rows;

void kv_rows_begin(kv_rows *rows, double right, kv_context *context);
void kv_rows_add(kv_rows *rows, size_t column, double value, kv_context *context); /* skips zeros */
static inline size_t kv_rows_entries(const kv_rows *rows) {
    return rows->count > 0 ? rows->start[rows->count] : 0;
}

double kv_rows_dot(const kv_rows *rows, size_t row, const double *x);

typedef struct kv_program {
    size_t variable_count;
    /* The first so many variables appear all over the program, as a load factor does. Saying so
     * keeps its equations sparse. */
    size_t linking_count;
    const double *cost; /* c */
    kv_rows quadratic;  /* the upper triangle of a positive semidefinite P, or no rows */
    kv_rows equalities; /* A and b */
    kv_rows conditions; /* G and h */
    size_t cone_count;
    const size_t *cone_sizes;
    /* Whether the rows of the cones are of the order of 1 at the solution. Otherwise each cone's
     * largest entry of h is taken for its unit. */
    bool has_unit_cones;
    double tolerance; /* relative, on the objective and on the constraints */
} kv_program;

typedef enum kv_outcome { KV_OPTIMAL, KV_INFEASIBLE, KV_UNBOUNDED } kv_outcome;

/* The caller allocates the vectors. At an optimum P x + c + A'y + G'z = 0, with z in the cones. */
typedef struct kv_optimum {
    kv_outcome outcome;
    double *x;
    double *y;
    double *z;
    size_t iterations;
} kv_optimum;

kv_optimum kv_optimum_create(const kv_program *program, kv_context *context);

#define KV_OPTIMISER "optimiser.cones", 1

typedef struct kv_optimiser {
    /* `solver` is the analysis's linear solver. Fails if it finds none of the three outcomes. */
    kv_status (*solve)(const void *self, const kv_program *program, const kv_instance *solver,
                       kv_optimum *optimum, kv_context *context);
} kv_optimiser;

#ifdef __cplusplus
}
#endif

#endif
