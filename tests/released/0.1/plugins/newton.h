#ifndef NEWTON_H
#define NEWTON_H

#include <kevalas/system.h>

#include <string.h>

#define NEWTON_TOLERANCE 1e-10

/* Makes the trial state the equilibrium at a load factor, with its tangent factorized. */
static inline kv_status newton(kv_system *system, double load_factor, kv_context *context) {
    const size_t count = kv_system_describe(system)->equation_count;
    const kv_state *trial = kv_system_trial(system);
    double *increment = KV_ARRAY(context, double, count);
    double *correction = KV_ARRAY(context, double, count);
    for (int iteration = 0; iteration < 30; iteration++) {
        KV_TRY(kv_system_move(system, increment, load_factor, true, context));
        KV_TRY(kv_system_factorize(system, context));
        if (trial->error <= NEWTON_TOLERANCE) {
            return KV_OK;
        }
        memcpy(correction, trial->residual, count * sizeof(double));
        KV_TRY(kv_system_solve(system, 1, correction, context));
        for (size_t i = 0; i < count; i++) {
            increment[i] += correction[i];
        }
    }
    return kv_fail(context, "Newton's method does not converge");
}

#endif
