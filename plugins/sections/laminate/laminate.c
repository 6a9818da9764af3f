/* Reading a laminate, and the stresses in its plies. */
#include "laminate.h"

#include "material_sites.h"

#include <kevalas/numeric.h>

#include <math.h>

enum { PLY_FACES = 2, PER_PLY = PLANE * PLY_FACES };

static kv_status add_layer(laminate *section, const kv_instance *material, layer placed,
                           kv_context *context) {
    layer *part = KV_APPEND(context, section->layers, section->layer_count);
    *part = placed;
    part->bulk = kv_material_bulk_of(material);
    part->sees_site = kv_material_traits_of(material)->update != NULL;
    part->has_varying_modulus = has_varying_modulus(material);
    KV_TRY(kv_sheet_of_material(material, context, &part->sheet));
    KV_TRY(kv_law_open(material, &kv_plane_stress, context, &part->laws[false]));
    KV_TRY(kv_law_open_elastic(material, &kv_plane_stress, context, &part->laws[true]));
    size_t *history_size = &section->behaviours[false].law.history_size;
    part->first_history = *history_size;
    *history_size += PLY_POINTS * part->laws[false].history_size;
    return KV_OK;
}

static kv_status read_plies(const kv_value *parameters, laminate *section, kv_context *context) {
    const kv_value *plies = kv_get(parameters, "plies");
    section->ply_count = kv_count(plies);
    for (size_t i = 0; i < kv_count(plies); i++) {
        section->thickness += kv_number(kv_item(plies, i), "thickness");
    }
    double bottom = -section->thickness / 2;
    for (size_t i = 0; i < kv_count(plies); i++) {
        const kv_value *ply = kv_item(plies, i);
        const kv_value *material = kv_get(kv_get(ply, "material") ? ply : parameters, "material");
        if (!material) {
            return kv_reject(context, ply, "neither this ply nor its laminate names a 'material'");
        }
        const bool balanced = kv_flag(ply, "balanced");
        layer placed = {.ply = i,
                        .middle = bottom + kv_number(ply, "thickness") / 2,
                        .thickness = kv_number(ply, "thickness"),
                        .share = balanced ? 0.5 : 1,
                        .turn = kv_turn_by(kv_number(ply, "angle"))};
        KV_TRY(add_layer(section, kv_as_instance(material), placed, context));
        if (balanced) {
            placed.turn = kv_turn_by(-kv_number(ply, "angle"));
            KV_TRY(add_layer(section, kv_as_instance(material), placed, context));
        }
        bottom += placed.thickness;
    }
    return KV_OK;
}

static const kv_quantity *name_ply_stresses(size_t ply_count, kv_context *context) {
    static const char *const components[PLANE] = {"fiber", "transverse", "shear"};
    kv_quantity *quantities = KV_ARRAY(context, kv_quantity, PER_PLY * ply_count);
    for (size_t ply = 0; ply < ply_count; ply++) {
        for (size_t i = 0; i < PLANE; i++) {
            const char *name = kv_format(context, "ply%zu_%s_stress", ply + 1, components[i]);
            kv_quantity *faces = &quantities[PER_PLY * ply + PLY_FACES * i];
            faces[0] = (kv_quantity){name, "inner", "stress"};
            faces[1] = (kv_quantity){name, "outer", "stress"};
        }
    }
    return quantities;
}

/* Of the two directions of a balanced ply, the larger stress counts. */
static kv_status report_ply_stresses(const void *data, const kv_wall_point *point, double *values,
                                     kv_context *context) {
    const behaviour *behaviour = data;
    for (size_t i = 0; i < behaviour->section->layer_count; i++) {
        const layer *part = &behaviour->section->layers[i];
        for (size_t face = 0; face < PLY_FACES; face++) {
            kv_material_response at;
            KV_TRY(layer_respond(behaviour, part, face * (PLY_POINTS - 1), point, &at, context));
            for (size_t k = 0; k < PLANE; k++) {
                double *value = &values[PER_PLY * part->ply + PLY_FACES * k + face];
                *value = fabs(at.stress[k]) > (1 + 1e-9) * fabs(*value) ? at.stress[k] : *value;
            }
        }
    }
    return KV_OK;
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    laminate *section = KV_NEW(context, laminate);
    KV_TRY(read_plies(parameters, section, context));
    section->shear_factor = kv_number(parameters, "shear_factor");
    kv_halves_rule(PLY_POINTS, section->heights, section->weights);
    const kv_quantity *quantities = name_ply_stresses(section->ply_count, context);
    for (size_t elastic = 0; elastic < 2; elastic++) {
        behaviour *behaviour = &section->behaviours[elastic];
        behaviour_prepare(section, elastic, behaviour);
        behaviour->law.data = behaviour;
        behaviour->law.respond = laminate_respond;
        behaviour->law.quantity_count = PER_PLY * section->ply_count;
        behaviour->law.quantities = quantities;
        behaviour->law.report = report_ply_stresses;
    }
    *self = section;
    return KV_OK;
}

static double thickness_at(const void *self, double position) {
    (void)position;
    const laminate *section = self;
    return section->thickness;
}

static double mass_at(const void *self, double position) {
    (void)position;
    const laminate *section = self;
    double mass = 0;
    for (size_t i = 0; i < section->layer_count; i++) {
        const layer *part = &section->layers[i];
        mass += part->bulk.density * part->share * part->thickness;
    }
    return mass;
}

static bool expands(const void *self) {
    const laminate *section = self;
    return !isnan(section->behaviours[true].per_degree[0][0]);
}

static const kv_wall_law *law_of(const void *self, bool elastic) {
    const laminate *section = self;
    return &section->behaviours[elastic].law;
}

static const kv_section_wall wall = {thickness_at, mass_at, expands, law_of};

KV_PLUGIN(create, {KV_SECTION_WALL, &wall});
