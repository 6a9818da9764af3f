#include "structure/materials.h"

#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>

material_site *site_enter(const structure *structure, const element *element,
                          const kv_element_state *state, period period, kv_context *context) {
    const kv_cell *cell = element->cell;
    material_site *site = context_site(context);
    *site = (material_site){
        .view = {.temperature_rise = state->heating.now.middle, .height = NAN, .station = KV_NONE},
        .time = period.end,
        .time_step = period.length,
        .history = state->trial,
        .history_size = element->layout.history_size};
    for (size_t i = 0; i < cell->node_count; i++) {
        kv_add_scaled(3, site->view.position, 1 / (double)cell->node_count,
                      structure->mesh->nodes[cell->nodes[i]].position);
    }
    return site;
}

void site_leave(material_site *site) {
    *site = (material_site){0};
}

/* ---- Finding the materials ---- */

static void add_material(material_set *set, const kv_instance *material, kv_context *context) {
    for (size_t i = 0; i < set->count; i++) {
        if (set->materials[i] == material) {
            return;
        }
    }
    *KV_APPEND(context, set->materials, set->count) = material;
    set->is_monitored |= material->is_monitored;
    set->any.update = set->any.update ? set->any.update : material->traits.update;
    set->any.unsymmetric |= material->traits.unsymmetric;
    set->any.depends_on_time |= material->traits.depends_on_time;
    set->any.depends_on_temperature |= material->traits.depends_on_temperature;
    set->any.depends_on_position |= material->traits.depends_on_position;
}

static void collect(material_set *set, const kv_value *parameters, kv_context *context) {
    for (size_t i = 0; i < kv_count(parameters); i++) {
        const kv_value *item = kv_item(parameters, i);
        const kv_instance *plugin = kv_as_instance(item);
        if (plugin && same_text(plugin->manifest->kind, "material")) {
            add_material(set, plugin, context);
        }
        collect(set, plugin ? plugin->parameters : item, context);
    }
}

static material_set *find_set(const structure *structure, const element *element) {
    for (size_t i = structure->material_set_count; i-- > 0;) {
        material_set *set = structure->material_sets[i];
        if (set->section->parameters == element->cell->section->parameters &&
            set->type == element->type) {
            return set;
        }
    }
    return NULL;
}

static material_set *create_set(structure *structure, const element *element) {
    kv_context *context = structure->context;
    material_set *set = KV_NEW(context, material_set);
    set->section = element->cell->section;
    set->type = element->type;
    collect(set, set->section->parameters, context);
    collect(set, element->type->instance->parameters, context);
    *KV_APPEND(context, structure->material_sets, structure->material_set_count) = set;
    return set;
}

/* ---- State variables ---- */

/* In a wall, a variable is given at the faces too. */
static kv_status list_variable(material_set *set, const kv_instance *material,
                               const kv_state_variable *variable, kv_context *context) {
    static const char *const faces[] = {NULL, "inner", "middle", "outer"};
    for (size_t q = 0; q < set->quantity_count; q++) {
        if (same_text(set->quantities[q].name, variable->name)) {
            return q >= set->own_count
                       ? KV_OK
                       : kv_reject(context, material->parameters,
                                   "the state variable '%s' has the name of a result of the "
                                   "element '%s'; the material must call it otherwise",
                                   variable->name, kv_instance_type(set->type->instance));
        }
    }
    const size_t count = kv_instance_query(set->section, KV_SECTION_WALL) ? KV_LENGTH(faces) : 1;
    for (size_t i = 0; i < count; i++) {
        *KV_APPEND(context, set->quantities, set->quantity_count) =
            (kv_quantity){variable->name, faces[i], variable->dimension};
    }
    return KV_OK;
}

static kv_status list_quantities(material_set *set, const kv_element_layout *layout,
                                 kv_context *context) {
    set->own_quantities = layout->quantities;
    set->own_count = set->quantity_count = layout->quantity_count;
    set->quantities = KV_ARRAY(context, kv_quantity, set->own_count);
    for (size_t q = 0; q < set->own_count; q++) {
        set->quantities[q] = layout->quantities[q];
    }
    for (size_t i = 0; i < set->count; i++) {
        const kv_material_traits *traits = &set->materials[i]->traits;
        for (size_t k = 0; k < traits->variable_count; k++) {
            KV_TRY(list_variable(set, set->materials[i], &traits->variables[k], context));
        }
    }
    return KV_OK;
}

/* Whether the element calls a law with KV_MATERIAL_UPDATE for its own points. It may instead keep
 * the material elastic, or take only its modulus and yield stress, as plastic hinges do. */
static bool runs_updates(const structure *structure, const element *element, kv_context *context) {
    const kv_element_layout *layout = &element->layout;
    kv_context *scratch = kv_context_open_private(context);
    const kv_element_state state = {.unknowns = KV_ARRAY(scratch, double, layout->unknown_count),
                                    .committed = KV_ARRAY(scratch, double, layout->history_size),
                                    .trial = KV_ARRAY(scratch, double, layout->history_size)};
    const kv_element_response response = {.force =
                                              KV_ARRAY(scratch, double, layout->unknown_count)};
    const material_site *site = site_enter(structure, element, &state, (period){0}, scratch);
    const bool runs =
        element->type->force->respond(layout->element, &state, &response, scratch) != KV_OK ||
        site->update_count > 0;
    kv_context_close(scratch);
    return runs;
}

const kv_state_variable *materials_find_variable(const structure *structure, const element *element,
                                                 const char *name) {
    const material_set *set = find_set(structure, element);
    for (size_t i = 0; set && i < set->count; i++) {
        const kv_material_traits *traits = &set->materials[i]->traits;
        for (size_t k = 0; k < traits->variable_count; k++) {
            if (same_text(traits->variables[k].name, name)) {
                return &traits->variables[k];
            }
        }
    }
    return NULL;
}

kv_status materials_attach(structure *structure, element *element, kv_context *context) {
    kv_element_layout *layout = &element->layout;
    const kv_formulation formulation = structure->options.formulation;
    material_set *set = find_set(structure, element);
    set = set ? set : create_set(structure, element);
    if (!set->is_monitored || layout->history_size == 0 || structure->options.elastic ||
        (formulation != KV_STIFFNESS && formulation != KV_MODES)) {
        return KV_OK;
    }
    element->materials = set;
    if (formulation == KV_MODES) {
        return KV_OK;
    }
    element->runs_updates = set->any.update && runs_updates(structure, element, context);
    layout->unsymmetric |= set->any.unsymmetric && (element->runs_updates || !set->any.update);
    if (!element->runs_updates || layout->station_count == 0) {
        return KV_OK;
    }
    if (!set->quantities || set->own_quantities != layout->quantities ||
        set->own_count != layout->quantity_count) {
        KV_TRY(list_quantities(set, layout, context));
    }
    element->variable_count = set->quantity_count - set->own_count;
    layout->quantities = set->quantities;
    layout->quantity_count = set->quantity_count;
    return KV_OK;
}
