#include "structure/meshing.h"

#include "model/placement.h"
#include "structure/couplings.h"
#include "structure/element_choice.h"
#include "structure/kinks.h"

#include <kevalas/section.h>

#include <math.h>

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
    constraints_list_places(&model->constraints, places);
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
    request->supports = kv_get(model->root, "supports");
    request->springs = kv_get(model->root, "springs");
}

static kv_mesh_request plain_request(const structure *structure, kv_context *context) {
    const kv_system_options *options = &structure->options;
    kv_mesh_request request = {.refinement = 1,
                               .least_slenderness = KV_LEAST_SLENDERNESS,
                               .plastic = !options->elastic,
                               .cuts = options->cuts,
                               .ignores_divisions = structure->problem->is_restated,
                               .wavy = options->wavy,
                               .formulation = options->formulation,
                               .distortion = options->distortion,
                               .distortion_size = options->distortion_size,
                               .large_displacements = options->large_displacements};
    find_disturbances(structure->model, &request, context);
    return request;
}

static kv_mesh_request advice_of(const kv_instance *element, kv_mesh_request request) {
    const kv_element *table = kv_instance_query(element, KV_ELEMENT);
    if (table && table->advise_mesh) {
        table->advise_mesh(kv_instance_self(element), &request);
    }
    return request;
}

/* The mesh must suit the most demanding element. Members stay whole only where theirs wants that.
 */
static kv_mesh_request combine_advice(const structure *structure, const kv_mesh_request *plain,
                                      kv_context *context) {
    kv_value *whole_parts = kv_map_create(context);
    kv_mesh_request combined = *plain;
    bool is_first = true;
    for (size_t c = 0; c < structure->mesh->cell_count; c++) {
        const kv_cell *cell = &structure->mesh->cells[c];
        if (!same_text(cell->shape, structure->mesh->names->shape)) {
            continue;
        }
        const kv_mesh_request own = advice_of(structure->chosen[c], *plain);
        if (own.keeps_members_whole) {
            kv_put_flag(whole_parts, cell->part, true);
        }
        combined = is_first ? own : combined;
        combined.refinement = fmax(combined.refinement, own.refinement);
        combined.shortest = fmax(combined.shortest, own.shortest);
        combined.shortest_at_kink = fmax(combined.shortest_at_kink, own.shortest_at_kink);
        combined.least_slenderness = fmax(combined.least_slenderness, own.least_slenderness);
        combined.keeps_members_whole &= own.keeps_members_whole;
        is_first = false;
    }
    combined.whole_parts = whole_parts;
    return combined;
}

static bool has_other_elements(const structure *structure, const kv_instance *usual) {
    for (size_t c = 0; c < structure->mesh->cell_count; c++) {
        if (structure->chosen[c] != usual &&
            same_text(structure->mesh->cells[c].shape, structure->mesh->names->shape)) {
            return true;
        }
    }
    return false;
}

static kv_status mesh_and_choose(structure *structure, element_chooser *chooser,
                                 const kv_mesh_request *request, kv_context *context) {
    KV_TRY(mesh_build(structure->model->geometry, request, context, &structure->mesh));
    KV_TRY(placement_complete(structure->mesh, context));
    return elements_choose(chooser, structure->mesh, &structure->chosen);
}

/* Places and sections are known only from a mesh, so a model is meshed twice if it has several
 * elements, or something that varies along a line. */
kv_status meshing_run(structure *structure, kv_context *context) {
    const kv_geometry *geometry = kv_instance_require(structure->model->geometry, KV_GEOMETRY,
                                                      structure->problem->title, context);
    if (!geometry) {
        return KV_INVALID;
    }
    element_chooser *chooser = element_chooser_create(structure->problem, context);
    const kv_mesh_request plain = plain_request(structure, context);
    const kv_instance *usual = kv_as_instance(kv_get(structure->problem->elements, "all"));
    KV_TRY(usual && !structure->problem->is_restated
               ? KV_OK
               : element_choose_for_shape(chooser, geometry->names->shape, &usual));
    kv_mesh_request request = advice_of(usual, plain);
    KV_TRY(mesh_and_choose(structure, chooser, &request, context));
    const bool is_mixed = has_other_elements(structure, usual);
    request = is_mixed ? combine_advice(structure, &plain, context) : request;
    KV_TRY(kinks_find(structure->mesh, &structure->model->loads, &request, context));
    if (is_mixed || request.kinks) {
        KV_TRY(mesh_and_choose(structure, chooser, &request, context));
    }
    return couplings_add_points(&structure->model->constraints, structure->mesh, context);
}
