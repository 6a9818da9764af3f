/* The element keeps its first axes, and the stretch at each point has half the square of the whole
 * slope in it. Its tangent is then the paper's ke + kg + ku. */
#include <kevalas/beam.h>

/* A cantilever whose tip turns this far deflects about 1% too much. */
static const double largest_rotation = 0.15;

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    (void)parameters;
    kv_beam_theory *theory = KV_NEW(context, kv_beam_theory);
    *theory = (kv_beam_theory){kv_beam_move_linearly, false, largest_rotation};
    *self = theory;
    return KV_OK;
}

KV_PLUGIN(create, KV_BEAM_INTERFACES, {KV_ELEMENT_SAMPLING, &kv_beam_sampling});
