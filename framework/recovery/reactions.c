#include "recovery/reactions.h"

#include "model/cells.h"
#include "model/spots.h"
#include "recovery/contacts.h"
#include "structure/distributed.h"
#include "structure/dofs.h"
#include "structure/hoop.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Of the largest push. A long beam under a point load lifts by 4.3% of its sag, to no harm. */
static const double noticeable_pull = 0.1;

/* The reactions at one place. */
typedef struct resultant {
    const recovery *recovery;
    const place *at;
    double centre[3];
    double force[3];        /* along the coordinates */
    double lever_moment[3]; /* of those forces, about the centre */
    kv_value *means;
    kv_value *totals;
} resultant;

static void current_position(const recovery *recovery, size_t node, double position[3]) {
    const structure *structure = recovery->structure;
    const char *const *translations = structure->mesh->names->translations;
    memcpy(position, structure->mesh->nodes[node].position, 3 * sizeof(double));
    for (size_t axis = 0; structure->options.large_displacements && translations[axis]; axis++) {
        const size_t number = dofs_find(structure, node, translations[axis]);
        position[axis] += number == KV_NONE ? 0 : recovery->assembly->trial.unknowns[number];
    }
}

static void find_centre(resultant *sum) {
    const place *at = sum->at;
    double weights = 0;
    double position[3];
    for (size_t i = 0; i < at->node_count; i++) {
        current_position(sum->recovery, at->nodes[i].node, position);
        kv_add_scaled(3, sum->centre, at->nodes[i].weight, position);
        weights += at->nodes[i].weight;
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        const kv_cell *cell = &sum->recovery->structure->mesh->cells[at->cells[i]];
        const size_t corners =
            facet_corner_count(cell) ? facet_corner_count(cell) : cell->node_count;
        const double size = facet_corner_count(cell)
                                ? facet_area(sum->recovery->structure->mesh, cell)
                                : cell->length;
        for (size_t k = 0; k < corners; k++) {
            current_position(sum->recovery, cell->nodes[k], position);
            kv_add_scaled(3, sum->centre, size / (double)corners, position);
        }
        weights += size;
    }
    for (size_t axis = 0; weights > 0 && axis < 3; axis++) {
        sum->centre[axis] /= weights;
    }
}

/* Adds the reaction on one dof, if that is a translation. One inside a facet is at its centre. */
static void add_nodal(resultant *sum, size_t number, double reaction) {
    const structure *structure = sum->recovery->structure;
    const kv_geometry *geometry = structure->mesh->geometry;
    const dof *unknown = &structure->dofs[number];
    const kv_cell *cell = structure->elements[unknown->element].cell;
    const size_t axis = index_among(geometry->names->translations, unknown->name);
    if (axis == KV_NONE || (unknown->node == KV_INTERIOR && facet_corner_count(cell) == 0)) {
        return;
    }
    double force[3] = {0};
    double arm[3];
    double moment[3];
    force[axis] = reaction;
    if (unknown->node == KV_INTERIOR) {
        const kv_spot centre = spot_at_centre(structure->mesh, cell);
        memcpy(arm, (double[3]){centre.x, centre.y, centre.z}, sizeof arm);
    } else {
        current_position(sum->recovery, unknown->node, arm);
    }
    if (geometry->to_coordinates) {
        geometry->to_coordinates(arm, force);
    }
    kv_add_scaled(3, arm, -1, sum->centre);
    kv_cross(arm, force, moment);
    kv_add_scaled(3, sum->force, 1, force);
    kv_add_scaled(3, sum->lever_moment, 1, moment);
}

/* The displacement at a point of a bed, from its shape functions. */
static double displacement_at(const recovery *recovery, const element *element,
                              const double *shape) {
    double sum = 0;
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        sum += shape[i] * recovery->assembly->trial.unknowns[element->dofs[i]];
    }
    return sum;
}

/* A beam passes a part of its bed's forces on as moments at its ends. */
static void add_at_point(resultant *sum, const restraint *bed, const element *element, double force,
                         const double *shape) {
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        const kv_unknown *unknown = &element->layout.unknowns[i];
        add_nodal(sum, element->dofs[i], force * shape[i]);
        if (bed->kind == KV_TRANSLATION && unknown->kind == KV_ROTATION &&
            unknown->node != KV_INTERIOR && element->cell->node_count == 2) {
            sum->lever_moment[2] += force * shape[i];
        }
    }
}

static void add_bed(resultant *sum, const restraint *bed, const element *element) {
    double shape[element->layout.unknown_count];
    for (size_t point = 0; point < distributed_point_count(element); point++) {
        const double weight = distributed_point(element, point, bed->unknown, shape);
        add_at_point(sum, bed, element,
                     -bed->modulus * weight * displacement_at(sum->recovery, element, shape),
                     shape);
    }
}

static double add_one_way(resultant *sum, const restraint *spring) {
    kv_context *scratch = kv_context_open(sum->recovery->structure->context);
    contact_point *points = NULL;
    double total = 0;
    for (size_t i = contacts_list(sum->recovery, spring, scratch, &points); i-- > 0;) {
        const contact_point *at = &points[i];
        const double force = -at->bed->sense * at->pressure * at->bed->sizes[at->point];
        add_at_point(sum, spring, at->element, force,
                     &at->bed->shapes[at->point * at->element->layout.unknown_count]);
        total += force;
    }
    kv_context_close(scratch);
    return total;
}

/* Gives the plain sum of its reactions. */
static double add_restraint(resultant *sum, const restraint *held) {
    const recovery *recovery = sum->recovery;
    const assembly *assembly = recovery->assembly;
    const bool is_bed = held->stiffness && held->at->cell_count > 0;
    double total = 0;
    for (size_t i = 0; i < held->list.count; i++) {
        const size_t number = held->list.dofs[i];
        const double reaction = held->stiffness
                                    ? -held->stiffness[i] * assembly->trial.unknowns[number]
                                    : -assembly->trial.residual[number];
        total += reaction;
        add_nodal(sum, number, is_bed ? 0 : reaction);
    }
    for (size_t i = 0; is_bed && i < held->at->cell_count; i++) {
        add_bed(sum, held, &recovery->structure->elements[held->at->cells[i]]);
    }
    return total;
}

/* A support and a spring on the same unknown are reported as one. */
static void add_entry(kv_value *by_place, const place *at, const char *unknown, double value,
                      const char *dimension_name) {
    const size_t index = kv_index(by_place, at->name);
    kv_value *entries = index == KV_NONE ? kv_put_map(by_place, at->name) : by_place->items[index];
    kv_put_number(entries, unknown, value + kv_number(entries, unknown), dimension_name);
}

/* Radial forces and meridional moments have no resultant round a ring. */
static bool cancels_round_the_axis(const recovery *recovery, const char *unknown) {
    const structure *structure = recovery->structure;
    return structure->mesh->names->hoopwise && !is_hoopwise(structure, unknown) &&
           !same_text(unknown, mesh_vertical_translation(structure->mesh));
}

static void report_sum(const resultant *sum, const char *unknown, kv_unknown_kind kind,
                       double total) {
    const char *of_total = kind == KV_TRANSLATION ? "force" : "moment";
    const bool cancels = cancels_round_the_axis(sum->recovery, unknown);
    add_entry(sum->totals, sum->at, unknown, cancels ? 0 : total, of_total);
    bool has_mean = sum->at->cell_count == 0 || cancels;
    for (size_t i = 0; has_mean && i < sum->at->cell_count; i++) {
        const element *element = &sum->recovery->structure->elements[sum->at->cells[i]];
        has_mean = element->type->interpolation || element->cell->length == 0;
    }
    const double measure =
        has_mean ? distributed_measure(sum->recovery->structure, sum->at, unknown) : 0;
    if (measure > 0) {
        add_entry(sum->means, sum->at, unknown, total / measure,
                  dimension_per_place(of_total, sum->at->dimension, sum->totals->context));
    }
}

/* Skew supports, in global components. */
static void add_skew_supports(resultant *sum) {
    const structure *structure = sum->recovery->structure;
    const kv_geometry_names *names = structure->mesh->names;
    const char *const *unknowns[2] = {names->translations, names->rotations};
    bool has_kind[2] = {false, false};
    double totals[2][3] = {{0}};
    for (const constraint_row *row = structure->rows; row < structure->rows + structure->row_count;
         row++) {
        for (size_t i = 0; row->support == sum->at && i < row->terms.count; i++) {
            const dof *unknown = &structure->dofs[row->terms.dofs[i]];
            const double reaction =
                -sum->recovery->assembly->trial.residual[row->slack] * row->terms.factors[i];
            has_kind[unknown->kind] = true;
            totals[unknown->kind][index_among(unknowns[unknown->kind], unknown->name)] += reaction;
            add_nodal(sum, row->terms.dofs[i], reaction);
        }
    }
    for (size_t i = 0; i < 6; i++) {
        if (has_kind[i / 3] && i % 3 < count_names(names->coordinates)) {
            report_sum(sum, unknowns[i / 3][i % 3], (kv_unknown_kind)(i / 3), totals[i / 3][i % 3]);
        }
    }
}

/* Where the translations turn with the wall, the resultant is given along those at the centre of
 * the place, or at its first node if the centre is on the axis. */
static void resolve_locally(const resultant *sum) {
    const recovery *recovery = sum->recovery;
    const structure *structure = recovery->structure;
    const place *at = sum->at;
    const size_t node =
        at->node_count > 0 ? at->nodes[0].node : structure->mesh->cells[at->cells[0]].nodes[0];
    const bool is_on_axis = hypot(sum->centre[0], sum->centre[1]) < 1e-6 * structure->mesh->extent;
    kv_value *entries = sum->totals->items[kv_index(sum->totals, at->name)];
    for (size_t axis = 0; structure->mesh->names->translations[axis]; axis++) {
        const char *name = structure->mesh->names->translations[axis];
        double direction[3] = {0};
        direction[axis] = 1;
        structure->mesh->geometry->to_coordinates(
            is_on_axis ? structure->mesh->nodes[node].position : sum->centre, direction);
        kv_put_number(entries, name, kv_dot(3, direction, sum->force), "force");
    }
}

static void add_lever_moments(const resultant *sum) {
    const kv_geometry_names *names = sum->recovery->structure->mesh->names;
    const size_t count = count_names(names->rotations);
    const size_t space = count_names(names->coordinates);
    for (size_t i = 0; count == (space == 2 ? 1 : space) && i < count; i++) {
        add_entry(sum->totals, sum->at, names->rotations[i], sum->lever_moment[3 - count + i],
                  "moment");
    }
}

static void report_place(resultant sum) {
    const recovery *recovery = sum.recovery;
    const structure *structure = recovery->structure;
    find_centre(&sum);
    for (const restraint *held = structure->restraints;
         held < structure->restraints + structure->restraint_count; held++) {
        if (held->at == sum.at) {
            report_sum(&sum, held->unknown, held->kind,
                       (held->is_one_way ? add_one_way : add_restraint)(&sum, held));
        }
    }
    add_skew_supports(&sum);
    if (sum.at->node_count == 1 || structure->mesh->names->hoopwise) {
        return;
    }
    (structure->mesh->geometry->to_coordinates ? resolve_locally : add_lever_moments)(&sum);
}

void reactions_report(const recovery *recovery, kv_value *results) {
    const structure *structure = recovery->structure;
    kv_value *means = kv_put_map(results, "reactions");
    kv_value *totals = kv_put_map(results, "total_reactions");
    kv_mark_detail(totals);
    for (size_t i = 0; i < structure->restraint_count + structure->row_count; i++) {
        const place *at = i < structure->restraint_count
                              ? structure->restraints[i].at
                              : structure->rows[i - structure->restraint_count].support;
        if (at && !kv_get(totals, at->name)) {
            report_place(
                (resultant){.recovery = recovery, .at = at, .means = means, .totals = totals});
        }
    }
}

/* Soil lies on one side of a wall, and under a beam; a pile has it on both sides. */
static bool may_be_soil(const recovery *recovery, const restraint *bed) {
    const structure *structure = recovery->structure;
    return bed->stiffness && !bed->is_one_way && bed->kind == KV_TRANSLATION &&
           !is_hoopwise(structure, bed->unknown) &&
           (bed->at->dimension == 2 ||
            same_text(bed->unknown, mesh_vertical_translation(structure->mesh)));
}

void warn_of_pulling_beds(const recovery *recovery, kv_context *context) {
    const structure *structure = recovery->structure;
    for (const restraint *bed = structure->restraints;
         bed < structure->restraints + structure->restraint_count; bed++) {
        double extremes[2] = {0, 0};
        for (size_t i = 0; may_be_soil(recovery, bed) && i < bed->at->cell_count; i++) {
            const element *element = &structure->elements[bed->at->cells[i]];
            for (size_t point = 0; point < distributed_point_count(element); point++) {
                double shape[element->layout.unknown_count];
                (void)distributed_point(element, point, bed->unknown, shape);
                const double displacement = displacement_at(recovery, element, shape);
                extremes[displacement > 0] = fmax(extremes[displacement > 0], fabs(displacement));
            }
        }
        const double smaller = fmin(extremes[0], extremes[1]);
        if (smaller > noticeable_pull * fmax(extremes[0], extremes[1]) &&
            smaller > 1e-3 * recovery->assembly->trial.view.largest_translation) {
            kv_warn(
                context, bed->where,
                "this bed pushes in one part and pulls in another, where %s goes from %.3g to "
                "%.3g; soil cannot pull, so on soil the structure would lift off and move more; "
                "to allow that, write {stiffness: ..., when: negative} or 'positive'",
                bed->unknown, -extremes[0], extremes[1]);
        }
    }
}
