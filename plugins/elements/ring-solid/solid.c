/* Setting up a solid ring for a cell. */
#include "solid.h"

#include <kevalas/material_update.h>

#include <string.h>

static const kv_stress_space axisymmetric_stress = {4, {KV_11, KV_33, KV_13, KV_22}};
static const kv_stress_space without_hoop_stress = {3, {KV_11, KV_33, KV_13}};

static kv_status open_material(solid *element, const kv_element_setup *setup, bool plane_stress,
                               kv_context *context) {
    const kv_instance *section = setup->cell->section;
    const kv_section_solid *table =
        kv_instance_require(section, KV_SECTION_SOLID, "the element 'ring-solid'", context);
    if (!table) {
        return KV_INVALID;
    }
    element->wall = table->describe(kv_instance_self(section));
    element->bulk = kv_material_bulk_of(element->wall.material);
    element->sees_site = !setup->elastic && kv_material_traits_of(element->wall.material)->update;
    element->unsymmetric = kv_material_traits_of(element->wall.material)->unsymmetric;
    element->space = plane_stress ? without_hoop_stress : axisymmetric_stress;
    KV_TRY((setup->elastic ? kv_law_open_elastic : kv_law_open)(
        element->wall.material, &element->space, context, &element->law));
    return kv_law_stiffness(&element->law, context, element->stiffness);
}

static kv_status stack_layers(solid *element, kv_unknown *unknowns, kv_context *context) {
    element->layers = KV_ARRAY(context, layer, element->layer_count);
    for (size_t index = 0; index < element->layer_count; index++) {
        layer *next = &element->layers[index];
        double positions[4][2];
        for (size_t k = 0; k < 4; k++) {
            corner_position(&element->spines[k % 2], index + k / 2, positions[k]);
        }
        layer_create(positions, next);
        for (size_t k = 0; k < 4; k++) {
            if (positions[k][KV_R] < 0 ||
                !(layer_jacobian(next, k % 2 == 0 ? -1 : 1, k / 2 == 0 ? -1 : 1) > 0)) {
                return kv_reject(context, kv_instance_parameters(element->cell->section),
                                 "as a solid, the wall of '%s' overlaps itself or the axis near "
                                 "[%g, %g]: it is too thick for its curvature, or its elements are "
                                 "too short for a kink",
                                 element->cell->part, positions[k][KV_R], positions[k][KV_Z]);
            }
        }
        next->first_own_unknown = element->unknown_count;
        unknowns[element->unknown_count++] =
            (kv_unknown){"thinning", KV_INTERIOR, KV_ROTATION, false, false};
        unknowns[element->unknown_count++] =
            (kv_unknown){"necking", KV_INTERIOR, KV_ROTATION, false, element->layer_count == 1};
    }
    return KV_OK;
}

static const kv_station *list_stations(const solid *element, kv_context *context) {
    kv_station *stations = KV_ARRAY(context, kv_station, STATIONS);
    for (size_t s = 0; s < STATIONS; s++) {
        const kv_meridian_point at = kv_meridian_locate(element->cell, (double)s / 2);
        stations[s] =
            (kv_station){s == 1 ? KV_INTERIOR : s / 2, {at.position[KV_R], at.position[KV_Z]}};
    }
    return stations;
}

static kv_status prepare(const void *parameters, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    solid *element = KV_NEW(context, solid);
    element->cell = setup->cell;
    element->layer_count = kv_integer(parameters, "layers");
    element->finite = setup->large_displacements;
    element->pressure_on_faces = strcmp(kv_text(parameters, "pressure_on"), "faces") == 0;
    KV_TRY(open_material(element, setup, kv_flag(parameters, "plane_stress"), context));

    /* Two for each corner, and two for each layer. */
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, 6 * element->layer_count + 4);
    for (size_t end = 0; end < 2; end++) {
        spine_create(setup, end, element->layer_count, unknowns, &element->unknown_count, context,
                     &element->spines[end]);
    }
    KV_TRY(stack_layers(element, unknowns, context));
    layout->element = element;
    layout->loads_faces = element->pressure_on_faces || element->spines[0].wall.has_offset;
    layout->takes_offset = true;
    layout->unknown_count = element->unknown_count;
    layout->unknowns = unknowns;
    layout->history_size =
        element->layer_count * COLUMNS * element->wall.point_count * element->law.history_size;
    layout->quantity_count = QUANTITIES;
    layout->quantities = list_quantities(context);
    layout->station_count = STATIONS;
    layout->stations = list_stations(element, context);
    return KV_OK;
}

static void advise_mesh(const void *parameters, kv_mesh_request *request) {
    request->refinement = 5;
    request->least_slenderness = kv_number(parameters, "layers") > 1 ? 0 : 3;
    request->shortest = 0.1 / kv_number(parameters, "layers");
    request->shortest_at_kink = 0.6;
}

static const kv_element element = {prepare, advise_mesh};
static const kv_element_force force = {solid_respond};

KV_PLUGIN(NULL, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &force},
          {KV_ELEMENT_LARGE_FORCE, &force}, {KV_ELEMENT_LOAD, &solid_load},
          {KV_ELEMENT_INTERPOLATION, &solid_interpolation}, {KV_ELEMENT_RECOVERY, &solid_recovery},
          {KV_ELEMENT_SAMPLING, &solid_sampling});
