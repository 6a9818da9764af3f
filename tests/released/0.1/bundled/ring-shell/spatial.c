/* Finite strains of a wall that moves in all directions.
 *
 * With the tangents a1 and a2 of the deformed surface, their unit vectors e1 and e2, and the
 * director d, which is the normal turned by `rot` and then tipped by `twist` towards the hoop:
 *
 *     stretch = ln |a1|, ln |a2|    shear = e1.e2    transverse shear = a1.d, a2.d
 *     bend = e1.d,1 - k1, e2.d,2 - k2                twist = e1.d,2 + e2.d,1
 *
 * Without twist these are the strains of finite.c. Each number carries its first and second
 * derivatives by the variables along with it. Vectors have components along the undeformed
 * meridian, hoop and normal. */
#include "shell.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { COUNT = KV_VARIABLES };
enum { ALONG, ROUND, OUT };

typedef struct jet {
    double value;
    double gradient[COUNT];
    double hessian[COUNT][COUNT];
} jet;

typedef struct vector {
    jet at[3];
} vector;

static void add_variable(jet *sum, double factor, const double *variables, size_t variable) {
    sum->value += factor * variables[variable];
    sum->gradient[variable] += factor;
}

static void add_scaled(jet *sum, double factor, const jet *a) {
    sum->value += factor * a->value;
    kv_add_scaled(COUNT, sum->gradient, factor, a->gradient);
    for (size_t i = 0; i < COUNT; i++) {
        kv_add_scaled(COUNT, sum->hessian[i], factor, a->hessian[i]);
    }
}

/* sum += factor a b */
static void add_product(jet *restrict sum, double factor, const jet *a, const jet *b) {
    const double first = factor * a->value;
    const double second = factor * b->value;
    sum->value += first * b->value;
    for (size_t i = 0; i < COUNT; i++) {
        sum->gradient[i] += first * b->gradient[i] + second * a->gradient[i];
        const double by_a = factor * a->gradient[i];
        const double by_b = factor * b->gradient[i];
        for (size_t j = 0; j < COUNT; j++) {
            sum->hessian[i][j] += first * b->hessian[i][j] + second * a->hessian[i][j] +
                                  by_a * b->gradient[j] + by_b * a->gradient[j];
        }
    }
}

static jet product(const jet *a, const jet *b) {
    jet result = {0};
    add_product(&result, 1, a, b);
    return result;
}

/* f(a), from the value of f and its two derivatives. */
static jet function_of(const jet *a, double value, double slope, double curvature) {
    jet result = {0};
    add_scaled(&result, slope, a);
    result.value = value;
    for (size_t i = 0; i < COUNT; i++) {
        kv_add_scaled(COUNT, result.hessian[i], curvature * a->gradient[i], a->gradient);
    }
    return result;
}

static jet dot(const vector *a, const vector *b) {
    jet result = {0};
    for (size_t k = 0; k < 3; k++) {
        add_product(&result, 1, &a->at[k], &b->at[k]);
    }
    return result;
}

/* A tangent of the deformed surface. */
typedef struct tangent {
    vector whole;
    jet stretch;
    jet inverse_length;
} tangent;

static void find_tangent(const kv_meridian_point *at, const double *variables, size_t direction,
                         tangent *found) {
    const size_t slope = direction == ALONG ? KV_SLOPE_ALONG : KV_SLOPE_ROUND;
    vector *change = &found->whole;
    memset(change, 0, sizeof *change);
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        add_variable(&change->at[ALONG], at->tangent[axis], variables, slope + axis);
        add_variable(&change->at[OUT], at->normal[axis], variables, slope + axis);
    }
    add_variable(&change->at[ROUND], 1, variables, slope + KV_FIELD_UT);
    if (direction == ROUND) {
        const double radius = at->position[KV_R];
        add_variable(&change->at[ALONG], -at->tangent[KV_R] / radius, variables, KV_FIELD_UT);
        add_variable(&change->at[OUT], -at->normal[KV_R] / radius, variables, KV_FIELD_UT);
        add_variable(&change->at[ROUND], 1 / radius, variables, KV_FIELD_UR);
    }
    /* The squared length less 1, which keeps the digits of a small strain. */
    jet growth = dot(change, change);
    add_scaled(&growth, 2, &change->at[direction]);
    change->at[direction].value += 1;
    const double inverse = 1 / (1 + growth.value);
    const double root = sqrt(inverse);
    found->stretch =
        function_of(&growth, log1p(growth.value) / 2, inverse / 2, -inverse * inverse / 2);
    found->inverse_length =
        function_of(&growth, root, -root * inverse / 2, 0.75 * root * inverse * inverse);
}

typedef struct director {
    vector whole;
    vector slopes[2];
} director;

static void find_director(const kv_meridian_point *at, const double *variables, director *found) {
    jet rot = {0};
    jet twist = {0};
    add_variable(&rot, 1, variables, KV_FIELD_ROT);
    add_variable(&twist, 1, variables, KV_FIELD_TWIST);
    const double sine = sin(rot.value);
    const double cosine = cos(rot.value);
    const double upright = sqrt(1 - twist.value * twist.value);
    const double tipping = -twist.value / upright;
    const jet turned[3] = {[ALONG] = function_of(&rot, sine, cosine, -sine),
                           [OUT] = function_of(&rot, cosine, -sine, -cosine)};
    const jet share = function_of(&twist, upright, tipping, -pow(upright, -3));
    const jet share_slope =
        function_of(&twist, tipping, -pow(upright, -3), 3 * tipping * pow(upright, -4));

    memset(found, 0, sizeof *found);
    jet *whole = found->whole.at;
    whole[ALONG] = product(&share, &turned[ALONG]);
    whole[ROUND] = twist;
    whole[OUT] = product(&share, &turned[OUT]);
    for (size_t direction = 0; direction < 2; direction++) {
        const size_t slope = direction == ALONG ? KV_SLOPE_ALONG : KV_SLOPE_ROUND;
        jet *change = found->slopes[direction].at;
        jet turning = {.value = direction == ALONG ? at->curvature : 0};
        add_variable(&turning, 1, variables, slope + KV_FIELD_ROT);
        add_variable(&change[ROUND], 1, variables, slope + KV_FIELD_TWIST);
        const jet shrinking = product(&share_slope, &change[ROUND]);
        add_product(&change[ALONG], 1, &turning, &whole[OUT]);
        add_product(&change[OUT], -1, &turning, &whole[ALONG]);
        add_product(&change[ALONG], 1, &shrinking, &turned[ALONG]);
        add_product(&change[OUT], 1, &shrinking, &turned[OUT]);
    }
    /* The axes themselves turn on the way round. */
    const double radial[3] = {at->tangent[KV_R], 0, at->normal[KV_R]};
    for (size_t k = ALONG; k <= OUT; k += 2) {
        const double rate = radial[k] / at->position[KV_R];
        add_scaled(&found->slopes[ROUND].at[ROUND], rate, &whole[k]);
        add_scaled(&found->slopes[ROUND].at[k], -rate, &twist);
    }
}

void spatial_strains(const kv_meridian_point *at, const double variables[KV_VARIABLES],
                     kv_surface_strains *strains) {
    tangent tangents[2];
    director normal;
    find_director(at, variables, &normal);
    jet found[KV_WALL_STRAINS] = {0};
    for (size_t a = 0; a < 2; a++) {
        find_tangent(at, variables, a, &tangents[a]);
        found[KV_STRETCH_1 + a] = tangents[a].stretch;
        found[KV_SHEAR_13 + a] = dot(&tangents[a].whole, &normal.whole);
        for (size_t b = 0; b < 2; b++) {
            const jet curvature = dot(&tangents[a].whole, &normal.slopes[b]);
            add_product(&found[a == b ? KV_BEND_1 + a : KV_TWIST], 1, &curvature,
                        &tangents[a].inverse_length);
        }
    }
    const jet skew = dot(&tangents[ALONG].whole, &tangents[ROUND].whole);
    const jet inverse = product(&tangents[ALONG].inverse_length, &tangents[ROUND].inverse_length);
    found[KV_SHEAR_12] = product(&skew, &inverse);
    found[KV_BEND_1].value -= at->curvature;
    found[KV_BEND_2].value -= at->normal[KV_R] / at->position[KV_R];
    for (size_t k = 0; k < KV_WALL_STRAINS; k++) {
        strains->value[k] = found[k].value;
        memcpy(strains->gradient[k], found[k].gradient, sizeof found[k].gradient);
        memcpy(strains->hessian[k], found[k].hessian, sizeof found[k].hessian);
    }
}
