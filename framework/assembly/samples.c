#include "assembly/samples.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <stdlib.h>

static const double same_fraction = 1e-4;
enum { LEAST_POINTS = 5 };

static void contribute(samples *to, size_t point, size_t station, double weight) {
    if (weight > 0) {
        *KV_APPEND(to->shape->context, to->contributions, to->contribution_count) =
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

static void interpolate(samples *to, size_t point, size_t station_count,
                        const double *of_stations) {
    const double at = to->shape->points[point].fraction;
    size_t before = KV_NONE;
    size_t after = KV_NONE;
    for (size_t s = 0; s < station_count; s++) {
        if (fabs(of_stations[s] - at) <= same_fraction) {
            contribute(to, point, s, 1);
            return;
        }
        size_t *side = of_stations[s] < at ? &before : &after;
        if (*side == KV_NONE || fabs(of_stations[s] - at) < fabs(of_stations[*side] - at)) {
            *side = s;
        }
    }
    if (before == KV_NONE || after == KV_NONE) {
        contribute(to, point, before == KV_NONE ? after : before, station_count > 0);
        return;
    }
    const double share = (at - of_stations[before]) / (of_stations[after] - of_stations[before]);
    contribute(to, point, before, 1 - share);
    contribute(to, point, after, share);
}

static void add_line(samples *to, const element *item) {
    const size_t count = item->layout.station_count;
    double of_stations[count + 1];
    double fractions[count + LEAST_POINTS];
    for (size_t s = 0; s < count; s++) {
        of_stations[s] = sketch_fraction(to->shape, item->cell, item->layout.stations[s].position);
    }
    const size_t first = to->shape->point_count;
    sketch_add_cell(to->shape, choose_fractions(count, of_stations, fractions), fractions);
    for (size_t point = first; point < to->shape->point_count; point++) {
        interpolate(to, point, count, of_stations);
    }
}

/* A node without a station takes the mean of all. */
static void add_surface(samples *to, const element *item) {
    const kv_element_layout *layout = &item->layout;
    const size_t first = to->shape->starts[to->shape->cell_count];
    sketch_add_cell(to->shape, 0, NULL);
    for (size_t i = 0; i < item->cell->node_count; i++) {
        size_t own = KV_NONE;
        for (size_t s = 0; s < layout->station_count; s++) {
            own = layout->stations[s].node == i ? s : own;
        }
        for (size_t s = 0; s < layout->station_count; s++) {
            contribute(to, to->shape->members[first + i], s,
                       own == KV_NONE ? 1 / (double)layout->station_count : s == own);
        }
    }
}

static void normalise_weights(const samples *of) {
    double *sums = KV_ARRAY(of->shape->context, double, of->shape->point_count);
    for (size_t k = 0; k < of->contribution_count; k++) {
        sums[of->contributions[k].point] += of->contributions[k].weight;
    }
    for (size_t k = 0; k < of->contribution_count; k++) {
        of->contributions[k].weight /= sums[of->contributions[k].point];
    }
}

const samples *samples_of(kv_system *system) {
    if (system->samples) {
        return system->samples;
    }
    samples *made = KV_NEW(system->context, samples);
    made->shape = sketch_create(system->mesh, system->geometry, system->context);
    made->starts = KV_ARRAY(system->context, size_t, system->element_count + 1);
    for (size_t e = 0; e < system->element_count; e++) {
        const element *item = &system->elements[e];
        if (sketch_is_surface(made->shape, item->cell)) {
            add_surface(made, item);
        } else if (item->cell->node_count > 1) {
            add_line(made, item);
        } else {
            sketch_add_cell(made->shape, 0, NULL);
        }
        made->starts[e + 1] = made->contribution_count;
    }
    normalise_weights(made);
    system->samples = made;
    return made;
}

/* ---- Values ---- */

/* Points that nothing contributes to are left as NAN. */
static void gather(const kv_system *system, size_t e, size_t q, size_t stride, double *values) {
    const samples *of = system->samples;
    const element *item = &system->elements[e];
    for (size_t k = of->starts[e]; k < of->starts[e + 1]; k++) {
        const contribution *next = &of->contributions[k];
        double *sum = &values[stride * next->point];
        const size_t index = item->first_value + next->station * item->layout.quantity_count + q;
        *sum = (isnan(*sum) ? 0 : *sum) + next->weight * system->values[index];
    }
}

static double *column_for(const samples *of, const kv_quantity *wanted, kv_value *values) {
    const char *key = wanted->face ? wanted->face : wanted->name;
    if (wanted->face) {
        const size_t index = kv_index(values, wanted->name);
        values = index == KV_NONE ? kv_put_map(values, wanted->name) : values->items[index];
    }
    if (kv_get(values, key)) {
        return kv_get(values, key)->numbers;
    }
    double *column = kv_put_numbers(values, key, of->shape->point_count, wanted->dimension);
    for (size_t i = 0; i < of->shape->point_count; i++) {
        column[i] = NAN;
    }
    return column;
}

void samples_put_values(kv_system *system, const char *const *only, kv_value *into) {
    const samples *of = samples_of(system);
    kv_value *values = kv_put_map(into, "values");
    for (size_t e = 0; e < system->element_count; e++) {
        const kv_element_layout *layout = &system->elements[e].layout;
        for (size_t q = 0; of->starts[e] < of->starts[e + 1] && q < layout->quantity_count; q++) {
            const char *name = layout->quantities[q].name;
            const bool is_wanted = only ? is_among(only, name)
                                        : !is_among(system->geometry->names->translations, name);
            double *column = is_wanted ? column_for(of, &layout->quantities[q], values) : NULL;
            if (column) {
                gather(system, e, q, 1, column);
            }
        }
    }
}

/* ---- Motion ---- */

typedef struct node_motion {
    double shift[3];
    double turn; /* NAN without one */
} node_motion;

static node_motion motion_of(const kv_system *system, const double *unknowns, size_t count,
                             size_t node) {
    const kv_geometry_names *names = system->geometry->names;
    node_motion found = {.turn = NAN};
    for (size_t k = 0; k < 3 && names->translations[k]; k++) {
        const size_t number = dofs_find(system, node, names->translations[k]);
        found.shift[k] = number < count ? unknowns[number] : 0;
    }
    const size_t turn =
        names->rotations[0] ? dofs_find(system, node, names->rotations[0]) : KV_NONE;
    if (turn != KV_NONE && !names->coordinates[2] && system->options.formulation == KV_STIFFNESS) {
        found.turn = turn < count ? unknowns[turn] : 0;
    }
    return found;
}

/* What the ends' rotations add to a straight line between their shifts, by Hermite's cubics. */
static void add_bending(const kv_system *system, const sketch_point *const ends[2],
                        const node_motion moved[2], double fraction, double motion[3]) {
    const bool is_large = system->options.large_displacements;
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

static void move_line(const kv_system *system, const double *unknowns, size_t count, size_t e,
                      double *motion) {
    const sketch *shape = system->samples->shape;
    const size_t first = shape->members[shape->starts[e]];
    const size_t last = shape->members[shape->starts[e + 1] - 1];
    const sketch_point *const ends[2] = {&shape->points[first], &shape->points[last]};
    const node_motion moved[2] = {motion_of(system, unknowns, count, ends[0]->node),
                                  motion_of(system, unknowns, count, ends[1]->node)};
    for (size_t point = first; point <= last; point++) {
        const double fraction = shape->points[point].fraction;
        kv_add_scaled(3, &motion[3 * point], 1 - fraction, moved[0].shift);
        kv_add_scaled(3, &motion[3 * point], fraction, moved[1].shift);
        if (!isnan(moved[0].turn + moved[1].turn)) {
            add_bending(system, ends, moved, fraction, &motion[3 * point]);
        }
    }
}

static void move_by_stations(const kv_system *system, size_t e, double *motion) {
    const sketch *shape = system->samples->shape;
    const kv_element_layout *layout = &system->elements[e].layout;
    const char *const *translations = system->geometry->names->translations;
    for (size_t q = 0; layout->station_count > 1 && q < layout->quantity_count; q++) {
        for (size_t k = 0; k < 3 && translations[k]; k++) {
            if (!same_text(layout->quantities[q].name, translations[k])) {
                continue;
            }
            for (size_t i = shape->starts[e]; i < shape->starts[e + 1]; i++) {
                motion[3 * shape->members[i] + k] = 0;
            }
            gather(system, e, q, 3, &motion[k]);
        }
    }
}

void samples_put_motion(kv_system *system, const double *unknowns, size_t count, bool is_recovered,
                        kv_value *into, const char *key) {
    const sketch *shape = samples_of(system)->shape;
    double *motion = kv_put_numbers(into, key, 3 * shape->point_count, "length");
    for (size_t e = 0; e < system->element_count; e++) {
        if (!sketch_is_surface(shape, system->elements[e].cell) &&
            shape->starts[e] < shape->starts[e + 1]) {
            move_line(system, unknowns, count, e, motion);
            if (is_recovered) {
                move_by_stations(system, e, motion);
            }
        }
    }
    for (size_t i = 0; i < shape->point_count; i++) {
        const sketch_point *point = &shape->points[i];
        if (sketch_is_surface(shape, system->elements[point->cell].cell)) {
            kv_add_scaled(3, &motion[3 * i], 1,
                          motion_of(system, unknowns, count, point->node).shift);
        }
        if (system->geometry->to_coordinates) {
            system->geometry->to_coordinates(point->position, &motion[3 * i]);
        }
    }
}
