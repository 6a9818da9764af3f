/* The resultants of a laminate. With a ply's tangent C in its own axes, and T, which turns the
 * wall's strains into those axes:
 *
 *     [N; M] = integral of [1; z] T's dz     [A, B; B, D] = integral of [1, z; z, z^2] T'C T dz
 *
 * Linear layers are summed once; the others are integrated in every call. */
#include "laminate.h"
#include "material_sites.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static double height_of(const laminate *section, const layer *part, size_t index) {
    return part->middle + part->thickness * section->heights[index];
}

static double volume_at(const laminate *section, const layer *part, size_t index) {
    return part->share * part->thickness * section->weights[index];
}

/* The rise in temperature at a height. */
static double rise_at(const laminate *section, kv_temperature temperature, double height) {
    return temperature.middle + temperature.difference * height / section->thickness;
}

/* From a layer's axes to the wall's. */
static void turn_back(const layer *part, const double *own, double stress[PLANE]) {
    memset(stress, 0, PLANE * sizeof *stress);
    for (size_t k = 0; k < PLANE; k++) {
        kv_add_scaled(PLANE, stress, own[k], part->turn.plane[k]);
    }
}

static void add_resultants(const layer *part, const double *own_stress, double volume,
                           double height, double *forces) {
    double stress[PLANE];
    turn_back(part, own_stress, stress);
    kv_add_scaled(PLANE, forces, volume, stress);
    kv_add_scaled(PLANE, &forces[KV_BEND_1], volume * height, stress);
}

/* Adds the forces of a rise in temperature at fixed strain. */
static void add_heating(const layer *part, const kv_sheet *own, double rise, double volume,
                        double height, double *forces) {
    double stress[PLANE];
    for (size_t i = 0; i < PLANE; i++) {
        stress[i] = -rise * (own->plane[i][0] * part->bulk.expansion +
                             own->plane[i][1] * part->bulk.cross_expansion);
    }
    add_resultants(part, stress, volume, height, forces);
}

/* `moments` are the integrals of 1, z and z^2 over the piece of the wall. */
static void add_stiffness(const layer *part, const kv_sheet *own, const double moments[3],
                          double tangent[KV_WALL_STRAINS][KV_WALL_STRAINS]) {
    kv_sheet turned = {0};
    kv_sheet_add(&turned, 1, own, &part->turn);
    for (size_t i = 0; i < PLANE; i++) {
        kv_add_scaled(PLANE, tangent[i], moments[0], turned.plane[i]);
        kv_add_scaled(PLANE, &tangent[i][KV_BEND_1], moments[1], turned.plane[i]);
        kv_add_scaled(PLANE, tangent[KV_BEND_1 + i], moments[1], turned.plane[i]);
        kv_add_scaled(PLANE, &tangent[KV_BEND_1 + i][KV_BEND_1], moments[2], turned.plane[i]);
    }
}

static void add_linear_layer(const layer *part, behaviour *behaviour) {
    const laminate *section = behaviour->section;
    const double volume = part->share * part->thickness;
    const double squared = part->middle * part->middle + part->thickness * part->thickness / 12;
    add_stiffness(part, &part->sheet, (double[3]){volume, volume * part->middle, volume * squared},
                  behaviour->stiffness);
    for (size_t k = 0; k < PLY_POINTS; k++) {
        const double height = height_of(section, part, k);
        const double piece = volume_at(section, part, k);
        add_heating(part, &part->sheet, 1, piece, height, behaviour->per_degree[0]);
        add_heating(part, &part->sheet, height / section->thickness, piece, height,
                    behaviour->per_degree[1]);
    }
}

void behaviour_prepare(const laminate *section, bool elastic, behaviour *behaviour) {
    behaviour->section = section;
    behaviour->elastic = elastic;
    kv_sheet whole = {0};
    for (size_t i = 0; i < section->layer_count; i++) {
        const layer *part = &section->layers[i];
        kv_sheet_add(&whole, part->share * part->thickness, &part->sheet, &part->turn);
        if (part->laws[elastic].linear) {
            add_linear_layer(part, behaviour);
        }
    }
    for (size_t i = 0; i < TRANSVERSE; i++) {
        kv_add_scaled(TRANSVERSE, &behaviour->stiffness[KV_SHEAR_13 + i][KV_SHEAR_13],
                      section->shear_factor, whole.transverse[i]);
    }
}

static void tell_site(const laminate *section, const kv_wall_point *point, double height,
                      kv_context *context) {
    kv_site *site = kv_context_site(context);
    site->height = height / section->thickness;
    site->temperature_rise = rise_at(section, point->heating.now, height);
}

kv_status layer_respond(const behaviour *behaviour, const layer *part, size_t index,
                        const kv_wall_point *point, kv_material_response *response,
                        kv_context *context) {
    const kv_law *law = &part->laws[behaviour->elastic];
    const double height = height_of(behaviour->section, part, index);
    const double rise = rise_at(behaviour->section, point->heating.now, height);
    const size_t first = law->history_size ? part->first_history + index * law->history_size : 0;
    kv_material_point at = {.committed = point->committed + first, .trial = point->trial + first};
    for (size_t i = 0; i < PLANE; i++) {
        at.strain[i] = kv_dot(PLANE, part->turn.plane[i], point->strain) +
                       height * kv_dot(PLANE, part->turn.plane[i], &point->strain[KV_BEND_1]);
    }
    if (rise != 0) {
        at.strain[0] -= rise * part->bulk.expansion;
        at.strain[1] -= rise * part->bulk.cross_expansion;
    }
    if (part->sees_site) {
        tell_site(behaviour->section, point, height, context);
    }
    *response = (kv_material_response){0};
    return law->respond(law->data, &at, response, context);
}

/* Adds what a layer's transverse shear stiffness has gained over its first one. */
static kv_status adjust_shear(const behaviour *behaviour, const layer *part,
                              const kv_wall_point *point, kv_wall_response *response,
                              kv_context *context) {
    double share = 1;
    tell_site(behaviour->section, point, part->middle, context);
    KV_TRY(find_modulus_share(&part->laws[false], 2, part->sheet.plane[2][2],
                              &point->trial[part->first_history], context, &share));
    kv_sheet gain = {0};
    kv_sheet_add(&gain,
                 (share - 1) * behaviour->section->shear_factor * part->share * part->thickness,
                 &part->sheet, &part->turn);
    for (size_t i = 0; i < TRANSVERSE; i++) {
        kv_add_scaled(TRANSVERSE, &response->tangent[KV_SHEAR_13 + i][KV_SHEAR_13], 1,
                      gain.transverse[i]);
        response->force[KV_SHEAR_13 + i] +=
            kv_dot(TRANSVERSE, gain.transverse[i], &point->strain[KV_SHEAR_13]);
    }
    return KV_OK;
}

static kv_status integrate_layer(const behaviour *behaviour, const layer *part,
                                 const kv_wall_point *point, kv_wall_response *response,
                                 kv_context *context) {
    if (part->has_varying_modulus) {
        KV_TRY(adjust_shear(behaviour, part, point, response, context));
    }
    for (size_t k = 0; k < PLY_POINTS; k++) {
        const double height = height_of(behaviour->section, part, k);
        const double volume = volume_at(behaviour->section, part, k);
        const double rate = rise_at(behaviour->section, point->heating.rate, height);
        kv_material_response at;
        KV_TRY(layer_respond(behaviour, part, k, point, &at, context));
        kv_sheet tangent = {0};
        for (size_t i = 0; i < PLANE; i++) {
            memcpy(tangent.plane[i], at.tangent[i], sizeof tangent.plane[i]);
        }
        add_resultants(part, at.stress, volume, height, response->force);
        add_stiffness(part, &tangent,
                      (double[3]){volume, volume * height, volume * height * height},
                      response->tangent);
        if (rate != 0) {
            add_heating(part, &tangent, rate, volume, height, response->force_rate);
        }
    }
    return KV_OK;
}

static void add_linear_heating(const behaviour *behaviour, kv_temperature temperature,
                               double *forces) {
    if (temperature.middle != 0 || temperature.difference != 0) {
        kv_add_scaled(KV_WALL_STRAINS, forces, temperature.middle, behaviour->per_degree[0]);
        kv_add_scaled(KV_WALL_STRAINS, forces, temperature.difference, behaviour->per_degree[1]);
    }
}

/* A face of the wall takes the layer that holds it; the middle, the one above a joint. */
static void note_faces(const behaviour *behaviour, const layer *part, const double below[PLANE],
                       const double above[PLANE], const double heights[2],
                       kv_wall_stresses *stresses) {
    const double thickness = behaviour->section->thickness;
    for (size_t face = 0; face < KV_FACES; face++) {
        const double nudge = face == KV_OUTER ? -1e-12 : 1e-12;
        const double height = thickness * ((double)face / 2 - 0.5 + nudge);
        if (heights[0] <= height && height < heights[1]) {
            const double blend = (height - heights[0]) / (heights[1] - heights[0]);
            kv_add_scaled(PLANE, stresses->stress[face], part->share * (1 - blend), below);
            kv_add_scaled(PLANE, stresses->stress[face], part->share * blend, above);
        }
    }
}

static kv_status note_layer(const behaviour *behaviour, const layer *part,
                            const kv_wall_point *point, kv_wall_stresses *stresses,
                            kv_context *context) {
    const size_t stride = part->laws[behaviour->elastic].linear ? PLY_POINTS - 1 : 1;
    double below[PLANE] = {0};
    double ratio_below = 0;
    for (size_t k = 0; k < PLY_POINTS; k += stride) {
        kv_material_response at;
        double stress[PLANE];
        KV_TRY(layer_respond(behaviour, part, k, point, &at, context));
        turn_back(part, at.stress, stress);
        if (kv_failure_ratio(&at.yielding) > kv_failure_ratio(&stresses->yielding)) {
            stresses->weakest_ply = part->ply + 1;
        }
        kv_yielding_include(&stresses->yielding, &at.yielding);
        if (k > 0) {
            const double heights[2] = {height_of(behaviour->section, part, k - stride),
                                       height_of(behaviour->section, part, k)};
            note_faces(behaviour, part, below, stress, heights, stresses);
            if (stride == 1) {
                stresses->plastic_fraction +=
                    part->share * (heights[1] - heights[0]) / behaviour->section->thickness *
                    kv_yielded_share(ratio_below, at.yielding.yield_ratio);
            }
        }
        memcpy(below, stress, sizeof below);
        ratio_below = at.yielding.yield_ratio;
    }
    return KV_OK;
}

kv_status laminate_respond(const void *data, const kv_wall_point *point, kv_wall_response *response,
                           kv_wall_stresses *stresses, kv_context *context) {
    const behaviour *behaviour = data;
    memcpy(response->tangent, behaviour->stiffness, sizeof behaviour->stiffness);
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        response->force[i] = kv_dot(KV_WALL_STRAINS, behaviour->stiffness[i], point->strain);
        response->force_rate[i] = 0;
    }
    add_linear_heating(behaviour, point->heating.now, response->force);
    add_linear_heating(behaviour, point->heating.rate, response->force_rate);
    if (stresses) {
        memset(stresses, 0, sizeof *stresses);
    }
    for (size_t i = 0; i < behaviour->section->layer_count; i++) {
        const layer *part = &behaviour->section->layers[i];
        if (!part->laws[behaviour->elastic].linear) {
            KV_TRY(integrate_layer(behaviour, part, point, response, context));
        }
        if (stresses) {
            KV_TRY(note_layer(behaviour, part, point, stresses, context));
        }
    }
    return KV_OK;
}
