/* A ring stiffener. Its section shifts and turns rigidly with a point of the meridian, and each
 * fibre carries only hoop stress, at its own radius. Only in a buckling mode does the section
 * distort. Large stretches are logarithmic. With a fibre's strain e(u), its volume V = 2 pi r dA,
 * and the law's stress s and tangent Et:
 *
 *     f = sum of V s de/du        K = sum of V (Et de/du de/du' + s d2e/du2) */
#include "stiffener.h"
#include "strips.h"

#include <kevalas/material_update.h>
#include <kevalas/numeric.h>

#include <math.h>

enum {
    FORCE,
    MOMENT,
    STRESS,
    MISES_STRESS,
    YIELD_RATIO,
    PLASTIC_STRAIN,
    PLASTIC_FRACTION,
    UNLOADING,
    QUANTITIES
};

static const kv_unknown unknowns[UNKNOWNS] = {{"ur", 0, KV_TRANSLATION, true, false},
                                              {"uz", 0, KV_TRANSLATION, true, false},
                                              {"rot", 0, KV_ROTATION, true, false},
                                              {"ut", 0, KV_TRANSLATION, true, false}};

static const kv_quantity quantities[QUANTITIES] = {
    {"ring_force", NULL, "force"},     {"ring_moment", NULL, "moment"},
    {"ring_stress", NULL, "stress"},   {"mises_stress", "corner", "stress"},
    {KV_YIELD_RATIO, NULL, NULL},      {KV_PLASTIC_STRAIN, NULL, NULL},
    {KV_PLASTIC_FRACTION, NULL, NULL}, {KV_UNLOADING, NULL, NULL}};

static double fibre_radius(const stiffener *ring, const kv_fibre *fibre) {
    return ring->station.position[KV_R] + fibre->offset[KV_R];
}

double fibre_volume(const stiffener *ring, const kv_fibre *fibre) {
    return 2 * KV_PI * fibre_radius(ring, fibre) * fibre->area;
}

fibre_strain strain_of(const stiffener *ring, const kv_fibre *fibre, const double *motion) {
    const double radius = fibre_radius(ring, fibre);
    const double *arm = fibre->offset;
    const double turn = motion[KV_RING_ROT];
    if (!ring->large_displacements) {
        return (fibre_strain){.value = (motion[KV_RING_UR] - turn * arm[KV_Z]) / radius,
                              .gradient = {1 / radius, 0, -arm[KV_Z] / radius}};
    }
    const double swing = -2 * pow(sin(turn / 2), 2) * arm[KV_R] - sin(turn) * arm[KV_Z];
    const double height = sin(turn) * arm[KV_R] + cos(turn) * arm[KV_Z];
    /* A node that moves round the hoop also moves away from the axis. */
    const double outward = ring->station.position[KV_R] + motion[KV_RING_UR];
    const double sideways = ring->unknown_count > HOOP ? motion[HOOP] : 0;
    const double distance = hypot(outward, sideways);
    const double widening = motion[KV_RING_UR] + sideways * sideways / (distance + outward) + swing;
    const double deformed = radius + widening;
    fibre_strain strain = {.value = log1p(widening / radius),
                           .gradient = {outward / distance / deformed, 0, -height / deformed,
                                        sideways / distance / deformed}};
    const double across[UNKNOWNS] = {[KV_RING_UR] = -sideways, [HOOP] = outward};
    for (size_t i = 0; i < UNKNOWNS; i++) {
        kv_add_scaled(UNKNOWNS, strain.hessian[i], -strain.gradient[i], strain.gradient);
        kv_add_scaled(UNKNOWNS, strain.hessian[i], across[i] / (pow(distance, 3) * deformed),
                      across);
    }
    strain.hessian[KV_RING_ROT][KV_RING_ROT] -= (arm[KV_R] + swing) / deformed;
    return strain;
}

/* A ring takes the mean temperature of a load. Its section grows too, but strain_of takes that as
 * rigid: with the radii R of the node and r of the fibre, only R/r of alpha T remains. */
free_strain thermal_strain(const stiffener *ring, const kv_fibre *fibre, kv_heating heating) {
    const double expansion = isnan(ring->bulk.expansion) ? 0 : ring->bulk.expansion;
    const double share = ring->station.position[KV_R] / fibre_radius(ring, fibre);
    if (!ring->large_displacements) {
        return (free_strain){share * expansion * heating.now.middle,
                             share * expansion * heating.rate.middle};
    }
    const double growth = share * expm1(expansion * heating.now.middle);
    return (free_strain){log1p(growth),
                         (share + growth) / (1 + growth) * expansion * heating.rate.middle};
}

void tell_site(const stiffener *ring, const kv_fibre *fibre, kv_context *context) {
    double *position = kv_context_site(context)->position;
    position[KV_R] = fibre_radius(ring, fibre);
    position[KV_Z] = ring->station.position[KV_Z] + fibre->offset[KV_Z];
}

kv_status stress_fibre(const stiffener *ring, size_t index, const kv_element_state *state,
                       double strain, kv_material_response *response, kv_context *context) {
    const size_t first = index * ring->law.history_size;
    const free_strain thermal = thermal_strain(ring, &ring->section->fibres[index], state->heating);
    const kv_material_point point = {
        {strain - thermal.value}, state->committed + first, state->trial + first};
    if (ring->sees_site) {
        tell_site(ring, &ring->section->fibres[index], context);
    }
    *response = (kv_material_response){0};
    return ring->law.respond(ring->law.data, &point, response, context);
}

static kv_status respond(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    const stiffener *ring = element;
    const size_t count = ring->unknown_count;
    for (size_t f = 0; f < ring->section->count; f++) {
        const kv_fibre *fibre = &ring->section->fibres[f];
        const fibre_strain strain = strain_of(ring, fibre, state->unknowns);
        kv_material_response material;
        KV_TRY(stress_fibre(ring, f, state, strain.value, &material, context));
        const double force = fibre_volume(ring, fibre) * material.stress[0];
        const double stiffness = fibre_volume(ring, fibre) * material.tangent[0][0];
        kv_add_scaled(count, response->force, force, strain.gradient);
        if (response->force_rate) {
            kv_add_scaled(count, response->force_rate,
                          -stiffness * thermal_strain(ring, fibre, state->heating).rate,
                          strain.gradient);
        }
        for (size_t i = 0; response->tangent && i < count; i++) {
            double *row = &response->tangent[i * count];
            kv_add_scaled(count, row, stiffness * strain.gradient[i], strain.gradient);
            kv_add_scaled(count, row, force, strain.hessian[i]);
        }
    }
    return KV_OK;
}

static kv_status recover(const void *element, const kv_element_state *state,
                         const double *end_forces, double *values, kv_context *context) {
    (void)end_forces;
    const stiffener *ring = element;
    kv_yielding worst = {0};
    double area = 0;
    for (size_t f = 0; f < ring->section->count; f++) {
        const kv_fibre *fibre = &ring->section->fibres[f];
        kv_material_response material;
        KV_TRY(stress_fibre(ring, f, state, strain_of(ring, fibre, state->unknowns).value,
                            &material, context));
        const double stress = material.stress[0];
        values[FORCE] += stress * fibre->area;
        values[MOMENT] += stress * fibre->area * fibre->offset[KV_Z];
        values[STRESS] = fabs(stress) > fabs(values[STRESS]) ? stress : values[STRESS];
        values[PLASTIC_FRACTION] += material.yielding.yield_ratio > 1 ? fibre->area : 0;
        area += fibre->area;
        kv_yielding_include(&worst, &material.yielding);
    }
    values[MISES_STRESS] = fabs(values[STRESS]);
    values[YIELD_RATIO] = worst.yield_ratio;
    values[PLASTIC_STRAIN] = worst.plastic_strain;
    values[PLASTIC_FRACTION] /= area;
    values[UNLOADING] = worst.unloading;
    return KV_OK;
}

static kv_status prepare(const void *self, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    (void)self;
    const kv_instance *section = setup->cell->section;
    const kv_section_fibres *table =
        kv_instance_require(section, KV_SECTION_FIBRES, "a ring", context);
    if (!table) {
        return KV_INVALID;
    }
    const double *position = kv_mesh_position(setup->mesh, setup->cell->nodes[0]);
    stiffener *ring = KV_NEW(context, stiffener);
    ring->name = setup->cell->part;
    ring->section = table->describe(kv_instance_self(section));
    ring->bulk = kv_material_bulk_of(ring->section->material);
    ring->sees_site = kv_material_traits_of(ring->section->material)->update != NULL;
    ring->station = (kv_station){0, {position[KV_R], position[KV_Z]}};
    ring->large_displacements = setup->large_displacements;
    for (size_t f = 0; f < ring->section->count; f++) {
        if (fibre_radius(ring, &ring->section->fibres[f]) <= 0) {
            return kv_reject(context, kv_instance_parameters(section),
                             "as the ring '%s', this section reaches the axis", ring->name);
        }
    }
    KV_TRY((setup->elastic ? kv_law_open_elastic : kv_law_open)(
        ring->section->material, &kv_uniaxial_stress, context, &ring->law));
    layout->element = ring;
    ring->unknown_count = setup->hoopwise ? UNKNOWNS : HOOP;
    layout->unknown_count = ring->unknown_count;
    layout->unknowns = unknowns;
    layout->history_size = ring->section->count * ring->law.history_size;
    layout->quantity_count = QUANTITIES;
    layout->quantities = quantities;
    layout->station_count = 1;
    layout->stations = &ring->station;
    if (setup->formulation == KV_MODES) {
        return open_mode(ring, setup, layout, context);
    }
    const strip_tree strips = strip_tree_grow(setup, ring->section, context);
    strip_tree_warn_of_size(&strips, setup->cell, position[KV_R], context);
    return setup->formulation == KV_STIFFNESS ? KV_OK : open_form(ring, setup, layout, context);
}

static kv_status accept_load(const void *element, const kv_load *load, kv_context *context) {
    const stiffener *ring = element;
    return kv_ring_check_load(load, ring->name, !isnan(ring->bulk.density),
                              !isnan(ring->bulk.expansion), context);
}

/* A ring has no surface, so a pressure on the whole structure passes it by. */
static void apply_load(const void *element, const kv_load *load, const double *motion,
                       double *force, double *derivative) {
    (void)motion;
    (void)derivative;
    const stiffener *ring = element;
    for (size_t f = 0; load->kind == KV_GRAVITY && f < ring->section->count; f++) {
        const kv_fibre *fibre = &ring->section->fibres[f];
        const double weight = ring->bulk.density * fibre_volume(ring, fibre) * load->vector[KV_Z];
        force[KV_RING_UZ] += weight;
        force[KV_RING_ROT] += weight * fibre->offset[KV_R];
    }
}

static const kv_element element = {.prepare = prepare};
static const kv_element_force force = {respond};
static const kv_element_load load = {accept_load, apply_load};
static const kv_element_recovery recovery = {recover};

KV_PLUGIN(NULL, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &force},
          {KV_ELEMENT_LARGE_FORCE, &force}, {KV_ELEMENT_LOAD, &load},
          {KV_ELEMENT_RECOVERY, &recovery}, {KV_ELEMENT_STABILITY, &stability},
          {KV_ELEMENT_EQUILIBRIUM, &equilibrium});
