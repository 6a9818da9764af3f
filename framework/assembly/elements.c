/* Meshing the model, and giving each cell its element. */
#include "assembly/system.h"

#include <kevalas/beam.h>
#include <kevalas/section.h>

#include <string.h>

static const kv_element_force *require_force(const kv_system *system, const kv_instance *instance,
                                             kv_context *context) {
    const char *title = system->problem->title;
    if (system->options.large_displacements) {
        return kv_instance_require(instance, KV_ELEMENT_LARGE_FORCE, title, context);
    }
    return kv_instance_require(instance, KV_ELEMENT_FORCE, title, context);
}

static bool serves_formulation(const kv_system *system, const kv_instance *instance,
                               kv_context *context) {
    const char *title = system->problem->title;
    if (system->options.formulation == KV_MODES) {
        return kv_instance_require(instance, KV_ELEMENT_STABILITY, title, context);
    }
    if (system->options.formulation == KV_HINGES) {
        return kv_instance_require(instance, KV_ELEMENT_HINGES, title, context);
    }
    return system->options.formulation == KV_STIFFNESS ||
           kv_instance_require(instance, KV_ELEMENT_EQUILIBRIUM, title, context);
}

static kv_status type_for_shape(kv_system *system, const char *shape, kv_context *context,
                                const element_type **result) {
    for (size_t i = 0; i < system->type_count; i++) {
        if (same_text(system->types[i]->shape, shape)) {
            *result = system->types[i];
            return KV_OK;
        }
    }
    element_type *type = KV_NEW(context, element_type);
    type->shape = shape;
    KV_TRY(problem_element(system->problem, shape, context, &type->instance));
    type->base = kv_instance_require(type->instance, KV_ELEMENT, system->problem->title, context);
    type->force = require_force(system, type->instance, context);
    if (!type->base || !type->force || !serves_formulation(system, type->instance, context)) {
        return KV_INVALID;
    }
    type->stability = kv_instance_query(type->instance, KV_ELEMENT_STABILITY);
    type->load = kv_instance_query(type->instance, KV_ELEMENT_LOAD);
    type->interpolation = kv_instance_query(type->instance, KV_ELEMENT_INTERPOLATION);
    type->recovery = kv_instance_query(type->instance, KV_ELEMENT_RECOVERY);
    *KV_APPEND(context, system->types, system->type_count) = type;
    *result = type;
    return KV_OK;
}

static void add_keys(kv_value *set, const kv_value *map) {
    for (size_t i = 0; i < kv_count(map); i++) {
        kv_put_flag(set, kv_key(kv_item(map, i)), true);
    }
}

static void find_disturbances(const kv_problem *problem, kv_mesh_request *request,
                              kv_context *context) {
    kv_value *places = kv_map_create(context);
    double *levels = NULL;
    add_keys(places, problem_get(problem, "supports"));
    add_keys(places, problem_get(problem, "springs"));
    const kv_value *loads = problem_get(problem, "loads");
    for (size_t load = 0; load < kv_count(loads); load++) {
        const kv_value *parts = kv_item(loads, load);
        for (size_t part = 0; part < kv_count(parts); part++) {
            const kv_value *at = kv_get(kv_item(parts, part), "at");
            for (size_t i = 0; i < kv_count(at); i++) {
                kv_put_flag(places, kv_as_text(kv_item(at, i)), true);
            }
            const kv_value *liquid = kv_get(kv_item(parts, part), "liquid");
            if (liquid) {
                *KV_APPEND(context, levels, request->level_count) = kv_number(liquid, "level");
            }
        }
    }
    request->disturbed = places;
    request->levels = levels;
    request->springs = problem_get(problem, "springs");
}

static kv_status make_mesh(kv_system *system, kv_context *context) {
    const kv_problem *problem = system->problem;
    const kv_instance *geometry = kv_as_instance(problem_get(problem, "geometry"));
    system->geometry = kv_instance_require(geometry, KV_GEOMETRY, problem->title, context);
    if (!system->geometry) {
        return KV_INVALID;
    }
    system->geometry_self = kv_instance_self(geometry);
    kv_mesh_request request = {.refinement = 1,
                               .least_slenderness = KV_LEAST_SLENDERNESS,
                               .plastic = !system->options.elastic,
                               .cuts = system->options.cuts,
                               .ignores_divisions = problem->is_restated,
                               .wavy = system->options.wavy,
                               .formulation = system->options.formulation,
                               .distortion = system->options.distortion,
                               .distortion_size = system->options.distortion_size,
                               .large_displacements = system->options.large_displacements};
    find_disturbances(problem, &request, context);
    const element_type *main_type = NULL;
    KV_TRY(type_for_shape(system, system->geometry->names->shape, context, &main_type));
    if (main_type->base->advise_mesh) {
        main_type->base->advise_mesh(kv_instance_self(main_type->instance), &request);
    }
    return mesh_build(geometry, &request, context, &system->mesh);
}

static const void *stand_in_for(const kv_system *system, const kv_instance *section) {
    for (size_t i = 0; i < system->options.stand_in_count; i++) {
        if (system->options.stand_ins[i].section == section) {
            return system->options.stand_ins[i].description;
        }
    }
    return NULL;
}

static kv_status prepare_element(kv_system *system, element *item, kv_context *context) {
    KV_TRY(type_for_shape(system, item->cell->shape, context, &item->type));
    const kv_element_setup setup = {.mesh = system->mesh,
                                    .cell = item->cell,
                                    .large_displacements = system->options.large_displacements,
                                    .elastic = system->options.elastic,
                                    .formulation = system->options.formulation,
                                    .hoopwise = system->hoopwise,
                                    .surface = system->options.surface,
                                    .turned = system->turned,
                                    .pushed = system->pushed,
                                    .stand_in = stand_in_for(system, item->cell->section)};
    kv_element_layout *layout = &item->layout;
    KV_TRY(
        item->type->base->prepare(kv_instance_self(item->type->instance), &setup, context, layout));
    if (!item->type->recovery) {
        layout->station_count = 0;
        layout->quantity_count = 0;
    }
    layout->wave_terms = larger(layout->wave_terms, 1);
    KV_TRY(layout_check(system, item, context));
    item->first_local = system->local_count;
    item->first_history = system->history_size;
    item->first_station = system->info.station_count;
    item->first_value = system->value_count;
    system->local_count += layout->unknown_count;
    system->history_size += layout->history_size;
    system->info.station_count += layout->station_count;
    system->value_count += layout->station_count * layout->quantity_count;
    system->largest_element = larger(system->largest_element, layout->unknown_count);
    return KV_OK;
}

static kv_status check_choice_is_used(const kv_system *system, kv_context *context) {
    const kv_instance *chosen = system->problem->element;
    for (size_t i = 0; i < system->type_count; i++) {
        if (!chosen || system->types[i]->instance == chosen) {
            return KV_OK;
        }
    }
    return kv_reject(context, kv_instance_parameters(chosen),
                     "the element '%s' does not take this geometry's cells, whose shape is '%s'",
                     kv_instance_type(chosen), system->geometry->names->shape);
}

static bool moves_hoopwise(const kv_system *system, const kv_value *vector,
                           const char *const *unknowns) {
    for (size_t i = 0; i < kv_count(vector) && unknowns[i]; i++) {
        if (kv_number_at(vector, i) != 0 && is_hoopwise(system, unknowns[i])) {
            return true;
        }
    }
    return false;
}

static bool acts_hoopwise(const kv_system *system, const kv_value *part) {
    const kv_geometry_names *names = system->geometry->names;
    const kv_value *displacement = kv_get(part, "displacement");
    bool acts = moves_hoopwise(system, kv_get(part, "force"), names->translations) ||
                moves_hoopwise(system, kv_get(part, "moment"), names->rotations);
    for (size_t i = 0; i < kv_count(displacement); i++) {
        acts = acts || is_hoopwise(system, kv_key(kv_item(displacement, i)));
    }
    return acts;
}

static bool reads_hoopwise(const kv_system *system, const kv_value *written) {
    const char *name =
        kv_kind(written) == KV_TEXT ? kv_as_text(written) : kv_text(written, "quantity");
    const char *dot = strrchr(name, '.');
    return is_hoopwise(system, dot ? dot + 1 : name);
}

static bool model_asks_for_hoopwise(const kv_system *system) {
    const kv_value *loads = problem_get(system->problem, "loads");
    const kv_value *probes = problem_get(system->problem, "probes");
    bool asks = false;
    for (size_t load = 0; load < kv_count(loads); load++) {
        const kv_value *parts = kv_item(loads, load);
        for (size_t i = 0; system->problem->roles[load] != KV_LOAD_UNUSED && i < kv_count(parts);
             i++) {
            asks = asks || acts_hoopwise(system, kv_item(parts, i));
        }
    }
    for (size_t i = 0; i < kv_count(probes); i++) {
        asks = asks || reads_hoopwise(system, kv_item(probes, i));
    }
    return asks;
}

/* Gives the first element that lacks the hoopwise unknowns, or NULL. */
static kv_status prepare_all(kv_system *system, kv_context *context, const element **lacking) {
    system->elements = KV_ARRAY(context, element, system->element_count);
    system->local_count = 0;
    system->history_size = 0;
    system->value_count = 0;
    system->info.station_count = 0;
    *lacking = NULL;
    for (size_t i = 0; i < system->element_count && !*lacking; i++) {
        system->elements[i].cell = &system->mesh->cells[i];
        KV_TRY(prepare_element(system, &system->elements[i], context));
        *lacking = system->elements[i].layout.lacks_hoopwise ? &system->elements[i] : NULL;
    }
    return KV_OK;
}

kv_status elements_create(kv_system *system, kv_context *context) {
    if (!system->mesh) {
        KV_TRY(make_mesh(system, context));
    }
    system->element_count = system->mesh->cell_count;
    system->info.element_count = system->element_count;
    system->hoopwise = system->hoopwise || model_asks_for_hoopwise(system);
    idle_mark_nodes(system, context);
    const element *lacking = NULL;
    KV_TRY(prepare_all(system, context, &lacking));
    if (lacking && !system->hoopwise) {
        system->hoopwise = true;
        KV_TRY(prepare_all(system, context, &lacking));
    }
    if (lacking) {
        return kv_reject(
            context, kv_instance_parameters(lacking->cell->section),
            "this wall twists when it is stretched or bent, and the element '%s' cannot twist",
            kv_instance_type(lacking->type->instance));
    }
    warn_of_ignored_yielding(system, context);
    return check_choice_is_used(system, context);
}
