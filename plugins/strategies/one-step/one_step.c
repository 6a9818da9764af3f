/* Maksymyuk's one-step correction: each step is one solve, for the new load and for the residual
 * that the last step left. The error falls with the step but is not controlled. */
#include <kevalas/path.h>

static kv_status begin(const void *parameters, kv_system *system, const kv_leg *leg,
                       kv_context *context, void **walk) {
    return kv_stepper_begin(KV_ONE_SOLVE, parameters, system, leg, context, walk);
}

static const kv_strategy strategy = {begin, kv_stepper_step, kv_tolerance_of_parameters};

KV_PLUGIN(NULL, {KV_STRATEGY, &strategy});
