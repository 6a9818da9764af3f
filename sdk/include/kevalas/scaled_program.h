/* For optimisers: a program in units of its own, in which every row and column has entries near 1.
 */
#ifndef KEVALAS_SCALED_PROGRAM_H
#define KEVALAS_SCALED_PROGRAM_H

#include <kevalas/optimiser.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A cone's rows of G, dense over the variables that they hold. */
typedef struct kv_scaled_cone {
    size_t first; /* row */
    size_t size;
    size_t width;
    size_t *columns;
    double *matrix; /* [size][width] */
} kv_scaled_cone;

typedef struct kv_scaled_program {
    size_t variable_count;
    size_t linking_count;
    size_t condition_count;
    double *cost;
    kv_rows quadratic;
    kv_rows equalities;
    double *limits; /* h */
    size_t cone_count;
    kv_scaled_cone *cones;
    size_t widest_cone;

    /* What turns its x, y and z into the original's. */
    double *x_scale;
    double *y_scale;
    double *z_scale;
} kv_scaled_program;

kv_scaled_program kv_program_scale(const kv_program *program, kv_context *context);

/* These add a product to `sum`: P x; A x; A'y; G x; G'z. */
void kv_scaled_add_quadratic(const kv_scaled_program *program, const double *x, double *sum);
void kv_scaled_add_equalities(const kv_scaled_program *program, const double *x, double *sum);
void kv_scaled_add_equalities_transposed(const kv_scaled_program *program, const double *y,
                                         double *sum);
void kv_scaled_add_conditions(const kv_scaled_program *program, const double *x, double *sum);
void kv_scaled_add_conditions_transposed(const kv_scaled_program *program, const double *z,
                                         double *sum);

#ifdef __cplusplus
}
#endif

#endif
