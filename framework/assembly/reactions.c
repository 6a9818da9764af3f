/* The forces that supports, springs and prescribed displacements exert on the structure.
 *
 * `reactions` has their mean per length or area of a place. `total_reactions` has their resultant:
 * a force, and a moment about the centre of the place. */
#include "assembly/system.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Of the largest push. A long beam under a point load lifts by 4.3% of its sag, to no harm. */
static const double noticeable_pull = 0.1;

/* The reactions at one place. */
typedef struct resultant {
    const kv_system *system;
    const place *at;
    double centre[3];
    double force[3];        /* along the coordinates */
    double lever_moment[3]; /* of those forces, about the centre */
    kv_value *means;
    kv_value *totals;
} resultant;

static size_t index_among(const char *const *names, const char *name) {
    size_t index = 0;
    while (names[index] && strcmp(names[index], name) != 0) {
        index++;
    }
    return names[index] ? index : KV_NONE;
}

static void current_position(const kv_system *system, size_t node, double position[3]) {
    const char *const *translations = system->geometry->names->translations;
    memcpy(position, system->mesh->nodes[node].position, 3 * sizeof(double));
    for (size_t axis = 0; system->options.large_displacements && translations[axis]; axis++) {
        const size_t number = dofs_find(system, node, translations[axis]);
        position[axis] += number == KV_NONE ? 0 : system->trial.unknowns[number];
    }
}

static void find_centre(resultant *sum) {
    const place *at = sum->at;
    double weights = 0;
    double position[3];
    for (size_t i = 0; i < at->node_count; i++) {
        current_position(sum->system, at->nodes[i].node, position);
        kv_add_scaled(3, sum->centre, at->nodes[i].weight, position);
        weights += at->nodes[i].weight;
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        const kv_cell *cell = &sum->system->mesh->cells[at->cells[i]];
        const size_t corners =
            facet_corner_count(cell) ? facet_corner_count(cell) : cell->node_count;
        const double size =
            facet_corner_count(cell) ? facet_area(sum->system->mesh, cell) : cell->length;
        for (size_t k = 0; k < corners; k++) {
            current_position(sum->system, cell->nodes[k], position);
            kv_add_scaled(3, sum->centre, size / (double)corners, position);
        }
        weights += size;
    }
    for (size_t axis = 0; weights > 0 && axis < 3; axis++) {
        sum->centre[axis] /= weights;
    }
}

/* Adds the reaction on one dof, if that is a translation. */
static void add_nodal(resultant *sum, size_t number, double reaction) {
    const kv_geometry *geometry = sum->system->geometry;
    const dof *unknown = &sum->system->dofs[number];
    const size_t axis = index_among(geometry->names->translations, unknown->name);
    if (unknown->node == KV_INTERIOR || axis == KV_NONE) {
        return;
    }
    double force[3] = {0};
    double arm[3];
    double moment[3];
    force[axis] = reaction;
    current_position(sum->system, unknown->node, arm);
    if (geometry->to_coordinates) {
        geometry->to_coordinates(arm, force);
    }
    kv_add_scaled(3, arm, -1, sum->centre);
    kv_cross(arm, force, moment);
    kv_add_scaled(3, sum->force, 1, force);
    kv_add_scaled(3, sum->lever_moment, 1, moment);
}

/* The displacement at a point of a bed, whose shape is in the workspace. */
static double displacement_at(const kv_system *system, const element *item) {
    double sum = 0;
    for (size_t i = 0; i < item->layout.unknown_count; i++) {
        sum += system->work.load[i] * system->trial.unknowns[item->dofs[i]];
    }
    return sum;
}

/* A beam passes a part of its bed's forces on as moments at its ends. */
static void add_bed(resultant *sum, const restraint *bed, const element *item) {
    const kv_system *system = sum->system;
    for (size_t point = 0; point < spread_point_count(item); point++) {
        const double weight = spread_point(system, item, point, bed->unknown);
        const double force = -bed->modulus * weight * displacement_at(system, item);
        for (size_t i = 0; i < item->layout.unknown_count; i++) {
            const kv_unknown *unknown = &item->layout.unknowns[i];
            add_nodal(sum, item->dofs[i], force * system->work.load[i]);
            if (bed->kind == KV_TRANSLATION && unknown->kind == KV_ROTATION &&
                unknown->node != KV_INTERIOR && item->cell->node_count == 2) {
                sum->lever_moment[2] += force * system->work.load[i];
            }
        }
    }
}

/* Gives the plain sum of its reactions. */
static double add_restraint(resultant *sum, const restraint *held) {
    const kv_system *system = sum->system;
    const bool is_bed = held->stiffness && held->at->cell_count > 0;
    double total = 0;
    for (size_t i = 0; i < held->list.count; i++) {
        const size_t number = held->list.dofs[i];
        const double reaction = held->stiffness
                                    ? -held->stiffness[i] * system->trial.unknowns[number]
                                    : -system->trial.residual[number];
        total += reaction;
        add_nodal(sum, number, is_bed ? 0 : reaction);
    }
    for (size_t i = 0; is_bed && i < held->at->cell_count; i++) {
        add_bed(sum, held, &system->elements[held->at->cells[i]]);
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
static bool cancels_round_the_axis(const kv_system *system, const char *unknown) {
    return system->geometry->names->hoopwise && !is_hoopwise(system, unknown) &&
           !same_text(unknown, vertical_translation(system));
}

static void report_sum(const resultant *sum, const char *unknown, kv_unknown_kind kind,
                       double total) {
    const char *of_total = kind == KV_TRANSLATION ? "force" : "moment";
    const bool cancels = cancels_round_the_axis(sum->system, unknown);
    add_entry(sum->totals, sum->at, unknown, cancels ? 0 : total, of_total);
    bool has_mean = sum->at->cell_count == 0 || cancels;
    for (size_t i = 0; has_mean && i < sum->at->cell_count; i++) {
        const element *item = &sum->system->elements[sum->at->cells[i]];
        has_mean = item->type->interpolation || item->cell->length == 0;
    }
    const double measure = has_mean ? spread_measure(sum->system, sum->at, unknown) : 0;
    if (measure > 0) {
        add_entry(sum->means, sum->at, unknown, total / measure,
                  dimension_per_place(of_total, sum->at->dimension, sum->totals->context));
    }
}

/* Supports in other directions, in global components. */
static void add_directions(resultant *sum) {
    const kv_system *system = sum->system;
    const held_direction *samples[2] = {NULL, NULL};
    double totals[2][3] = {{0}};
    for (size_t n = 0; n < system->direction_count; n++) {
        const held_direction *next = &system->directions[n];
        for (size_t axis = 0; next->at == sum->at && axis < 3; axis++) {
            samples[next->kind] = next;
            totals[next->kind][axis] += next->reaction * next->vector[axis];
            add_nodal(sum, next->dofs[axis], next->reaction * next->vector[axis]);
        }
    }
    for (size_t i = 0; i < 6; i++) {
        const held_direction *sample = samples[i / 3];
        if (sample) {
            report_sum(sum, direction_unknowns(system, sample)[i % 3], sample->kind,
                       totals[i / 3][i % 3]);
        }
    }
}

/* Where the translations turn with the wall, the resultant is given along those at the centre of
 * the place, or at its first node if the centre is on the axis. */
static void resolve_locally(const resultant *sum) {
    const kv_system *system = sum->system;
    const place *at = sum->at;
    const size_t node =
        at->node_count > 0 ? at->nodes[0].node : system->mesh->cells[at->cells[0]].nodes[0];
    const bool is_on_axis = hypot(sum->centre[0], sum->centre[1]) < 1e-6 * system->info.extent;
    kv_value *entries = sum->totals->items[kv_index(sum->totals, at->name)];
    for (size_t axis = 0; system->geometry->names->translations[axis]; axis++) {
        const char *name = system->geometry->names->translations[axis];
        double direction[3] = {0};
        direction[axis] = 1;
        system->geometry->to_coordinates(
            is_on_axis ? system->mesh->nodes[node].position : sum->centre, direction);
        kv_put_number(entries, name, kv_dot(3, direction, sum->force), "force");
    }
}

static void add_lever_moments(const resultant *sum) {
    const kv_geometry_names *names = sum->system->geometry->names;
    const size_t count = count_names(names->rotations);
    const size_t space = count_names(names->coordinates);
    for (size_t i = 0; count == (space == 2 ? 1 : space) && i < count; i++) {
        add_entry(sum->totals, sum->at, names->rotations[i], sum->lever_moment[3 - count + i],
                  "moment");
    }
}

static void report_place(resultant sum) {
    const kv_system *system = sum.system;
    find_centre(&sum);
    for (const restraint *held = system->restraints;
         held < system->restraints + system->restraint_count; held++) {
        if (held->at == sum.at) {
            report_sum(&sum, held->unknown, held->kind, add_restraint(&sum, held));
        }
    }
    add_directions(&sum);
    if (sum.at->node_count == 1 || system->geometry->names->hoopwise) {
        return;
    }
    (system->geometry->to_coordinates ? resolve_locally : add_lever_moments)(&sum);
}

void reactions_report(const kv_system *system, kv_value *results) {
    kv_value *means = kv_put_map(results, "reactions");
    kv_value *totals = kv_put_map(results, "total_reactions");
    kv_mark_detail(totals);
    for (size_t i = 0; i < system->restraint_count + system->direction_count; i++) {
        const place *at = i < system->restraint_count
                              ? system->restraints[i].at
                              : system->directions[i - system->restraint_count].at;
        if (!kv_get(totals, at->name)) {
            report_place((resultant){.system = system, .at = at, .means = means, .totals = totals});
        }
    }
}

/* Soil lies on one side of a wall, and under a beam; a pile has it on both sides. */
static bool may_be_soil(const kv_system *system, const restraint *bed) {
    return bed->stiffness && bed->kind == KV_TRANSLATION && !is_hoopwise(system, bed->unknown) &&
           (bed->at->dimension == 2 || same_text(bed->unknown, vertical_translation(system)));
}

void warn_of_pulling_beds(const kv_system *system, kv_context *context) {
    for (const restraint *bed = system->restraints;
         bed < system->restraints + system->restraint_count; bed++) {
        double extremes[2] = {0, 0};
        for (size_t i = 0; may_be_soil(system, bed) && i < bed->at->cell_count; i++) {
            const element *item = &system->elements[bed->at->cells[i]];
            for (size_t point = 0; point < spread_point_count(item); point++) {
                (void)spread_point(system, item, point, bed->unknown);
                const double displacement = displacement_at(system, item);
                extremes[displacement > 0] = fmax(extremes[displacement > 0], fabs(displacement));
            }
        }
        const double smaller = fmin(extremes[0], extremes[1]);
        if (smaller > noticeable_pull * fmax(extremes[0], extremes[1]) &&
            smaller > 1e-3 * system->trial.view.largest_translation) {
            kv_warn(context, kv_get(problem_get(system->problem, "springs"), bed->at->name),
                    "this bed pushes in one part and pulls in another, where %s goes from %.3g to "
                    "%.3g; soil cannot pull, so on soil the structure would lift off and move more",
                    bed->unknown, -extremes[0], extremes[1]);
        }
    }
}
