#include "structure/layouts.h"

#include "core/context.h"

#include <kevalas/member.h>
#include <kevalas/section.h>

#include <math.h>

enum { MOST_UNKNOWNS = 2000 };

static bool is_node_of(const kv_cell *cell, size_t node) {
    return node == KV_INTERIOR || node < cell->node_count;
}

/* NULL if all is well. */
static const char *fault_of(const structure *structure, const element *element) {
    const kv_element_layout *layout = &element->layout;
    if (layout->unknown_count == 0 || layout->unknown_count > MOST_UNKNOWNS || !layout->unknowns) {
        return "no unknowns, or thousands";
    }
    for (size_t i = 0; i < layout->unknown_count; i++) {
        if (!layout->unknowns[i].name || !is_node_of(element->cell, layout->unknowns[i].node)) {
            return "an unknown without a name, or at a node that its cell lacks";
        }
    }
    if ((layout->station_count > 0 && !layout->stations) ||
        (layout->quantity_count > 0 && !layout->quantities)) {
        return "stations or quantities without their lists";
    }
    for (size_t s = 0; s < layout->station_count; s++) {
        if (!is_node_of(element->cell, layout->stations[s].node)) {
            return "a station at a node that its cell lacks";
        }
    }
    return layout->wave_terms > (structure->mesh->names->hoopwise ? KV_WAVE_TERMS : 1)
               ? "too many wave terms"
               : NULL;
}

kv_status layout_check(const structure *structure, const element *element, kv_context *context) {
    const char *fault = fault_of(structure, element);
    return fault ? kv_reject(context, element->cell->where, "the element '%s' declares %s",
                             kv_instance_type(element->type->instance), fault)
                 : KV_OK;
}

kv_status layout_check_section(const element *element, kv_context *context) {
    const kv_instance *section = element->cell->section;
    const void *self = kv_instance_self(section);
    const kv_section_offset *offset = kv_instance_query(section, KV_SECTION_OFFSET);
    const kv_section_shear *shear = kv_instance_query(section, KV_SECTION_SHEAR);
    const kv_section_member *member = shear ? kv_instance_query(section, KV_SECTION_MEMBER) : NULL;
    const char *ignored = NULL;
    if (offset && offset->is_given(self) && !element->layout.takes_offset) {
        ignored = "where this wall is drawn";
    } else if (member && isfinite(shear->stiffness(self, member->describe(self))) &&
               !element->layout.takes_shear) {
        ignored = "shear deformation";
    }
    return ignored && !element->layout.is_connector
               ? kv_reject(context, section->parameters, "the element '%s' in '%s' would ignore %s",
                           kv_instance_type(element->type->instance), element->cell->part, ignored)
               : KV_OK;
}

static bool has_yielding_material(const kv_instance *section, kv_context *context) {
    const kv_instance *material =
        kv_as_instance(kv_get(kv_instance_parameters(section), "material"));
    kv_context *quiet = kv_context_open_private(context);
    double stress = INFINITY;
    const bool yields =
        material && kv_material_yield_stress(material, quiet, &stress) == KV_OK && isfinite(stress);
    kv_context_close(quiet);
    return yields;
}

/* An element that keeps no history cannot yield. */
void warn_of_ignored_yielding(const structure *structure, kv_context *context) {
    const kv_instance *last = NULL;
    for (size_t e = 0;
         !structure->options.elastic && structure->options.formulation == KV_STIFFNESS &&
         e < structure->element_count;
         e++) {
        const element *element = &structure->elements[e];
        if (element->layout.history_size == 0 && !element->layout.is_connector &&
            (!last || element->cell->section->parameters != last->parameters)) {
            last = element->cell->section;
            if (has_yielding_material(last, context)) {
                kv_warn(context, kv_instance_parameters(last),
                        "the element '%s' keeps this elastic, although its material can yield",
                        kv_instance_type(element->type->instance));
            }
        }
    }
}
