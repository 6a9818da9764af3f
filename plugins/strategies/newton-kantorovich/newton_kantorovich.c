/* Maksymyuk's Newton-Kantorovich scheme: the last step is extrapolated, and the tangent is
 * factorized once, at that prediction, for all the iterations of the step. */
#include <kevalas/path.h>

static kv_status begin(const void *parameters, kv_system *system, const kv_leg *leg,
                       kv_context *context, void **walk) {
    return kv_stepper_begin(KV_NEWTON_KANTOROVICH, parameters, system, leg, context, walk);
}

static const kv_strategy strategy = {begin, kv_stepper_step, kv_tolerance_of_parameters};

KV_PLUGIN(NULL, {KV_STRATEGY, &strategy});
