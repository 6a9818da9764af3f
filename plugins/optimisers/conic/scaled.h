/* A program in units of its own, in which every row and column has entries near 1. */
#ifndef CONIC_SCALED_H
#define CONIC_SCALED_H

#include <kevalas/optimiser.h>

/* A cone's rows of G, dense over the variables that they hold. */
typedef struct cone {
    size_t first; /* row */
    size_t size;
    size_t width;
    size_t *columns;
    double *matrix; /* [size][width] */
} cone;

typedef struct scaled_program {
    size_t variable_count;
    size_t linking_count;
    size_t condition_count;
    double *cost;
    kv_rows quadratic;
    kv_rows equalities;
    double *limits; /* h */
    size_t cone_count;
    cone *cones;
    size_t widest_cone;

    /* What turns its x, y and z into the original's. */
    double *x_scale;
    double *y_scale;
    double *z_scale;
} scaled_program;

scaled_program scale_program(const kv_program *program, kv_context *context);

/* These add a product to `sum`: P x; A x; A'y; G x; G'z. */
void add_quadratic(const scaled_program *program, const double *x, double *sum);
void add_equalities(const scaled_program *program, const double *x, double *sum);
void add_equalities_transposed(const scaled_program *program, const double *y, double *sum);
void add_conditions(const scaled_program *program, const double *x, double *sum);
void add_conditions_transposed(const scaled_program *program, const double *z, double *sum);

#endif
