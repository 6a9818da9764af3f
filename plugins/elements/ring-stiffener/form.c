/* A ring in equilibrium form, for limit and shakedown loads.
 *
 * Each fibre is a check point with a hoop force alone, which every surface of a wall limits to the
 * yield stress. Statically the parameters are those hoop forces. Kinematically they are all four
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

kv_status open_form(stiffener *ring, kv_formulation formulation, kv_element_layout *layout,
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
    const bool is_static = formulation == KV_STATIC;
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
        const size_t hoop = COUNT * f + KV_RING_HOOP_STRETCH;
        for (size_t i = 0; i < HOOP; i++) {
            forces[i * count + (is_static ? f : hoop)] = capacity * strain.gradient[i];
            elastic[f * HOOP + i] = modulus[0][0] / yield_stress * strain.gradient[i];
        }
        thermal[2 * f] = -modulus[0][0] / yield_stress *
                         thermal_strain(ring, fibre, (kv_heating){.now = {1, 0}}).value;
        if (is_static) {
            checks[hoop * count + f] = 1;
        } else {
            forces[(HOOP + f) * count + COUNT * f + KV_RING_STRETCH] = capacity;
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
