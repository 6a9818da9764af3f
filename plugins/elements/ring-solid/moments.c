/* The moment scheme: Green's strains in a layer, expanded about its centre, with only the terms
 * that a bilinear displacement can represent without spurious stiffness.
 *
 * The shear has no term in xi, which removes shear locking. The paper has none of these additions:
 * - the shear's term in eta, without which a kink acts as a hinge;
 * - the normal strain's own term in eta, without which a bent wall cannot change its thickness;
 * - its own term in xi, used only with several layers: there bending stretches whole layers, and
 *   they would lock as plastic flow keeps their volume;
 * - the hoop strain's slopes have no mean over the ring, so a uniform stress is exact at the axis.
 */
#include "solid.h"

#include <kevalas/numeric.h>

#include <math.h>

double mode_share(size_t mode, size_t corner_number) {
    const double xi = corner_number % 2 == 0 ? -1 : 1;
    const double eta = corner_number / 2 == 0 ? -1 : 1;
    const double shares[] = {xi, eta, xi * eta, 1};
    return shares[mode / 2] / 4;
}

/* a x + b y */
static quadratic_form blend(double a, quadratic_form x, double b, quadratic_form y) {
    quadratic_form sum = {0};
    kv_add_scaled(MODES, sum.linear, a, x.linear);
    kv_add_scaled(MODES, sum.linear, b, y.linear);
    for (size_t i = 0; i < MODES; i++) {
        kv_add_scaled(MODES, sum.quadratic[i], a, x.quadratic[i]);
        kv_add_scaled(MODES, sum.quadratic[i], b, y.quadratic[i]);
    }
    return sum;
}

/* The change in the scalar product of two vectors of `count` modes, over `divisor`. */
static quadratic_form change(const double *shape, size_t first, size_t second, size_t count,
                             double divisor) {
    quadratic_form form = {0};
    for (size_t k = 0; k < count; k++) {
        form.linear[first + k] += shape[second + k] / divisor;
        form.linear[second + k] += shape[first + k] / divisor;
        form.quadratic[first + k][second + k] += 1 / divisor;
        form.quadratic[second + k][first + k] += 1 / divisor;
    }
    return form;
}

/* The stretch of the vector `along` at the centre. */
static quadratic_form stretch(const double *shape, size_t along, size_t count) {
    return change(shape, along, along, count, 2 * kv_dot(count, &shape[along], &shape[along]));
}

/* How that stretch varies in the direction in which the vector changes by `by`. */
static quadratic_form stretch_slope(const double *shape, size_t along, size_t by, size_t count) {
    const double squared = kv_dot(count, &shape[along], &shape[along]);
    return blend(1, change(shape, along, by, count, squared),
                 -2 * kv_dot(count, &shape[along], &shape[by]) / squared,
                 stretch(shape, along, count));
}

/* A and B need not be square to each other, but the material's axes are. */
static void set_normal_and_shear(layer *layer) {
    const double *shape = layer->shape;
    const double lengths = hypot(shape[A_R], shape[A_Z]) * hypot(shape[B_R], shape[B_Z]);
    const double skew = kv_dot(2, &shape[A_R], &shape[B_R]) / lengths;
    const double square = sqrt(1 - skew * skew);
    quadratic_form *moments = layer->moments;
    moments[SHEAR] = blend(1 / square, change(shape, A_R, B_R, 2, lengths), -2 * skew / square,
                           moments[MERIDIONAL]);
    const quadratic_form slanted =
        blend(skew * skew, moments[MERIDIONAL], skew * square, moments[SHEAR]);
    moments[NORMAL] =
        blend(1 / (square * square), stretch(shape, B_R, 2), -1 / (square * square), slanted);
}

double layer_radius(const layer *layer, double xi, double eta) {
    const double *shape = layer->shape;
    return shape[MIDDLE_R] + xi * shape[A_R] + eta * (shape[B_R] + xi * shape[C_R]);
}

/* B lies to the right of A, so this is positive. */
double layer_jacobian(const layer *layer, double xi, double eta) {
    const double *shape = layer->shape;
    return (shape[A_Z] + eta * shape[C_Z]) * (shape[B_R] + xi * shape[C_R]) -
           (shape[A_R] + eta * shape[C_R]) * (shape[B_Z] + xi * shape[C_Z]);
}

static void find_centroid(layer *layer) {
    double volume = 0;
    for (size_t k = 0; k < 4; k++) {
        const double at[2] = {column_xi[1 + k % 2], column_xi[1 + k / 2]};
        const double weight =
            layer_radius(layer, at[0], at[1]) * layer_jacobian(layer, at[0], at[1]);
        volume += weight;
        kv_add_scaled(2, layer->centroid, weight, at);
    }
    layer->centroid[0] /= volume;
    layer->centroid[1] /= volume;
}

void layer_create(double positions[4][2], layer *created) {
    double *shape = created->shape;
    for (size_t mode = 0; mode < MODES; mode++) {
        /* Differences keep the digits of a thin layer far from the origin. */
        const double origin = positions[0][mode_axis(mode)];
        shape[mode] = mode == MIDDLE_R ? origin : 0;
        for (size_t k = 1; k < 4; k++) {
            shape[mode] += mode_share(mode, k) * (positions[k][mode_axis(mode)] - origin);
        }
    }
    created->moments[MERIDIONAL] = stretch(shape, A_R, 2);
    created->moments[MERIDIONAL_ETA] = stretch_slope(shape, A_R, C_R, 2);
    created->moments[NORMAL_XI] = stretch_slope(shape, B_R, C_R, 2);
    created->moments[HOOP] = stretch(shape, MIDDLE_R, 1);
    created->moments[HOOP_XI] = stretch_slope(shape, MIDDLE_R, A_R, 1);
    created->moments[HOOP_ETA] = stretch_slope(shape, MIDDLE_R, B_R, 1);
    set_normal_and_shear(created);
    created->aspect = hypot(shape[B_R], shape[B_Z]) / hypot(shape[A_R], shape[A_Z]);
    find_centroid(created);
}

void strain_factors(const layer *layer, size_t component, double xi, double eta,
                    double factors[COEFFICIENTS]) {
    for (size_t k = 0; k < COEFFICIENTS; k++) {
        factors[k] = 0;
    }
    if (component == KV_11) {
        factors[MERIDIONAL] = 1;
        factors[MERIDIONAL_ETA] = eta;
    } else if (component == KV_22) {
        factors[HOOP] = 1;
        factors[HOOP_XI] = xi - layer->shape[A_R] / (3 * layer->shape[MIDDLE_R]);
        factors[HOOP_ETA] = eta - layer->shape[B_R] / (3 * layer->shape[MIDDLE_R]);
    } else if (component == KV_33) {
        factors[NORMAL] = 1;
        factors[NORMAL_XI] = xi;
        factors[OWN_NORMAL_XI] = xi - layer->centroid[0];
        factors[OWN_NORMAL_ETA] = eta - layer->centroid[1];
    } else {
        factors[SHEAR] = 1;
        factors[NORMAL_XI] = layer->aspect * eta;
    }
}
