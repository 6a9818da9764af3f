#include "recovery/takeoff.h"

#include "structure/distributed.h"
#include "structure/elements.h"

#include <kevalas/member.h>
#include <kevalas/meridian.h>
#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>

/* NAN where it is not known. */
typedef struct amount {
    double volume;
    double mass;
} amount;

static amount of_material(double volume, const kv_instance *material) {
    return (amount){volume, material ? volume * kv_material_bulk_of(material).density : NAN};
}

/* By Pappus's rule, on the middle of the wall. */
static amount measure_ring_wall(const kv_cell *cell, const kv_section_wall *wall) {
    static const double weights[KV_LINE_SAMPLES] = {0.11846344252809454, 0.23931433524968324,
                                                    0.28444444444444444, 0.23931433524968324,
                                                    0.11846344252809454};
    const void *self = kv_instance_self(cell->section);
    const kv_section_offset *offset = kv_offset_of(cell->section);
    amount sum = {0};
    for (size_t k = 0; k < KV_LINE_SAMPLES; k++) {
        const kv_meridian_point at = kv_meridian_locate(cell, kv_line_samples[k]);
        double stretches[2];
        kv_meridian_stretches(&at, offset ? offset->offset(self, at.along) : 0, stretches);
        const double area =
            2 * KV_PI * at.position[KV_R] * weights[k] * cell->length * stretches[0] * stretches[1];
        sum.volume += area * wall->thickness(self, at.along);
        sum.mass += area * wall->mass(self, at.along);
    }
    return sum;
}

/* Only its element knows the area of an offset wall's middle, and tells it by its weight. */
static double weigh_element(const element *element) {
    const size_t count = element->layout.unknown_count;
    double forces[count];
    double weight = 0;
    for (size_t i = 0; i < count; i++) {
        forces[i] = 0;
    }
    element->type->load->apply(element->layout.element,
                               &(kv_load){.kind = KV_GRAVITY, .vector = {1}}, NULL, forces, NULL);
    for (size_t i = 0; i < count; i++) {
        weight += same_text(element->layout.unknowns[i].name, "ux") ? forces[i] : 0;
    }
    return weight;
}

static amount measure_surface(const structure *structure, const element *element,
                              const kv_section_wall *wall) {
    const void *self = kv_instance_self(element->cell->section);
    const double per_area = wall->mass(self, 0.5);
    double area = element->type->interpolation ? 0 : NAN;
    for (size_t point = 0; element->type->interpolation && point < distributed_point_count(element);
         point++) {
        area += distributed_weight(structure, element, point);
    }
    if (kv_offset_of(element->cell->section) && per_area > 0 && element->type->load &&
        same_text(structure->mesh->names->translations[0], "ux")) {
        area = weigh_element(element) / per_area;
    }
    return (amount){area * wall->thickness(self, 0.5), area * per_area};
}

static amount measure_stiffener(const kv_mesh *mesh, const kv_cell *cell, const kv_fibres *ring) {
    double volume = 0;
    for (size_t i = 0; i < ring->count; i++) {
        const double radius =
            mesh->nodes[cell->nodes[0]].position[KV_R] + ring->fibres[i].offset[KV_R];
        volume += 2 * KV_PI * radius * ring->fibres[i].area;
    }
    return of_material(volume, ring->material);
}

static amount measure(const structure *structure, const element *element) {
    const kv_cell *cell = element->cell;
    const void *self = kv_instance_self(cell->section);
    const kv_section_wall *wall = kv_instance_query(cell->section, KV_SECTION_WALL);
    const kv_section_member *section = kv_instance_query(cell->section, KV_SECTION_MEMBER);
    const kv_section_fibres *fibres = kv_instance_query(cell->section, KV_SECTION_FIBRES);
    if (element->layout.is_connector) {
        return (amount){0};
    }
    if (wall && same_text(cell->shape, KV_SHAPE_MERIDIAN)) {
        return measure_ring_wall(cell, wall);
    }
    if (wall && (cell->topology == KV_TRIANGLE || cell->topology == KV_QUADRILATERAL)) {
        return measure_surface(structure, element, wall);
    }
    if (section && cell->topology == KV_LINE) {
        const kv_member *stand_in = element_stand_in(structure, cell->section);
        const kv_member *member = stand_in ? stand_in : section->describe(self);
        return of_material(member->area * cell->length, member->material);
    }
    return fibres && same_text(cell->shape, KV_SHAPE_MERIDIAN_POINT)
               ? measure_stiffener(structure->mesh, cell, fibres->describe(self))
               : (amount){NAN, NAN};
}

static void put_amount(amount sum, kv_value *entry) {
    kv_put_number(entry, "volume", sum.volume, "volume");
    if (!isnan(sum.mass)) {
        kv_put_number(entry, "mass", sum.mass, "mass");
    }
}

void takeoff_report(const structure *structure, kv_value *results) {
    kv_context *scratch = kv_context_open(structure->context);
    kv_value *numbers = kv_map_create(scratch);
    amount *parts = NULL;
    amount whole = {0};
    size_t count = 0;
    for (size_t e = 0; e < structure->element_count && !isnan(whole.volume); e++) {
        const char *name = structure->elements[e].cell->part;
        const amount own = measure(structure, &structure->elements[e]);
        if (own.volume == 0) {
            continue;
        }
        if (!kv_get(numbers, name)) {
            kv_put_number(numbers, name, (double)count, NULL);
            (void)KV_APPEND(scratch, parts, count);
        }
        amount *part = &parts[kv_integer(numbers, name)];
        *part = (amount){part->volume + own.volume, part->mass + own.mass};
        whole = (amount){whole.volume + own.volume, whole.mass + own.mass};
    }
    if (!isnan(whole.volume)) {
        kv_value *takeoff = kv_put_map(results, "takeoff");
        put_amount(whole, takeoff);
        kv_value *by_part = kv_put_map(takeoff, "parts");
        kv_mark_detail(by_part);
        for (size_t i = 0; i < count; i++) {
            put_amount(parts[i], kv_put_map(by_part, kv_key(kv_item(numbers, i))));
        }
    }
    kv_context_close(scratch);
}
