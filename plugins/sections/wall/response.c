/* The resultants of a wall of one material, in plane stress at every height.
 *
 * Strains vary linearly through the thickness, which is taken as small beside the radii of
 * curvature. With the stretch e, the curvature k, and the law's stress s and tangent C at the
 * heights z of a rule with the weights w:
 *
 *     N = sum of w s(e + z k)     M = sum of w z s(e + z k)     D = sum of w [C, z C; z C, z^2 C]
 *
 * Transverse shear stays elastic, with the modulus that the middle of the wall has there and then.
 */
#include "material_sites.h"
#include "wall.h"

#include <kevalas/numeric.h>

#include <string.h>

enum { PLANE = 3, TRANSVERSE = 2 };

/* A linear temperature is the same as a stretch and a curvature in both directions. */
static void thermal_strain(const makeup *makeup, kv_temperature temperature, double thickness,
                           double strain[KV_WALL_STRAINS]) {
    memset(strain, 0, KV_WALL_STRAINS * sizeof *strain);
    if (temperature.middle != 0 || temperature.difference != 0) {
        strain[KV_STRETCH_1] = makeup->bulk.expansion * temperature.middle;
        strain[KV_STRETCH_2] = makeup->bulk.cross_expansion * temperature.middle;
        strain[KV_BEND_1] = makeup->bulk.expansion * temperature.difference / thickness;
        strain[KV_BEND_2] = makeup->bulk.cross_expansion * temperature.difference / thickness;
    }
}

static void tell_site(const kv_wall_point *point, double height, kv_context *context) {
    kv_site *site = kv_context_site(context);
    site->height = height;
    site->temperature_rise = point->heating.now.middle + height * point->heating.now.difference;
}

static kv_status find_shear_share(const behaviour *behaviour, const kv_wall_point *point,
                                  kv_context *context, double *share) {
    tell_site(point, 0, context);
    return find_modulus_share(behaviour->material, 2, behaviour->makeup->sheet.plane[2][2],
                              point->trial, context, share);
}

static inline kv_status respond_at_height(const behaviour *behaviour, const kv_wall_point *point,
                                          const double *strain, double thickness, size_t index,
                                          kv_material_response *response, kv_context *context) {
    const double height = thickness * behaviour->makeup->rule.heights[index];
    const size_t first = index * behaviour->material->history_size;
    kv_material_point at = {.committed = point->committed + first, .trial = point->trial + first};
    for (size_t i = 0; i < PLANE; i++) {
        at.strain[i] = strain[i] + height * strain[KV_BEND_1 + i];
    }
    response->yielding = (kv_yielding){0};
    return behaviour->material->respond(behaviour->material->data, &at, response, context);
}

static void integrate_elastic(const makeup *makeup, const double *strain, double thickness,
                              kv_wall_response *response) {
    const double inertia = thickness * thickness * thickness / 12;
    for (size_t i = 0; i < PLANE; i++) {
        const double *stiffness = makeup->sheet.plane[i];
        response->force[i] = thickness * kv_dot(PLANE, stiffness, strain);
        response->force[KV_BEND_1 + i] = inertia * kv_dot(PLANE, stiffness, &strain[KV_BEND_1]);
        kv_add_scaled(PLANE, response->tangent[i], thickness, stiffness);
        kv_add_scaled(PLANE, &response->tangent[KV_BEND_1 + i][KV_BEND_1], inertia, stiffness);
    }
}

static void add_layer(const kv_material_response *layer, double weight, double height,
                      kv_wall_response *response) {
    for (size_t i = 0; i < PLANE; i++) {
        response->force[i] += weight * layer->stress[i];
        response->force[KV_BEND_1 + i] += weight * height * layer->stress[i];
        for (size_t j = 0; j < PLANE; j++) {
            const double stiffness = weight * layer->tangent[i][j];
            response->tangent[i][j] += stiffness;
            response->tangent[i][KV_BEND_1 + j] += stiffness * height;
            response->tangent[KV_BEND_1 + i][j] += stiffness * height;
            response->tangent[KV_BEND_1 + i][KV_BEND_1 + j] += stiffness * height * height;
        }
    }
}

static void note_faces(const wall_rule *rule, size_t index, const kv_material_response *layer,
                       kv_wall_stresses *stresses) {
    for (size_t face = 0; face < KV_FACES; face++) {
        if (rule->faces[face] == index) {
            memcpy(stresses->stress[face], layer->stress, sizeof stresses->stress[face]);
        }
    }
    kv_yielding_include(&stresses->yielding, &layer->yielding);
}

static kv_status integrate_layers(const behaviour *behaviour, const kv_wall_point *point,
                                  const double *strain, double thickness,
                                  kv_wall_response *response, kv_wall_stresses *stresses,
                                  kv_context *context) {
    const wall_rule *rule = &behaviour->makeup->rule;
    const bool sees_site = behaviour->makeup->sees_site;
    double ratio_below = 0;
    for (size_t k = 0; k < rule->count; k++) {
        kv_material_response layer;
        if (sees_site) {
            tell_site(point, rule->heights[k], context);
        }
        KV_TRY(respond_at_height(behaviour, point, strain, thickness, k, &layer, context));
        add_layer(&layer, thickness * rule->weights[k], thickness * rule->heights[k], response);
        if (stresses) {
            const double depth = k > 0 ? rule->heights[k] - rule->heights[k - 1] : 0;
            note_faces(rule, k, &layer, stresses);
            stresses->plastic_fraction +=
                depth * kv_yielded_share(ratio_below, layer.yielding.yield_ratio);
            ratio_below = layer.yielding.yield_ratio;
        }
    }
    return KV_OK;
}

static kv_status read_elastic_faces(const behaviour *behaviour, const kv_wall_point *point,
                                    const double *strain, double thickness,
                                    kv_wall_stresses *stresses, kv_context *context) {
    const wall_rule *rule = &behaviour->makeup->rule;
    for (size_t face = 0; stresses && face < KV_FACES; face++) {
        kv_material_response layer;
        KV_TRY(respond_at_height(behaviour, point, strain, thickness, rule->faces[face], &layer,
                                 context));
        note_faces(rule, rule->faces[face], &layer, stresses);
    }
    return KV_OK;
}

static void add_transverse_shear(const makeup *makeup, const double *strain, double thickness,
                                 kv_wall_response *response) {
    for (size_t i = 0; i < TRANSVERSE; i++) {
        double *row = &response->tangent[KV_SHEAR_13 + i][KV_SHEAR_13];
        kv_add_scaled(TRANSVERSE, row, makeup->shear_factor * thickness,
                      makeup->sheet.transverse[i]);
        response->force[KV_SHEAR_13 + i] = kv_dot(TRANSVERSE, row, &strain[KV_SHEAR_13]);
    }
}

kv_status wall_respond(const void *data, const kv_wall_point *point, kv_wall_response *response,
                       kv_wall_stresses *stresses, kv_context *context) {
    const behaviour *behaviour = data;
    const makeup *makeup = behaviour->makeup;
    const double thickness = wall_thickness(behaviour->section, point->position);
    if (!(thickness > 0)) {
        return wall_reject_gap(behaviour->section, point->position, context);
    }
    double strain[KV_WALL_STRAINS];
    thermal_strain(makeup, point->heating.now, thickness, strain);
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        strain[i] = point->strain[i] - strain[i];
    }
    memset(response, 0, sizeof *response);
    if (stresses) {
        memset(stresses, 0, sizeof *stresses);
    }
    double shear_share = 1;
    if (behaviour->material->linear) {
        integrate_elastic(makeup, strain, thickness, response);
        KV_TRY(read_elastic_faces(behaviour, point, strain, thickness, stresses, context));
    } else {
        if (makeup->has_varying_modulus) {
            KV_TRY(find_shear_share(behaviour, point, context, &shear_share));
        }
        KV_TRY(integrate_layers(behaviour, point, strain, thickness, response, stresses, context));
    }
    add_transverse_shear(makeup, strain, shear_share * thickness, response);

    if (point->heating.rate.middle != 0 || point->heating.rate.difference != 0) {
        thermal_strain(makeup, point->heating.rate, thickness, strain);
        for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
            response->force_rate[i] = -kv_dot(KV_WALL_STRAINS, response->tangent[i], strain);
        }
    }
    return KV_OK;
}

/* The stress along the fibres is linear through the wall, so it peaks at a face. */
kv_status wall_report_fibres(const void *data, const kv_wall_point *point, double *values,
                             kv_context *context) {
    const behaviour *behaviour = data;
    kv_wall_response response;
    kv_wall_stresses stresses = {0};
    KV_TRY(wall_respond(data, point, &response, &stresses, context));
    for (size_t face = 0; face < KV_FACES; face++) {
        note_fibre_ratio(fibre_ratio(behaviour->makeup->fibres, stresses.stress[face][0]), 1,
                         values);
    }
    return KV_OK;
}
