/* Both bounds on one mesh, and the refinement that brings them together. */
#ifndef LIMIT_BRACKET_H
#define LIMIT_BRACKET_H

#include <kevalas/plastic.h>

typedef struct loading {
    const double *scaled;   /* a factor for each load */
    const double *constant; /* or NULL */
} loading;

typedef struct bracket {
    kv_plastic_model *statics;
    kv_plastic_model *kinematics;
    double lower;
    double upper;
    const double *multipliers; /* of the static program */
    double *stresses;          /* the static model's parameters at the lower bound */
    kv_static_proof proof;
    kv_plastic_solution mechanism;
    double *dissipation; /* by element */
    size_t iterations;
} bracket;

/* Both are INFINITY if the loads do no work. The first needs only `statics`. */
kv_status find_lower_bound(bracket *bounds, loading loads, kv_context *context);
kv_status find_upper_bound(bracket *bounds, loading loads, kv_context *context);

/* How many pieces each element should become for the bounds to come within `gap`. */
const size_t *plan_refinement(const bracket *bounds, loading loads, double gap,
                              kv_context *context);

#endif
