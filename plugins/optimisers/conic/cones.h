/* The algebra of second-order cones, on vectors that hold all the cones in turn. A cone of one row
 * is the half line, and needs no special case. */
#ifndef CONIC_CONES_H
#define CONIC_CONES_H

#include <kevalas/scaled_program.h>

/* Nesterov and Todd's scaling W, for which W z = inverse(W) s = `point`. In each cone it is a
 * factor times the hyperbolic rotation that takes the axis to `direction`. */
typedef struct scaling {
    double *factors; /* by cone */
    double *direction;
    double *point;
} scaling;

/* False if s or z has left the inside of a cone. */
bool scaling_update(const kv_scaled_program *program, const double *s, const double *z, scaling *w);

/* These work in place: W v, and inverse(W)^2 v. */
void scale_up(const kv_scaled_program *program, const scaling *w, double *vector);

void scale_down_twice(const kv_scaled_program *program, const scaling *w, double *vector);

/* The Jordan product: sum += a o b. Then its inverse: solves a o x = b in place of b. */
void add_jordan_product(const kv_scaled_program *program, const double *a, const double *b,
                        double *sum);
void jordan_divide(const kv_scaled_program *program, const double *a, double *b);

/* Adds a multiple of each cone's axis. */
void add_axes(const kv_scaled_program *program, double amount, double *vector);

/* Moves a vector well inside the cones. */
void move_inside(const kv_scaled_program *program, double *vector);

/* How far one can go from a point inside the cones before leaving one. */
double step_to_boundary(const kv_scaled_program *program, const double *point,
                        const double *direction);

#endif
