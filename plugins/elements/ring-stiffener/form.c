/* A ring in equilibrium form, for limit and shakedown loads.
 *
 * Each fibre is a check point with one force alone, which the surface of the walls limits to the
 * yield stress. Statically the parameters are those forces. Kinematically they are all four
 * resultants, and an unknown of each fibre lets it contract freely. */
#include "stiffener.h"

#include <kevalas/numeric.h>
#include <kevalas/ring_form.h>
#include <kevalas/yield.h>

#include <math.h>
#include <string.h>

enum { COUNT = KV_RING_RESULTANTS };

static void free_contractions(stiffener *ring, kv_element_layout *layout, kv_context *context) {
    const size_t count = HOOP + ring->section->count;
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, count);
    memcpy(unknowns, layout->unknowns, HOOP * sizeof *unknowns);
    for (size_t i = HOOP; i < count; i++) {
        unknowns[i] = (kv_unknown){"contraction", KV_INTERIOR, KV_ROTATION, false, false};
    }
    layout->unknown_count = count;
    layout->unknowns = unknowns;
}

/* Where one membrane force alone reaches the surface, as a share of the yield stress. */
static double strength_on(const kv_yield_set *surface, size_t resultant, double sign) {
    double stress[COUNT] = {0};
    double variables[KV_SMALL_ORDER] = {0};
    stress[resultant] = sign;
    kv_yield_set_spread(surface, 1, stress, variables);
    return 1 / kv_yield_set_ratio(surface, variables);
}

static bool differ(double a, double b) {
    return !(fabs(a / b - 1) < 1e-6);
}

/* A fibre runs along axis 1 of its material, so it is checked as a meridional force where the
 * surface has another strength round the hoop. */
static kv_status choose_resultant(const stiffener *ring, const kv_yield_set *surface,
                                  kv_context *context, size_t *resultant) {
    *resultant = KV_RING_HOOP_STRETCH;
    if (!surface || strcmp(surface->resultants, KV_WALL_RESULTANTS) != 0) {
        return KV_OK;
    }
    if (differ(strength_on(surface, KV_RING_HOOP_STRETCH, 1), 1)) {
        *resultant = KV_RING_STRETCH;
    }
    kv_material_response ways[2] = {0};
    for (size_t way = 0; way < 2; way++) {
        const kv_material_point point = {.strain = {way == 0 ? 1 : -1}};
        KV_TRY(ring->law.respond(ring->law.data, &point, &ways[way], context));
    }
    const double own = ways[0].yielding.yield_ratio / ways[1].yielding.yield_ratio;
    const double given = strength_on(surface, *resultant, -1);
    if (differ(given, 1) && differ(given, own)) {
        return kv_reject(context, kv_instance_parameters(ring->section->material),
                         "the walls' yield surface would give the ring '%s' %.4g times its yield "
                         "stress in compression, where this material has %.4g; give it the same "
                         "'yield', or use a nonlinear analysis",
                         ring->name, given, own);
    }
    return KV_OK;
}

kv_status open_form(stiffener *ring, const kv_element_setup *setup, kv_element_layout *layout,
                    kv_context *context) {
    double yield_stress = 0;
    double modulus[KV_COMPONENTS][KV_COMPONENTS];
    KV_TRY(kv_material_yield_stress(ring->section->material, context, &yield_stress));
    KV_TRY(kv_law_stiffness(&ring->law, context, modulus));
    if (!isfinite(yield_stress)) {
        return kv_reject(context, kv_instance_parameters(ring->section->material),
                         "this material never yields, so '%s' has no plastic capacity; use "
                         "'flow-plasticity'",
                         ring->name);
    }
    size_t loaded = 0;
    KV_TRY(choose_resultant(ring, setup->surface, context, &loaded));
    const size_t unloaded = KV_RING_STRETCH + KV_RING_HOOP_STRETCH - loaded;
    const bool is_static = setup->formulation == KV_STATIC;
    const size_t fibres = ring->section->count;
    const size_t count = is_static ? fibres : COUNT * fibres;
    ring->unknown_count = HOOP;
    layout->unknown_count = HOOP;
    layout->station_count = 0;
    if (!is_static) {
        free_contractions(ring, layout, context);
    }
    double *forces = KV_ARRAY(context, double, layout->unknown_count *count);
    double *checks = is_static ? KV_ARRAY(context, double, fibres *COUNT *count) : NULL;
    double *elastic = KV_ARRAY(context, double, fibres *HOOP);
    double *thermal = KV_ARRAY(context, double, 2 * fibres);
    for (size_t f = 0; f < fibres; f++) {
        const kv_fibre *fibre = &ring->section->fibres[f];
        const fibre_strain strain = strain_of(ring, fibre, (double[UNKNOWNS]){0});
        const double capacity = yield_stress * fibre_volume(ring, fibre);
        const size_t hoop = COUNT * f + loaded;
        for (size_t i = 0; i < HOOP; i++) {
            forces[i * count + (is_static ? f : hoop)] = capacity * strain.gradient[i];
            elastic[f * HOOP + i] = modulus[0][0] / yield_stress * strain.gradient[i];
        }
        thermal[2 * f] = -modulus[0][0] / yield_stress *
                         thermal_strain(ring, fibre, (kv_heating){.now = {1, 0}}).value;
        if (is_static) {
            checks[hoop * count + f] = 1;
        } else {
            forces[(HOOP + f) * count + COUNT * f + unloaded] = capacity;
        }
    }
    ring->form = (kv_equilibrium_form){.resultants = KV_WALL_RESULTANTS,
                                       .stress_count = COUNT,
                                       .parameter_count = count,
                                       .forces = forces,
                                       .check_count = fibres,
                                       .checks = checks,
                                       .elastic = elastic,
                                       .thermal = thermal};
    return KV_OK;
}

static const kv_equilibrium_form *form_of(const void *element) {
    return &((const stiffener *)element)->form;
}

const kv_element_equilibrium equilibrium = {.form = form_of, .gives_bounds = true};
