/* The residual comes from the strains, not from the matrix, so repeating the solve wins back what
 * a poorly conditioned matrix loses. The size of the last correction shows what is left.
 *
 * A large correction means that a contact has opened or closed, and the matrix is then made anew.
 */
#include "settle.h"

#include <kevalas/numeric.h>
#include <kevalas/path.h>

#include <math.h>
#include <string.h>

enum { MOST_SOLVES = 30 };
static const double negligible_correction = 1e-9;
static const double least_imposed_share = 1e-3;
static const double unacceptable_correction = 1e-4;
static const double large_correction = 1e-2;

kv_status kv_system_solve_linear(kv_system *system, kv_context *context) {
    const size_t count = kv_system_describe(system)->equation_count;
    double *unknowns = KV_ARRAY(context, double, count);
    double *correction = KV_ARRAY(context, double, count);
    double change = INFINITY;
    if (kv_system_describe(system)->one_way) {
        return kvi_settle_contacts(system, 1, NULL, context);
    }
    KV_TRY(kv_system_factorize(system, context));
    /* Heat can stress a closed shell without moving it. */
    const double least_motion = least_imposed_share * kv_system_trial(system)->imposed_motion;
    for (int solves = 1;; solves++) {
        const bool is_outdated = solves > 2 && change > large_correction;
        KV_TRY(kv_system_move(system, unknowns, 1, is_outdated, context));
        KV_TRY(is_outdated ? kv_system_factorize(system, context) : KV_OK);
        memcpy(correction, kv_system_trial(system)->residual, count * sizeof(double));
        KV_TRY(kv_system_solve(system, 1, correction, context));
        const double size = kv_path_norm(system, correction);
        change = size == 0 ? 0 : size / fmax(kv_path_norm(system, unknowns), least_motion);
        if (change <= negligible_correction || solves == MOST_SOLVES) {
            break;
        }
        kv_add_scaled(count, unknowns, 1, correction);
    }
    /* Loads that balance each other, as in a wall that cannot expand, can leave only rounding. */
    if (!(change <= unacceptable_correction) && !(kv_system_trial(system)->error < 1e-12)) {
        return kv_fail(context,
                       "rounding leaves the displacements uncertain by %.2g%%; the mesh is far too "
                       "fine, stiffnesses differ too much, or contacts do not settle",
                       100 * change);
    }
    return KV_OK;
}
