#include "recovery/samples.h"

#include "structure/dofs.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <stdlib.h>

static const double same_fraction = 1e-4;
enum { LEAST_POINTS = 5 };

static void contribute(samples *samples, size_t point, size_t station, double weight) {
    if (weight > 0) {
        *KV_APPEND(samples->shape->context, samples->contributions, samples->contribution_count) =
            (contribution){point, station, weight};
    }
}

static int compare_fractions(const void *first, const void *second) {
    const double difference = *(const double *)first - *(const double *)second;
    return (difference > 0) - (difference < 0);
}

/* The stations' own, so that no peak is lost; the ends; and more where those are few. */
static size_t choose_fractions(size_t station_count, const double *of_stations, double *fractions) {
    const size_t even = station_count < LEAST_POINTS - 1 ? LEAST_POINTS : 2;
    for (size_t i = 0; i < station_count + even; i++) {
        fractions[i] = i < even ? (double)i / (double)(even - 1) : of_stations[i - even];
    }
    qsort(fractions, station_count + even, sizeof *fractions, compare_fractions);
    size_t count = 1;
    for (size_t i = 1; i < station_count + even; i++) {
        if (fractions[i] > fractions[count - 1] + same_fraction) {
            fractions[count++] = fractions[i];
        }
    }
    fractions[count - 1] = 1;
    return count;
}

static void interpolate(samples *samples, size_t point, size_t station_count,
                        const double *of_stations) {
    const double at = samples->shape->points[point].fraction;
    size_t before = KV_NONE;
    size_t after = KV_NONE;
    for (size_t s = 0; s < station_count; s++) {
        if (fabs(of_stations[s] - at) <= same_fraction) {
            contribute(samples, point, s, 1);
            return;
        }
        size_t *side = of_stations[s] < at ? &before : &after;
        if (*side == KV_NONE || fabs(of_stations[s] - at) < fabs(of_stations[*side] - at)) {
            *side = s;
        }
    }
    if (before == KV_NONE || after == KV_NONE) {
        contribute(samples, point, before == KV_NONE ? after : before, station_count > 0);
        return;
    }
    const double share = (at - of_stations[before]) / (of_stations[after] - of_stations[before]);
    contribute(samples, point, before, 1 - share);
    contribute(samples, point, after, share);
}

static void add_line(samples *samples, const element *element) {
    const size_t count = element->layout.station_count;
    double of_stations[count + 1];
    double fractions[count + LEAST_POINTS];
    for (size_t s = 0; s < count; s++) {
        of_stations[s] =
            sketch_fraction(samples->shape, element->cell, element->layout.stations[s].position);
    }
    const size_t first = samples->shape->point_count;
    sketch_add_cell(samples->shape, choose_fractions(count, of_stations, fractions), fractions);
    for (size_t point = first; point < samples->shape->point_count; point++) {
        interpolate(samples, point, count, of_stations);
    }
}

/* A node without a station takes the mean of all. */
static void add_nodal_cell(samples *samples, const element *element) {
    const kv_element_layout *layout = &element->layout;
    const size_t first = samples->shape->starts[samples->shape->cell_count];
    sketch_add_cell(samples->shape, 0, NULL);
    for (size_t i = 0; i < element->cell->node_count; i++) {
        size_t own = KV_NONE;
        for (size_t s = 0; s < layout->station_count; s++) {
            own = layout->stations[s].node == i ? s : own;
        }
        for (size_t s = 0; s < layout->station_count; s++) {
            contribute(samples, samples->shape->members[first + i], s,
                       own == KV_NONE ? 1 / (double)layout->station_count : s == own);
        }
    }
}

static void normalise_weights(const samples *samples) {
    double *sums = KV_ARRAY(samples->shape->context, double, samples->shape->point_count);
    for (size_t k = 0; k < samples->contribution_count; k++) {
        sums[samples->contributions[k].point] += samples->contributions[k].weight;
    }
    for (size_t k = 0; k < samples->contribution_count; k++) {
        samples->contributions[k].weight /= sums[samples->contributions[k].point];
    }
}

const samples *samples_of(recovery *recovery) {
    const structure *structure = recovery->structure;
    if (recovery->samples) {
        return recovery->samples;
    }
    samples *made = KV_NEW(structure->context, samples);
    made->shape = sketch_create(structure->mesh, structure->mesh->geometry, structure->context);
    made->starts = KV_ARRAY(structure->context, size_t, structure->element_count + 1);
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        if (sketch_is_nodal(element->cell)) {
            add_nodal_cell(made, element);
        } else if (element->cell->node_count > 1) {
            add_line(made, element);
        } else {
            sketch_add_cell(made->shape, 0, NULL);
        }
        made->starts[e + 1] = made->contribution_count;
    }
    normalise_weights(made);
    recovery->samples = made;
    return made;
}

/* ---- Values ---- */

/* Points that nothing contributes to are left as NAN. */
static void gather(const recovery *recovery, size_t e, size_t q, size_t stride, double *values) {
    const samples *samples = recovery->samples;
    const element *element = &recovery->structure->elements[e];
    for (size_t k = samples->starts[e]; k < samples->starts[e + 1]; k++) {
        const contribution *next = &samples->contributions[k];
        double *sum = &values[stride * next->point];
        const size_t index =
            element->first_value + next->station * element->layout.quantity_count + q;
        *sum = (isnan(*sum) ? 0 : *sum) + next->weight * recovery->values[index];
    }
}

static double *column_for(const samples *samples, const kv_quantity *wanted, kv_value *values) {
    const char *key = wanted->face ? wanted->face : wanted->name;
    if (wanted->face) {
        const size_t index = kv_index(values, wanted->name);
        values = index == KV_NONE ? kv_put_map(values, wanted->name) : values->items[index];
        if (values->kind != KV_MAP) {
            return NULL; /* a state variable is drawn by its extreme through the wall */
        }
    }
    if (kv_get(values, key)) {
        return kv_get(values, key)->numbers;
    }
    double *column = kv_put_numbers(values, key, samples->shape->point_count, wanted->dimension);
    for (size_t i = 0; i < samples->shape->point_count; i++) {
        column[i] = NAN;
    }
    return column;
}

void samples_put_values(recovery *recovery, const char *const *only, kv_value *into) {
    const structure *structure = recovery->structure;
    const samples *samples = samples_of(recovery);
    kv_value *values = kv_put_map(into, "values");
    for (size_t e = 0; e < structure->element_count; e++) {
        const kv_element_layout *layout = &structure->elements[e].layout;
        for (size_t q = 0;
             samples->starts[e] < samples->starts[e + 1] && q < layout->quantity_count; q++) {
            const char *name = layout->quantities[q].name;
            const bool is_wanted =
                only ? is_among(only, name) : !is_among(structure->mesh->names->translations, name);
            double *column = is_wanted ? column_for(samples, &layout->quantities[q], values) : NULL;
            if (column) {
                gather(recovery, e, q, 1, column);
            }
        }
    }
}

/* ---- Motion ---- */

typedef struct node_motion {
    double shift[3];
    double turn; /* NAN without one */
} node_motion;

static node_motion motion_of(const recovery *recovery, const double *unknowns, size_t node) {
    const structure *structure = recovery->structure;
    const kv_geometry_names *names = structure->mesh->names;
    node_motion found = {.turn = NAN};
    for (size_t k = 0; k < 3 && names->translations[k]; k++) {
        const size_t number = dofs_find(structure, node, names->translations[k]);
        found.shift[k] = number != KV_NONE ? unknowns[number] : 0;
    }
    const size_t turn =
        names->rotations[0] ? dofs_find(structure, node, names->rotations[0]) : KV_NONE;
    if (turn != KV_NONE && !names->coordinates[2] &&
        structure->options.formulation == KV_STIFFNESS) {
        found.turn = turn != KV_NONE ? unknowns[turn] : 0;
    }
    return found;
}

/* What the ends' rotations add to a straight line between their shifts, by Hermite's cubics. */
static void add_bending(const recovery *recovery, const sketch_point *const ends[2],
                        const node_motion moved[2], double fraction, double motion[3]) {
    const bool is_large = recovery->structure->options.large_displacements;
    double chord[2];
    double change[2];
    for (size_t k = 0; k < 2; k++) {
        chord[k] = ends[1]->position[k] - ends[0]->position[k];
        change[k] = moved[1].shift[k] - moved[0].shift[k];
    }
    const double stretch =
        is_large ? hypot(chord[0] + change[0], chord[1] + change[1]) / hypot(chord[0], chord[1])
                 : 1 + kv_dot(2, chord, change) / kv_dot(2, chord, chord);
    for (size_t end = 0; end < 2; end++) {
        const double *normal = ends[end]->normal; /* as long as the cell */
        const double tangent[2] = {-normal[1], normal[0]};
        const double along = (is_large ? stretch * cos(moved[end].turn) : stretch) - 1;
        const double across = is_large ? stretch * sin(moved[end].turn) : moved[end].turn;
        for (size_t k = 0; k < 2; k++) {
            motion[k] += kv_slope_cubic(end, fraction, 1).value *
                         (along * tangent[k] - across * normal[k] - change[k]);
        }
    }
}

static void move_line(const recovery *recovery, const double *unknowns, size_t e, double *motion) {
    const sketch *shape = recovery->samples->shape;
    const size_t first = shape->members[shape->starts[e]];
    const size_t last = shape->members[shape->starts[e + 1] - 1];
    const sketch_point *const ends[2] = {&shape->points[first], &shape->points[last]};
    const node_motion moved[2] = {motion_of(recovery, unknowns, ends[0]->node),
                                  motion_of(recovery, unknowns, ends[1]->node)};
    for (size_t point = first; point <= last; point++) {
        const double fraction = shape->points[point].fraction;
        kv_add_scaled(3, &motion[3 * point], 1 - fraction, moved[0].shift);
        kv_add_scaled(3, &motion[3 * point], fraction, moved[1].shift);
        if (!isnan(moved[0].turn + moved[1].turn)) {
            add_bending(recovery, ends, moved, fraction, &motion[3 * point]);
        }
    }
}

static void move_by_stations(const recovery *recovery, size_t e, double *motion) {
    const structure *structure = recovery->structure;
    const sketch *shape = recovery->samples->shape;
    const kv_element_layout *layout = &structure->elements[e].layout;
    const char *const *translations = structure->mesh->names->translations;
    for (size_t q = 0; layout->station_count > 1 && q < layout->quantity_count; q++) {
        for (size_t k = 0; k < 3 && translations[k]; k++) {
            if (!same_text(layout->quantities[q].name, translations[k])) {
                continue;
            }
            for (size_t i = shape->starts[e]; i < shape->starts[e + 1]; i++) {
                motion[3 * shape->members[i] + k] = 0;
            }
            gather(recovery, e, q, 3, &motion[k]);
        }
    }
}

void samples_put_motion(recovery *recovery, const double *unknowns, bool is_recovered,
                        kv_value *into, const char *key) {
    const structure *structure = recovery->structure;
    const sketch *shape = samples_of(recovery)->shape;
    double *motion = kv_put_numbers(into, key, 3 * shape->point_count, "length");
    for (size_t e = 0; e < structure->element_count; e++) {
        if (!sketch_is_nodal(structure->elements[e].cell) &&
            shape->starts[e] < shape->starts[e + 1]) {
            move_line(recovery, unknowns, e, motion);
            if (is_recovered) {
                move_by_stations(recovery, e, motion);
            }
        }
    }
    for (size_t i = 0; i < shape->point_count; i++) {
        const sketch_point *point = &shape->points[i];
        if (sketch_is_nodal(structure->elements[point->cell].cell)) {
            kv_add_scaled(3, &motion[3 * i], 1, motion_of(recovery, unknowns, point->node).shift);
        }
        if (structure->mesh->geometry->to_coordinates) {
            structure->mesh->geometry->to_coordinates(point->position, &motion[3 * i]);
        }
    }
}
