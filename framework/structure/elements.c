#include "structure/elements.h"

#include "structure/drilling.h"
#include "structure/hoop.h"
#include "structure/layouts.h"
#include "structure/materials.h"
#include "structure/structure.h"

#include <kevalas/beam.h>
#include <kevalas/section.h>

#include <string.h>

static const kv_element_force *require_force(const structure *structure,
                                             const kv_instance *instance, kv_context *context) {
    const char *title = structure->problem->title;
    if (structure->options.large_displacements) {
        return kv_instance_require(instance, KV_ELEMENT_LARGE_FORCE, title, context);
    }
    return kv_instance_require(instance, KV_ELEMENT_FORCE, title, context);
}

static bool serves_formulation(const structure *structure, const kv_instance *instance,
                               kv_context *context) {
    const char *title = structure->problem->title;
    if (structure->options.formulation == KV_MODES) {
        return kv_instance_require(instance, KV_ELEMENT_STABILITY, title, context);
    }
    if (structure->options.formulation == KV_HINGES) {
        return kv_instance_require(instance, KV_ELEMENT_HINGES, title, context);
    }
    return structure->options.formulation == KV_STIFFNESS ||
           kv_instance_require(instance, KV_ELEMENT_EQUILIBRIUM, title, context);
}

static kv_status type_for_shape(structure *structure, const char *shape, kv_context *context,
                                const element_type **result) {
    for (size_t i = 0; i < structure->type_count; i++) {
        if (same_text(structure->types[i]->shape, shape)) {
            *result = structure->types[i];
            return KV_OK;
        }
    }
    element_type *type = KV_NEW(context, element_type);
    type->shape = shape;
    KV_TRY(problem_element(structure->problem, shape, context, &type->instance));
    type->base =
        kv_instance_require(type->instance, KV_ELEMENT, structure->problem->title, context);
    type->force = require_force(structure, type->instance, context);
    if (!type->base || !type->force || !serves_formulation(structure, type->instance, context)) {
        return KV_INVALID;
    }
    type->stability = kv_instance_query(type->instance, KV_ELEMENT_STABILITY);
    type->load = kv_instance_query(type->instance, KV_ELEMENT_LOAD);
    type->interpolation = kv_instance_query(type->instance, KV_ELEMENT_INTERPOLATION);
    type->recovery = kv_instance_query(type->instance, KV_ELEMENT_RECOVERY);
    *KV_APPEND(context, structure->types, structure->type_count) = type;
    *result = type;
    return KV_OK;
}

static void add_places(kv_value *set, const restraint_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        kv_put_flag(set, list->places[i].where->key, true);
    }
}

static void find_disturbances(const model *model, kv_mesh_request *request, kv_context *context) {
    kv_value *places = kv_map_create(context);
    double *levels = NULL;
    add_places(places, &model->supports);
    add_places(places, &model->springs);
    for (size_t i = 0; i < model->loads.part_count; i++) {
        const load_part *part = &model->loads.parts[i];
        for (size_t k = 0; k < kv_count(part->places); k++) {
            kv_put_flag(places, kv_as_text(kv_item(part->places, k)), true);
        }
        if (part->kind == LOAD_LIQUID) {
            *KV_APPEND(context, levels, request->level_count) = part->level;
        }
    }
    request->disturbed = places;
    request->levels = levels;
    request->springs = kv_get(model->root, "springs");
}

static kv_status make_mesh(structure *structure, kv_context *context) {
    const kv_problem *problem = structure->problem;
    const kv_geometry *geometry =
        kv_instance_require(structure->model->geometry, KV_GEOMETRY, problem->title, context);
    if (!geometry) {
        return KV_INVALID;
    }
    kv_mesh_request request = {.refinement = 1,
                               .least_slenderness = KV_LEAST_SLENDERNESS,
                               .plastic = !structure->options.elastic,
                               .cuts = structure->options.cuts,
                               .ignores_divisions = problem->is_restated,
                               .wavy = structure->options.wavy,
                               .formulation = structure->options.formulation,
                               .distortion = structure->options.distortion,
                               .distortion_size = structure->options.distortion_size,
                               .large_displacements = structure->options.large_displacements};
    find_disturbances(structure->model, &request, context);
    const element_type *main_type = NULL;
    KV_TRY(type_for_shape(structure, geometry->names->shape, context, &main_type));
    if (main_type->base->advise_mesh) {
        main_type->base->advise_mesh(kv_instance_self(main_type->instance), &request);
    }
    return mesh_build(structure->model->geometry, &request, context, &structure->mesh);
}

static const void *stand_in_for(const structure *structure, const kv_instance *section) {
    for (size_t i = 0; i < structure->options.stand_in_count; i++) {
        if (structure->options.stand_ins[i].section == section) {
            return structure->options.stand_ins[i].description;
        }
    }
    return NULL;
}

static kv_status prepare_element(structure *structure, element *element, kv_context *context) {
    KV_TRY(type_for_shape(structure, element->cell->shape, context, &element->type));
    const kv_element_setup setup = {.mesh = structure->mesh,
                                    .cell = element->cell,
                                    .large_displacements = structure->options.large_displacements,
                                    .elastic = structure->options.elastic,
                                    .formulation = structure->options.formulation,
                                    .hoopwise = structure->hoopwise,
                                    .surface = structure->options.surface,
                                    .turned = structure->turned,
                                    .pushed = structure->pushed,
                                    .stand_in = stand_in_for(structure, element->cell->section)};
    kv_element_layout *layout = &element->layout;
    KV_TRY(element->type->base->prepare(kv_instance_self(element->type->instance), &setup, context,
                                        layout));
    if (!element->type->recovery) {
        layout->station_count = 0;
        layout->quantity_count = 0;
    }
    layout->wave_terms = larger(layout->wave_terms, 1);
    KV_TRY(layout_check(structure, element, context));
    KV_TRY(materials_attach(structure, element, context));
    structure->longest_history = larger(structure->longest_history, layout->history_size);
    element->first_local = structure->local_count;
    element->first_history = structure->history_size;
    element->first_station = structure->station_count;
    element->first_value = structure->value_count;
    structure->local_count += layout->unknown_count;
    structure->history_size += layout->history_size;
    structure->station_count += layout->station_count;
    structure->value_count += layout->station_count * layout->quantity_count;
    structure->largest_element = larger(structure->largest_element, layout->unknown_count);
    return KV_OK;
}

static kv_status check_choice_is_used(const structure *structure, kv_context *context) {
    const kv_instance *chosen = structure->problem->element;
    for (size_t i = 0; i < structure->type_count; i++) {
        if (!chosen || structure->types[i]->instance == chosen) {
            return KV_OK;
        }
    }
    return kv_reject(context, kv_instance_parameters(chosen),
                     "the element '%s' does not take this geometry's cells, whose shape is '%s'",
                     kv_instance_type(chosen), structure->mesh->names->shape);
}

/* Gives the first element that lacks the hoopwise unknowns, or NULL. */
static kv_status prepare_all(structure *structure, kv_context *context, const element **lacking) {
    structure->elements = KV_ARRAY(context, element, structure->element_count);
    structure->local_count = 0;
    structure->history_size = 0;
    structure->value_count = 0;
    structure->station_count = 0;
    *lacking = NULL;
    for (size_t i = 0; i < structure->element_count && !*lacking; i++) {
        structure->elements[i].cell = &structure->mesh->cells[i];
        KV_TRY(prepare_element(structure, &structure->elements[i], context));
        *lacking = structure->elements[i].layout.lacks_hoopwise ? &structure->elements[i] : NULL;
    }
    return KV_OK;
}

kv_status elements_create(structure *structure, kv_context *context) {
    if (!structure->mesh) {
        KV_TRY(make_mesh(structure, context));
    }
    structure->element_count = structure->mesh->cell_count;
    structure->hoopwise = structure->hoopwise || model_moves_hoopwise(structure);
    drilling_mark_nodes(structure, context);
    const element *lacking = NULL;
    KV_TRY(prepare_all(structure, context, &lacking));
    if (lacking && !structure->hoopwise) {
        structure->hoopwise = true;
        KV_TRY(prepare_all(structure, context, &lacking));
    }
    if (lacking) {
        return kv_reject(
            context, kv_instance_parameters(lacking->cell->section),
            "this wall twists when it is stretched or bent, and the element '%s' cannot twist",
            kv_instance_type(lacking->type->instance));
    }
    warn_of_ignored_yielding(structure, context);
    return check_choice_is_used(structure, context);
}
