/* Hencky's deformation theory, as Klochkov, Nikolaev and Dzhabrailov use it: stress depends on the
 * total strain alone. That is the same as one step of flow theory from the unstrained state.
 *
 * The theory holds only while no point unloads. The one number of history, the largest plastic
 * strain so far, has no effect on the stress; it serves to tell when a point does. */
#include <kevalas/isotropic.h>
#include <kevalas/material_update.h>
#include <kevalas/yield.h>

#include <math.h>

static kv_status respond(const void *plasticity, const kv_material_point *point,
                         kv_material_response *response, kv_context *context) {
    static const double unstrained[KV_PLASTICITY_MAX_HISTORY] = {0};
    double discarded[KV_PLASTICITY_MAX_HISTORY];
    kv_material_point from_start = *point;
    from_start.committed = unstrained;
    from_start.trial = discarded;
    KV_TRY(kv_plasticity_respond(plasticity, &from_start, response, context));

    const double plastic_strain = response->yielding.plastic_strain;
    point->trial[0] = fmax(point->committed[0], plastic_strain);
    response->yielding.unloading =
        (point->trial[0] - plastic_strain) / kv_plasticity_yield_strain(plasticity);
    return KV_OK;
}

static kv_status open_law(const void *parameters, const kv_stress_space *space, kv_context *context,
                          kv_law *law) {
    const kv_plasticity *plasticity = NULL;
    KV_TRY(kv_plasticity_read(parameters, space, context, &plasticity));
    *law = (kv_law){.data = plasticity, .history_size = 1, .respond = respond};
    return KV_OK;
}

static bool depends_on_pressure(const kv_instance *yield) {
    const kv_yield_surface *surface = kv_instance_query(yield, KV_YIELD_SURFACE);
    kv_equivalent_stress in_tension = {0};
    surface->evaluate(kv_instance_self(yield), (double[KV_COMPONENTS]){1}, &in_tension);
    const double *gradient = in_tension.gradient;
    return fabs(gradient[KV_11] + gradient[KV_22] + gradient[KV_33]) > 1e-9;
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    kv_law law;
    *self = parameters;
    KV_TRY(open_law(parameters, &kv_uniaxial_stress, context, &law));
    const kv_value *yield = kv_get(parameters, "yield");
    if (depends_on_pressure(kv_as_instance(yield))) {
        return kv_reject(context, yield,
                         "'deformation-plasticity' cannot be combined with '%s': the theory keeps "
                         "the change of volume elastic, and this surface depends on the pressure; "
                         "use 'flow-plasticity'",
                         kv_instance_type(kv_as_instance(yield)));
    }
    return KV_OK;
}

/* The stress depends on the total strain alone. */
static kv_status describe(const kv_value *parameters, kv_context *context,
                          kv_material_traits *traits) {
    (void)parameters;
    (void)context;
    traits->takes_any_step = true;
    return KV_OK;
}

static const kv_material_law law = {open_law};
static const kv_material_update update = {describe};

KV_PLUGIN(create, {KV_MATERIAL_LAW, &law}, {KV_MATERIAL_UPDATE, &update},
          {KV_MATERIAL_BULK, &kv_bulk_of_parameters});
