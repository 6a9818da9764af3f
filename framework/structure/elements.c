#include "structure/elements.h"

#include "structure/drilling.h"
#include "structure/hoop.h"
#include "structure/layouts.h"
#include "structure/materials.h"
#include "structure/structure.h"

#include <kevalas/beam.h>
#include <kevalas/equilibrium.h>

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

static kv_status find_type(structure *structure, const kv_instance *instance, kv_context *context,
                           const element_type **result) {
    for (size_t i = 0; i < structure->type_count; i++) {
        if (structure->types[i]->instance == instance) {
            *result = structure->types[i];
            return KV_OK;
        }
    }
    element_type *type = KV_NEW(context, element_type);
    type->instance = instance;
    type->base =
        kv_instance_require(type->instance, KV_ELEMENT, structure->problem->title, context);
    type->force = require_force(structure, type->instance, context);
    if (!type->base || !type->force || !serves_formulation(structure, type->instance, context)) {
        return KV_INVALID;
    }
    type->stability = kv_instance_query(type->instance, KV_ELEMENT_STABILITY);
    type->load = kv_instance_query(type->instance, KV_ELEMENT_LOAD);
    type->interpolation = kv_instance_query(type->instance, KV_ELEMENT_INTERPOLATION);
    type->sampling = kv_instance_query(type->instance, KV_ELEMENT_SAMPLING);
    type->recovery = kv_instance_query(type->instance, KV_ELEMENT_RECOVERY);
    *KV_APPEND(context, structure->types, structure->type_count) = type;
    *result = type;
    return KV_OK;
}

const void *element_stand_in(const structure *structure, const kv_instance *section) {
    for (size_t i = 0; i < structure->options.stand_in_count; i++) {
        if (structure->options.stand_ins[i].section->parameters == section->parameters) {
            return structure->options.stand_ins[i].description;
        }
    }
    return NULL;
}

static kv_status prepare_element(structure *structure, element *element, kv_context *context) {
    KV_TRY(find_type(structure, structure->chosen[element - structure->elements], context,
                     &element->type));
    const kv_element_setup setup = {.mesh = structure->mesh,
                                    .cell = element->cell,
                                    .large_displacements = structure->options.large_displacements,
                                    .elastic = structure->options.elastic,
                                    .formulation = structure->options.formulation,
                                    .hoopwise = structure->hoopwise,
                                    .surface = structure->options.surface,
                                    .turned = structure->turned,
                                    .pushed = structure->pushed,
                                    .stand_in =
                                        element_stand_in(structure, element->cell->section)};
    kv_element_layout *layout = &element->layout;
    KV_TRY(element->type->base->prepare(kv_instance_self(element->type->instance), &setup, context,
                                        layout));
    if (!element->type->recovery) {
        layout->station_count = 0;
        layout->quantity_count = 0;
    }
    layout->wave_terms = larger(layout->wave_terms, 1);
    KV_TRY(layout_check(structure, element, context));
    KV_TRY(layout_check_section(element, context));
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
    return KV_OK;
}
