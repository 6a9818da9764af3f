#include "structure/beds.h"

#include "model/spots.h"
#include "structure/distributed.h"
#include "structure/dofs.h"

#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>

/* Under a member, a support's bed is this many times as stiff as its element. */
static const double rigid_contrast = 1e6;

kv_bed bed_sample(const element *element, const char *unknown, kv_bed law, kv_context *context) {
    const size_t count = element->layout.unknown_count;
    const size_t points = distributed_point_count(element);
    double *sizes = KV_ARRAY(context, double, points);
    double *shapes = KV_ARRAY(context, double, points *count);
    for (size_t point = 0; point < points; point++) {
        sizes[point] = distributed_point(element, point, unknown, &shapes[point * count]);
    }
    law.point_count = points;
    law.sizes = sizes;
    law.shapes = shapes;
    law.ends[0] = law.ends[1] = KV_NONE;
    return law;
}

void bed_add_matrix(structure *structure, element *element, const kv_bed *bed) {
    const size_t count = element->layout.unknown_count;
    if (!element->springs) {
        element->springs = KV_ARRAY(structure->context, double, count *count);
    }
    for (size_t point = 0; point < bed->point_count; point++) {
        const double *shape = &bed->shapes[point * count];
        for (size_t i = 0; i < count; i++) {
            kv_add_scaled(count, &element->springs[i * count],
                          bed->stiffness * bed->sizes[point] * shape[i], shape);
        }
    }
}

/* A form's elastic solution only serves to restore equilibrium, so there every bed is linear. */
static void attach(structure *structure, element *element, const kv_bed *bed, bed_source source) {
    size_t count = element->bed_count;
    source.first_contact = structure->contact_count;
    structure->contact_count += bed->point_count;
    *KV_APPEND(structure->context, element->bed_sources, count) = source;
    *KV_APPEND(structure->context, element->beds, element->bed_count) = *bed;
    if (structure_is_form(structure)) {
        bed_add_matrix(structure, element, bed);
    }
}

/* An element that does not say where its points are is taken to use Gauss's. */
static const double *find_fractions(const element *element, size_t count, kv_context *context) {
    double *fractions = KV_ARRAY(context, double, 2 * count);
    kv_gauss_rule(count, fractions, &fractions[count]);
    for (size_t point = 0; element->type->sampling && point < count; point++) {
        double weights[KV_LINE_SAMPLES] = {0};
        element->type->sampling->weigh(element->layout.element, point, weights);
        fractions[point] = kv_dot(KV_LINE_SAMPLES, weights, kv_line_samples);
    }
    return fractions;
}

static kv_bed sample_fully(const structure *structure, const element *element, const char *unknown,
                           kv_bed law) {
    kv_bed bed = bed_sample(element, unknown, law, structure->context);
    if (cell_is_line(element->cell)) {
        bed.fractions = find_fractions(element, bed.point_count, structure->context);
        for (size_t end = 0; end < 2; end++) {
            bed.ends[end] =
                dofs_local(element, dofs_find(structure, element->cell->nodes[end], unknown));
        }
    }
    return bed;
}

void bed_add_spread(structure *structure, element *element, const restraint *source, kv_bed law) {
    if (distributed_point_count(element) > 0) {
        const kv_bed bed = sample_fully(structure, element, source->unknown, law);
        attach(structure, element, &bed,
               (bed_source){(size_t)(source - structure->restraints), KV_NONE, 0});
    }
}

void bed_add_at_node(structure *structure, size_t dof_number, double size, const restraint *source,
                     kv_bed law) {
    const dof *unknown = &structure->dofs[dof_number];
    element *element = &structure->elements[unknown->element];
    double *numbers = KV_ARRAY(structure->context, double, 1 + element->layout.unknown_count);
    numbers[0] = size;
    numbers[1 + dofs_local(element, dof_number)] = 1;
    law.point_count = 1;
    law.sizes = numbers;
    law.shapes = &numbers[1];
    law.ends[0] = law.ends[1] = KV_NONE;
    attach(structure, element, &law,
           (bed_source){(size_t)(source - structure->restraints), unknown->node, 0});
}

/* From the largest ratio of the element's stiffness to that of a unit bed, over the unknowns that
 * the bed moves most. */
static kv_status find_member_stiffness(const element *element, const kv_bed *bed,
                                       kv_context *context, double *stiffness) {
    const size_t count = element->layout.unknown_count;
    kv_context *scratch = kv_context_open(context);
    double *tangent = KV_ARRAY(scratch, double, count *count);
    const kv_element_state rest = {.unknowns = KV_ARRAY(scratch, double, count)};
    KV_TRY(element->type->force->respond(
        element->layout.element, &rest,
        &(kv_element_response){KV_ARRAY(scratch, double, count), tangent, NULL}, scratch));
    double *unit = KV_ARRAY(scratch, double, count);
    for (size_t i = 0; i < bed->point_count * count; i++) {
        unit[i % count] += bed->sizes[i / count] * bed->shapes[i] * bed->shapes[i];
    }
    *stiffness = 0;
    for (size_t i = 0; i < count; i++) {
        if (unit[i] > 0.1 * kv_largest(count, unit)) {
            *stiffness = fmax(*stiffness, rigid_contrast * tangent[i * count + i] / unit[i]);
        }
    }
    kv_context_close(scratch);
    return KV_OK;
}

/* A thin wall on a rigid bed would take an edge moment within no length at all, which no polynomial
 * can follow. A real one takes it by shear within its thickness t, as it would on a bed of 4 D/t^4.
 */
static kv_status find_wall_stiffness(const kv_cell *cell, kv_unknown_kind kind, kv_context *context,
                                     double *stiffness) {
    const kv_section_wall *wall = kv_instance_query(cell->section, KV_SECTION_WALL);
    const void *self = kv_instance_self(cell->section);
    const kv_wall_law *law = wall->law(self, true);
    const kv_wall_point point = {.position = (cell->span[0] + cell->span[1]) / 2};
    const double square = pow(wall->thickness(self, point.position), 2);
    kv_wall_response response;
    KV_TRY(law->respond(law->data, &point, &response, NULL, context));
    *stiffness =
        response.tangent[KV_BEND_1][KV_BEND_1] / square * (kind == KV_TRANSLATION ? 4 / square : 1);
    return KV_OK;
}

static kv_status add_for_support(structure *structure, const restraint *support,
                                 kv_context *context) {
    for (size_t i = 0; i < support->at->cell_count; i++) {
        element *element = &structure->elements[support->at->cells[i]];
        if (!cell_is_line(element->cell) || !element->type->interpolation) {
            continue;
        }
        kv_bed bed = sample_fully(structure, element, support->unknown, (kv_bed){0});
        if (structure->options.formulation == KV_STATIC) {
            KV_TRY(kv_instance_query(element->cell->section, KV_SECTION_WALL)
                       ? find_wall_stiffness(element->cell, support->kind, context, &bed.stiffness)
                       : find_member_stiffness(element, &bed, context, &bed.stiffness));
        }
        attach(structure, element, &bed,
               (bed_source){(size_t)(support - structure->restraints), KV_NONE, 0});
    }
    return KV_OK;
}

kv_status beds_add_for_supports(structure *structure, kv_context *context) {
    for (size_t i = 0; structure_is_form(structure) && i < structure->restraint_count; i++) {
        KV_TRY(structure->restraints[i].stiffness
                   ? KV_OK
                   : add_for_support(structure, &structure->restraints[i], context));
    }
    return KV_OK;
}

kv_status beds_check_analysis(structure *structure, kv_context *context) {
    for (size_t e = 0; !structure->one_way && e < structure->element_count; e++) {
        structure->one_way =
            structure->elements[e].layout.is_one_way ? structure->elements[e].cell->where : NULL;
    }
    return structure->one_way && structure_is_form(structure) && !structure->options.takes_beds
               ? kv_reject(context, structure->one_way, "%s cannot take what acts one way",
                           structure->problem->title)
               : KV_OK;
}

double bed_penetration(const element *element, const kv_bed *bed, size_t point,
                       const double *unknowns) {
    const size_t count = element->layout.unknown_count;
    return bed->sense * kv_dot(count, &bed->shapes[point * count], unknowns) - bed->gap;
}
