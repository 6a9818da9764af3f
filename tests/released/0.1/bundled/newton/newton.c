/* Newton-Raphson: the tangent is factorized anew in every iteration. */
#include <kevalas/path.h>

static kv_status begin(const void *parameters, kv_system *system, const kv_leg *leg,
                       kv_context *context, void **walk) {
    return kv_stepper_begin(KV_NEWTON_RAPHSON, parameters, system, leg, context, walk);
}

static const kv_strategy strategy = {begin, kv_stepper_step, kv_tolerance_of_parameters};

KV_PLUGIN(NULL, {KV_STRATEGY, &strategy});
