#include "cones.h"

#include <kevalas/numeric.h>

#include <math.h>

static double tail_dot(size_t size, const double *a, const double *b) {
    return kv_dot(size - 1, &a[1], &b[1]);
}

/* det v = v0^2 - |v1|^2, with v1 the tail. Factored, because near the boundary the two squares
 * cancel. */
static double determinant(size_t size, const double *vector) {
    const double tail = sqrt(tail_dot(size, vector, vector));
    return (vector[0] - tail) * (vector[0] + tail);
}

/* The hyperbolic rotation by d: v becomes factor (d.v, v1 + (v0 + d1.v1/(1 + d0)) d1). */
static void rotate(size_t size, const double *direction, double factor, double *vector) {
    const double along = tail_dot(size, direction, vector);
    const double pull = vector[0] + along / (1 + direction[0]);
    vector[0] = factor * (direction[0] * vector[0] + along);
    for (size_t i = 1; i < size; i++) {
        vector[i] = factor * (vector[i] + pull * direction[i]);
    }
}

/* With s and z scaled to det = 1, and J = diag(1, -1, ..., -1), the direction is
 * (s + J z)/sqrt(2 (1 + s.z)). The factor is (det s/det z)^(1/4), from before that scaling. */
bool scaling_update(const kv_scaled_program *program, const double *s, const double *z,
                    scaling *w) {
    for (size_t k = 0; k < program->cone_count; k++) {
        const size_t first = program->cones[k].first;
        const size_t size = program->cones[k].size;
        const double s_length = sqrt(determinant(size, &s[first]));
        const double z_length = sqrt(determinant(size, &z[first]));
        if (!(s_length > 0 && z_length > 0)) {
            return false;
        }
        const double spread =
            sqrt(2 * (1 + kv_dot(size, &s[first], &z[first]) / (s_length * z_length)));
        const double s_share = 1 / (spread * s_length);
        const double z_share = 1 / (spread * z_length);
        for (size_t i = first; i < first + size; i++) {
            w->direction[i] = s_share * s[i] + (i == first ? z_share : -z_share) * z[i];
            w->point[i] = z[i];
        }
        w->factors[k] = sqrt(s_length / z_length);
        rotate(size, &w->direction[first], w->factors[k], &w->point[first]);
    }
    return true;
}

void scale_up(const kv_scaled_program *program, const scaling *w, double *vector) {
    for (size_t k = 0; k < program->cone_count; k++) {
        const kv_scaled_cone *next = &program->cones[k];
        rotate(next->size, &w->direction[next->first], w->factors[k], &vector[next->first]);
    }
}

/* With J the cone's metric and d the direction, this is (2 Jd d'J - J)/factor^2. */
void scale_down_twice(const kv_scaled_program *program, const scaling *w, double *vector) {
    for (size_t k = 0; k < program->cone_count; k++) {
        const size_t size = program->cones[k].size;
        const double *direction = &w->direction[program->cones[k].first];
        double *own = &vector[program->cones[k].first];
        const double factor = 1 / (w->factors[k] * w->factors[k]);
        const double along = 2 * (direction[0] * own[0] - tail_dot(size, direction, own));
        own[0] = factor * (along * direction[0] - own[0]);
        for (size_t i = 1; i < size; i++) {
            own[i] = factor * (own[i] - along * direction[i]);
        }
    }
}

/* a o b = (a.b, a0 b1 + b0 a1) */
void add_jordan_product(const kv_scaled_program *program, const double *a, const double *b,
                        double *sum) {
    for (size_t k = 0; k < program->cone_count; k++) {
        const size_t first = program->cones[k].first;
        sum[first] += kv_dot(program->cones[k].size, &a[first], &b[first]);
        for (size_t i = first + 1; i < first + program->cones[k].size; i++) {
            sum[i] += a[first] * b[i] + b[first] * a[i];
        }
    }
}

void jordan_divide(const kv_scaled_program *program, const double *a, double *b) {
    for (size_t k = 0; k < program->cone_count; k++) {
        const size_t first = program->cones[k].first;
        const size_t size = program->cones[k].size;
        const double inverse = 1 / a[first];
        b[first] = (a[first] * b[first] - tail_dot(size, &a[first], &b[first])) /
                   determinant(size, &a[first]);
        for (size_t i = first + 1; i < first + size; i++) {
            b[i] = (b[i] - b[first] * a[i]) * inverse;
        }
    }
}

void add_axes(const kv_scaled_program *program, double amount, double *vector) {
    for (size_t k = 0; k < program->cone_count; k++) {
        vector[program->cones[k].first] += amount;
    }
}

void move_inside(const kv_scaled_program *program, double *vector) {
    double outside = -INFINITY;
    for (size_t k = 0; k < program->cone_count; k++) {
        const double *own = &vector[program->cones[k].first];
        outside = fmax(outside, sqrt(tail_dot(program->cones[k].size, own, own)) - own[0]);
    }
    if (outside > -0.1) {
        add_axes(program, 1 + outside, vector);
    }
}

/* Seen from the point, after the rotation that puts it on the axis, the direction's lowest
 * eigenvalue says how fast the boundary comes closer. */
double step_to_boundary(const kv_scaled_program *program, const double *point,
                        const double *direction) {
    double fastest = 0;
    for (size_t k = 0; k < program->cone_count; k++) {
        const size_t size = program->cones[k].size;
        const double *at = &point[program->cones[k].first];
        const double *way = &direction[program->cones[k].first];
        const double inverse = 1 / sqrt(determinant(size, at));
        const double axial = inverse * (at[0] * way[0] - tail_dot(size, at, way));
        const double pull = inverse * (axial + way[0]) / (inverse * at[0] + 1);
        double sideways = 0;
        for (size_t i = 1; i < size; i++) {
            sideways += (way[i] - pull * at[i]) * (way[i] - pull * at[i]);
        }
        const double speed = inverse * (sqrt(sideways) - axial);
        fastest = speed > fastest ? speed : fastest;
    }
    return 1 / fastest;
}
