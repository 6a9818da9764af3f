/* A bar that goes slack. Its material only unloads to zero stress, and the rest of the strain is
 * slack. So one that has yielded stays slack until it has regained its new length. */
#include "bar.h"

#include <math.h>

/* A strain that counts as none, so that rounding does not slacken a bar that only just holds. */
static const double no_strain = 1e-13;

enum { MOST_ITERATIONS = 40 };

static kv_status respond_at(const bar *bar, const kv_element_state *state, double strain,
                            kv_material_response *response, kv_context *context) {
    const kv_material_point point = {{strain}, state->committed, state->trial};
    *response = (kv_material_response){0};
    if (bar->law.history_size > 0) {
        state->trial[bar->law.history_size] = strain;
    }
    return bar->law.respond(bar->law.data, &point, response, context);
}

/* From the material's last strain, by Newton's method. The first step is elastic, since a material
 * on its yield surface may give the tangent of further loading. */
static kv_status unload(const bar *bar, const kv_element_state *state,
                        kv_material_response *response, kv_context *context) {
    const double modulus = bar->member->modulus;
    double strain = bar->law.history_size > 0 ? state->committed[bar->law.history_size] : 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        KV_TRY(respond_at(bar, state, strain, response, context));
        if (fabs(response->stress[0]) <= no_strain * modulus) {
            return KV_OK;
        }
        strain -= response->stress[0] / (iteration == 0 ? modulus : response->tangent[0][0]);
    }
    return kv_retry(context, "the slack bar '%s' does not unload", bar->cell->part);
}

kv_status slack_respond(const bar *bar, const kv_element_state *state, double strain,
                        kv_material_response *response, kv_context *context) {
    KV_TRY(respond_at(bar, state, strain, response, context));
    const bool holds = bar->only * response->stress[0] >= -no_strain * bar->member->modulus;
    const int engagement = kv_conditions_of(state)->engagement;
    if (engagement == 0 ? holds : engagement > 0) {
        return KV_OK;
    }
    KV_TRY(unload(bar, state, response, context));
    response->stress[0] = 0;
    response->tangent[0][0] = 0;
    return KV_OK;
}
