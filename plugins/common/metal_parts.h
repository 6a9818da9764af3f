/* What the files of the metal law share. With f the equivalent stress and p the plastic strain:
 *
 *     stress           s = D(T) (strain - thermal strain - inelastic strain)
 *     yield            f(s - X) <= R(p, T), and plastic strain grows along the gradient of f
 *     back stresses    X = sum of C(T) a,    da = ((s - X)/R - gamma a) dp
 *
 * The flow direction of a step is that at its end. For a fixed direction m = (s - X)/R,
 *
 *     a = a0 exp(-gamma dp) + m (1 - exp(-gamma dp))/gamma,
 *
 * so a proportional step is exact. The "relative" stress, s less what is left of the old back
 * stresses, then lies on a surface of the size R + sum of C (1 - exp(-gamma dp))/gamma. */
#ifndef PLUGINS_COMMON_METAL_PARTS_H
#define PLUGINS_COMMON_METAL_PARTS_H

#include "metal.h"

#include <kevalas/yield.h>

enum { MOST_BACK_STRESSES = 8 };

typedef struct back_stress {
    property modulus; /* C */
    property recall;  /* gamma */
} back_stress;

/* R = yield stress + slope p + Q (1 - exp(-b p)), or else a curve. */
typedef struct hardening {
    property yield_stress;
    property slope;
    property saturation; /* Q */
    property speed;      /* b */
    size_t row_count;
    const double (*curve)[2]; /* [p, R], from p = 0 */
    size_t back_count;
    back_stress backs[MOST_BACK_STRESSES];
} hardening;

/* d(creep strain)/dt = rate (q/stress)^n (t/time)^m exp(Q/R (1/T0 - 1/T)), for von Mises's q. */
typedef struct creep {
    property rate;
    property stress;
    property exponent;    /* n */
    double time_exponent; /* m */
    double time;
    bool hardens_with_strain;
    double activation; /* Q/R, or 0 */
    double absolute_zero;
    double reference; /* T0, from absolute zero */
    table_range range;
} creep;

typedef struct metal {
    property modulus;
    property poisson;
    thermal_expansion expansion;
    const hardening *hardening;      /* NULL if it never yields */
    const kv_yield_surface *surface; /* NULL for von Mises's */
    const void *yield;
    const creep *creep; /* or NULL; only with von Mises's surface and no back stresses */
    table_range range;  /* of all but the creep constants */
} metal;

/* The hardening of one step, at its final temperature. */
typedef struct hardening_step {
    const hardening *law;
    double yield_stress;
    double slope;
    double saturation;
    double speed;
    double moduli[MOST_BACK_STRESSES];
    double recalls[MOST_BACK_STRESSES];
    const double *committed;
} hardening_step;

/* The surface for the relative stress after a plastic strain dp, with derivatives by dp. */
typedef struct moved_surface {
    double size;
    double size_slope;
    double centre[KV_COMPONENTS];
    double centre_slope[KV_COMPONENTS];
} moved_surface;

/* The creep of one step, at its final temperature. */
typedef struct creep_step {
    double strain; /* at the reference stress, before any strain hardening; 0 if there is none */
    double stress;
    double exponent;
    double earlier; /* the creep strain that has hardened it */
    double power;   /* 1/(m + 1) */
} creep_step;

/* One return from the elastic trial stress. */
typedef struct metal_step {
    const metal *law;
    double modulus;
    double poisson;
    double shear;
    double trial[KV_COMPONENTS];
    hardening_step hardening;
    creep_step creep;

    double flow;  /* found: the plastic strain of this step */
    double crept; /* and its creep strain */
} metal_step;

/* Gives NULL for a material without a yield stress. */
kv_status hardening_read(const kv_value *parameters, table_range *range, kv_context *context,
                         const hardening **result);
hardening_step hardening_begin(const hardening *law, const kv_increment *increment);
moved_surface hardening_move(const hardening_step *step, double flow);
void hardening_finish(const hardening_step *step, double flow, const double *stress, double *trial);

/* Gives NULL for a material without a creep rate. */
kv_status creep_read(const kv_value *parameters, kv_context *context, const creep **result);
creep_step creep_begin(const creep *law, const kv_increment *increment);
/* The step's creep strain under a constant stress, and its derivative by that stress. */
double creep_strain(const creep_step *step, double stress, double *slope);

/* Both find the result in the elastic one, and correct its stress and tangent. */
kv_status metal_return_radially(metal_step *step, kv_update *result, kv_context *context);
kv_status metal_return_to_surface(metal_step *step, kv_update *result, kv_context *context);

double von_mises_stress(const double *stress);

/* Hooke's law, inverted. */
static inline void metal_elastic_strain(const metal_step *step, const double *stress,
                                        double *strain) {
    const double trace = stress[KV_11] + stress[KV_22] + stress[KV_33];
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        strain[i] = i < KV_12
                        ? stress[i] / (2 * step->shear) - step->poisson * trace / step->modulus
                        : stress[i] / step->shear;
    }
}

/* A point that has just returned to the surface counts as elastic until it is strained further, so
 * that unloading starts with the elastic tangent. */
static inline bool exceeds_surface(double equivalent, double size) {
    return equivalent > size * (1 + 1e-10);
}

/* Perfect plasticity has a singular tangent. The tangent alone gets this much more hardening. */
static inline double least_hardening(const metal_step *step) {
    return 1e-6 * step->modulus;
}

#endif
