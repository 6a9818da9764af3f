/* A wall of one material, in plane stress at every height.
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
#include "rule.h"

#include <kevalas/numeric.h>
#include <kevalas/sheet.h>

#include <math.h>
#include <string.h>

enum { PLANE = 3, TRANSVERSE = 2 };

typedef struct wall wall;

/* The wall with its yielding, or without. */
typedef struct behaviour {
    const wall *section;
    kv_law material;
    kv_wall_law law;
} behaviour;

struct wall {
    const kv_instance *material;
    double thickness[2]; /* at the two ends of the segment */
    kv_bulk bulk;
    wall_rule rule;
    kv_sheet sheet;
    double shear_factor;
    bool sees_site; /* its material has an `update` */
    bool has_varying_modulus;
    behaviour real;
    behaviour elastic;
};

static double thickness_at(const void *self, double position) {
    const wall *section = self;
    return section->thickness[0] + position * (section->thickness[1] - section->thickness[0]);
}

/* A linear temperature is the same as a stretch and a curvature in both directions. */
static void thermal_strain(const wall *section, kv_temperature temperature, double thickness,
                           double strain[KV_WALL_STRAINS]) {
    memset(strain, 0, KV_WALL_STRAINS * sizeof *strain);
    if (temperature.middle != 0 || temperature.difference != 0) {
        strain[KV_STRETCH_1] = section->bulk.expansion * temperature.middle;
        strain[KV_STRETCH_2] = section->bulk.cross_expansion * temperature.middle;
        strain[KV_BEND_1] = section->bulk.expansion * temperature.difference / thickness;
        strain[KV_BEND_2] = section->bulk.cross_expansion * temperature.difference / thickness;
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
    return find_modulus_share(&behaviour->material, 2, behaviour->section->sheet.plane[2][2],
                              point->trial, context, share);
}

static inline kv_status respond_at_height(const behaviour *behaviour, const kv_wall_point *point,
                                          const double *strain, double thickness, size_t index,
                                          kv_material_response *response, kv_context *context) {
    const double height = thickness * behaviour->section->rule.heights[index];
    const size_t first = index * behaviour->material.history_size;
    kv_material_point at = {.committed = point->committed + first, .trial = point->trial + first};
    for (size_t i = 0; i < PLANE; i++) {
        at.strain[i] = strain[i] + height * strain[KV_BEND_1 + i];
    }
    response->yielding = (kv_yielding){0};
    return behaviour->material.respond(behaviour->material.data, &at, response, context);
}

static void integrate_elastic(const wall *section, const double *strain, double thickness,
                              kv_wall_response *response) {
    const double inertia = thickness * thickness * thickness / 12;
    for (size_t i = 0; i < PLANE; i++) {
        const double *stiffness = section->sheet.plane[i];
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
    const wall_rule *rule = &behaviour->section->rule;
    const bool sees_site = behaviour->section->sees_site;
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
    const wall_rule *rule = &behaviour->section->rule;
    for (size_t face = 0; stresses && face < KV_FACES; face++) {
        kv_material_response layer;
        KV_TRY(respond_at_height(behaviour, point, strain, thickness, rule->faces[face], &layer,
                                 context));
        note_faces(rule, rule->faces[face], &layer, stresses);
    }
    return KV_OK;
}

static void add_transverse_shear(const wall *section, const double *strain, double thickness,
                                 kv_wall_response *response) {
    for (size_t i = 0; i < TRANSVERSE; i++) {
        double *row = &response->tangent[KV_SHEAR_13 + i][KV_SHEAR_13];
        kv_add_scaled(TRANSVERSE, row, section->shear_factor * thickness,
                      section->sheet.transverse[i]);
        response->force[KV_SHEAR_13 + i] = kv_dot(TRANSVERSE, row, &strain[KV_SHEAR_13]);
    }
}

static kv_status respond(const void *data, const kv_wall_point *point, kv_wall_response *response,
                         kv_wall_stresses *stresses, kv_context *context) {
    const behaviour *behaviour = data;
    const wall *section = behaviour->section;
    const double thickness = thickness_at(section, point->position);
    double strain[KV_WALL_STRAINS];
    thermal_strain(section, point->heating.now, thickness, strain);
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        strain[i] = point->strain[i] - strain[i];
    }
    memset(response, 0, sizeof *response);
    if (stresses) {
        memset(stresses, 0, sizeof *stresses);
    }
    double shear_share = 1;
    if (behaviour->material.linear) {
        integrate_elastic(section, strain, thickness, response);
        KV_TRY(read_elastic_faces(behaviour, point, strain, thickness, stresses, context));
    } else {
        if (section->has_varying_modulus) {
            KV_TRY(find_shear_share(behaviour, point, context, &shear_share));
        }
        KV_TRY(integrate_layers(behaviour, point, strain, thickness, response, stresses, context));
    }
    add_transverse_shear(section, strain, shear_share * thickness, response);

    if (point->heating.rate.middle != 0 || point->heating.rate.difference != 0) {
        thermal_strain(section, point->heating.rate, thickness, strain);
        for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
            response->force_rate[i] = -kv_dot(KV_WALL_STRAINS, response->tangent[i], strain);
        }
    }
    return KV_OK;
}

static void complete(const wall *section, behaviour *behaviour) {
    behaviour->section = section;
    behaviour->law =
        (kv_wall_law){.data = behaviour,
                      .history_size = section->rule.count * behaviour->material.history_size,
                      .respond = respond};
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    const kv_instance *material = kv_as_instance(kv_get(parameters, "material"));
    const kv_value *thickness = kv_get(parameters, "thickness");
    wall *section = KV_NEW(context, wall);
    for (size_t end = 0; end < 2; end++) {
        section->thickness[end] =
            kv_as_number(kv_kind(thickness) == KV_LIST ? kv_item(thickness, end) : thickness);
    }
    section->material = material;
    section->bulk = kv_material_bulk_of(material);
    section->sees_site = kv_material_traits_of(material)->update != NULL;
    section->has_varying_modulus = has_varying_modulus(material);
    section->shear_factor = kv_number(parameters, "shear_factor");

    KV_TRY(wall_rule_read(parameters, context, &section->rule));
    KV_TRY(kv_law_open(material, &kv_plane_stress, context, &section->real.material));
    KV_TRY(kv_law_open_elastic(material, &kv_plane_stress, context, &section->elastic.material));
    KV_TRY(kv_sheet_of_material(material, context, &section->sheet));
    complete(section, &section->real);
    complete(section, &section->elastic);
    *self = section;
    return KV_OK;
}

static double mass_at(const void *self, double position) {
    const wall *section = self;
    return section->bulk.density * thickness_at(self, position);
}

static bool expands(const void *self) {
    const wall *section = self;
    return !isnan(section->bulk.expansion);
}

static const kv_wall_law *law_of(const void *self, bool elastic) {
    const wall *section = self;
    return elastic || section->real.material.linear ? &section->elastic.law : &section->real.law;
}

static kv_solid_wall describe_solid(const void *self) {
    const wall *section = self;
    return (kv_solid_wall){section->material, section->rule.count, section->rule.heights,
                           section->rule.weights};
}

static const kv_section_wall wall_table = {thickness_at, mass_at, expands, law_of};
static const kv_section_solid solid_table = {describe_solid};

KV_PLUGIN(create, {KV_SECTION_WALL, &wall_table}, {KV_SECTION_SOLID, &solid_table});
