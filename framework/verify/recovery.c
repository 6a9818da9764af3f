/* Checks an element's results against its forces, by virtual work.
 *
 * Under a uniform stretch e, the nodal forces f do the work u.f = e times the integral of the
 * membrane forces. Under opposite end rotations a of a line, they do the work 2 a times its mean
 * moment. Neither depends on how the element finds its results. */
#include "model/cells.h"
#include "structure/distributed.h"
#include "verify/checks.h"

#include <kevalas/member.h>
#include <kevalas/meridian.h>
#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>

static const double small_strain = 1e-7;
static const double closing_strain = -0.03; /* enough for a gap */
static const double stretch_tolerance = 0.03;
static const double bending_tolerance = 0.1; /* a ring's hoop forces take a part of the work */

typedef struct sample_state {
    const structure *structure;
    const element *element;
    double amount;
    double *unknowns;
    double *values;
    double work;
} sample_state;

bool balance_own_unknowns(const kv_element_layout *layout, const double *tangent, double *unknowns,
                          kv_context *context) {
    const size_t count = layout->unknown_count;
    double *equations = KV_ARRAY(context, double, count *count);
    double *given = KV_ARRAY(context, double, count);
    for (size_t i = 0; i < count; i++) {
        if (!isnan(unknowns[i]) || layout->unknowns[i].held || tangent[i * count + i] == 0) {
            given[i] = isnan(unknowns[i]) ? 0 : unknowns[i];
            equations[i * count + i] = 1;
        } else {
            kv_add_scaled(count, &equations[i * count], 1 / tangent[i * count + i],
                          &tangent[i * count]);
        }
    }
    if (!kv_invert(count, count, equations)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        unknowns[i] = kv_dot(count, &equations[i * count], given);
    }
    return true;
}

/* NAN for one that the geometry does not name. */
static double deformed_unknown(const sample_state *sample, const kv_unknown *unknown, bool bends) {
    const kv_mesh *mesh = sample->structure->mesh;
    const size_t axis = index_among(mesh->names->translations, unknown->name);
    if (unknown->node == KV_INTERIOR ||
        (axis == KV_NONE && !is_among(mesh->names->rotations, unknown->name))) {
        return NAN;
    }
    if (axis == KV_NONE) {
        return bends && same_text(unknown->name, mesh->names->rotations[0])
                   ? (unknown->node == 0 ? -sample->amount : sample->amount)
                   : 0;
    }
    const double *position = mesh->nodes[sample->element->cell->nodes[unknown->node]].position;
    double direction[3] = {0};
    direction[axis] = 1;
    if (mesh->geometry->to_coordinates) {
        mesh->geometry->to_coordinates(position, direction);
    }
    return bends ? 0 : sample->amount * kv_dot(3, direction, position);
}

static kv_status deform(sample_state *sample, bool bends, kv_context *context) {
    const element *element = sample->element;
    const kv_element_layout *layout = &element->layout;
    const size_t count = layout->unknown_count;
    sample->unknowns = KV_ARRAY(context, double, count);
    sample->values = KV_ARRAY(context, double, layout->station_count * layout->quantity_count);
    const kv_element_state state = {.unknowns = sample->unknowns,
                                    .committed = KV_ARRAY(context, double, layout->history_size),
                                    .trial = KV_ARRAY(context, double, layout->history_size)};
    kv_element_response response = {KV_ARRAY(context, double, count),
                                    KV_ARRAY(context, double, count *count), NULL};
    KV_TRY(element->type->force->respond(layout->element, &state, &response, context));
    for (size_t i = 0; i < count; i++) {
        sample->unknowns[i] = deformed_unknown(sample, &layout->unknowns[i], bends);
    }
    if (!balance_own_unknowns(layout, response.tangent, sample->unknowns, context)) {
        return kv_fail(context, "the element's own unknowns have a motion without stiffness");
    }
    response = (kv_element_response){.force = KV_ARRAY(context, double, count)};
    KV_TRY(element->type->force->respond(layout->element, &state, &response, context));
    sample->work = kv_dot(count, sample->unknowns, response.force);
    return element->type->recovery->recover(layout->element, &state, response.force, sample->values,
                                            context);
}

/* Over the stations, on a meridian by their radii; NAN if the element lacks the quantity. */
static double mean_of(const sample_state *sample, const char *name, const char *face) {
    const kv_element_layout *layout = &sample->element->layout;
    double sum = 0;
    double weights = 0;
    for (size_t q = 0; q < layout->quantity_count; q++) {
        const bool is_wanted = same_text(layout->quantities[q].name, name) &&
                               same_text(layout->quantities[q].face, face);
        for (size_t s = 0; is_wanted && s < layout->station_count; s++) {
            const double weight =
                sample->structure->mesh->names->hoopwise ? layout->stations[s].position[0] : 1;
            sum += weight * sample->values[s * layout->quantity_count + q];
            weights += weight;
        }
    }
    return sum / weights;
}

/* The length of a member, or the area of a wall. */
static double measure_of(const sample_state *sample) {
    const kv_mesh *mesh = sample->structure->mesh;
    const element *element = sample->element;
    const kv_cell *cell = element->cell;
    if (element->type->interpolation) {
        size_t number = (size_t)(element - sample->structure->elements);
        return distributed_measure(sample->structure, &(place){.cells = &number, .cell_count = 1},
                                   mesh->names->translations[0]);
    }
    if (cell->node_count > 2) {
        return facet_corner_count(cell) > 0 ? facet_area(mesh, cell) : NAN;
    }
    const double radii =
        mesh->nodes[cell->nodes[0]].position[0] + mesh->nodes[cell->nodes[1]].position[0];
    return cell->length * (mesh->names->hoopwise ? KV_PI * radii : 1);
}

/* A result that the element does not give is not checked. */
static void compare(inspection *inspection, const char *claim, double found, double expected,
                    double tolerance) {
    if (!isnan(found) && !isnan(expected) && (found != 0 || expected != 0)) {
        measure(inspection, claim, fabs(found - expected) / fmax(fabs(found), fabs(expected)),
                tolerance);
    }
}

/* A wall with further unknowns at its nodes may warp there, so its stress need not be uniform. */
static bool can_warp(const sample_state *sample) {
    const kv_element_layout *layout = &sample->element->layout;
    bool can = false;
    for (const kv_unknown *next = layout->unknowns; next < &layout->unknowns[layout->unknown_count];
         next++) {
        can = can || (next->node != KV_INTERIOR &&
                      !is_among(sample->structure->mesh->names->rotations, next->name) &&
                      !is_among(sample->structure->mesh->names->translations, next->name));
    }
    return can;
}

static void check_stresses(inspection *inspection, const sample_state *sample) {
    static const char claim[] = "the stresses that it reports add up to its section forces";
    const kv_cell *cell = sample->element->cell;
    const void *self = kv_instance_self(cell->section);
    const kv_section_member *member = kv_instance_query(cell->section, KV_SECTION_MEMBER);
    const kv_section_wall *wall = kv_instance_query(cell->section, KV_SECTION_WALL);
    if (member && member->describe(self)->fibre_count == 0) {
        compare(inspection, claim,
                mean_of(sample, "mises_stress", NULL) * member->describe(self)->area,
                mean_of(sample, "axial_force", NULL), stretch_tolerance);
    }
    if (wall && kv_instance_query(cell->section, KV_SECTION_SOLID) && !can_warp(sample)) {
        const double thickness = wall->thickness(self, (cell->span[0] + cell->span[1]) / 2);
        compare(inspection, claim, thickness * mean_of(sample, "meridional_stress", "middle"),
                mean_of(sample, "meridional_force", NULL), stretch_tolerance);
        compare(inspection, claim, thickness * mean_of(sample, "hoop_stress", "middle"),
                mean_of(sample, "hoop_force", NULL), stretch_tolerance);
    }
}

static kv_status check_cell(inspection *inspection, sample_state *sample) {
    const kv_cell *cell = sample->element->cell;
    KV_TRY(deform(sample, false, inspection->context));
    const double membrane =
        mean_of(sample, "meridional_force", NULL) + mean_of(sample, "hoop_force", NULL);
    compare(
        inspection, "the axial or membrane forces that it reports do the work of its nodal forces",
        sample->amount * measure_of(sample) * fmax(membrane, mean_of(sample, "axial_force", NULL)),
        sample->work, stretch_tolerance);
    if (sample->element->layout.is_connector) {
        return KV_OK;
    }
    check_stresses(inspection, sample);
    if (cell->node_count > 2) {
        return KV_OK;
    }
    KV_TRY(deform(sample, true, inspection->context));
    const double moment =
        fmax(mean_of(sample, "moment", NULL), mean_of(sample, "meridional_moment", NULL));
    compare(inspection, "the bending moments that it reports do the work of its nodal moments",
            2 * sample->amount * measure_of(sample) / cell->length * moment, sample->work,
            bending_tolerance);
    return KV_OK;
}

/* On a curved meridian a stretch bends the wall too, by how much depends on the shell theory. */
static bool is_suitable(const element *element) {
    const kv_cell *cell = element->cell;
    const bool is_curved =
        same_text(cell->shape, KV_SHAPE_MERIDIAN) && kv_meridian_locate(cell, 0.5).curvature != 0;
    return element->layout.station_count > 0 && cell->node_count > 1 && !is_curved;
}

kv_status check_recovery(inspection *inspection, const kv_problem *problem,
                         bool large_displacements) {
    const structure_request request = {.problem = problem,
                                       .options = {.size = sizeof(kv_system_options),
                                                   .elastic = true,
                                                   .large_displacements = large_displacements},
                                       .supports = &problem->model->supports};
    structure *structure = NULL;
    KV_TRY(structure_create(&request, inspection->context, &structure));
    for (size_t e = 0; e < structure->element_count; e++) {
        sample_state sample = {structure, &structure->elements[e], .amount = small_strain};
        if (sample.element->type->instance == inspection->subject && is_suitable(sample.element)) {
            KV_TRY(check_cell(inspection, &sample));
            sample.amount = closing_strain;
            KV_TRY(sample.element->layout.is_connector ? check_cell(inspection, &sample) : KV_OK);
        }
    }
    return KV_OK;
}
