#include "structure/kinks.h"

#include "config/formula.h"
#include "model/spots.h"
#include "registry/instance.h"

#include <kevalas/meridian.h>
#include <kevalas/section.h>

#include <math.h>
#include <stdlib.h>

enum { SCAN_STEPS = 128, MOST_KINKS = 1000 };

/* As shares of a line's length. */
static const double kink_precision = 1e-13;
static const double same_place = 1e-6;
static const double shortest_piece = 1.0 / 200;

/* In a wall's cell, a curve may leave its chord by this share of its range. */
static const double wall_sag = 0.005;
/* A beam knows only the mean of its load, so that may change by this share of its peak in a cell.
 * The moment that is left out is then 3e-5 of the span's, and for the bounds of a limit load 4e-6.
 */
static const double beam_change = 1.0 / 15;
static const double bounded_beam_change = 1.0 / 30;

typedef struct distances {
    double *items;
    size_t count;
} distances;

/* A segment or a member. */
typedef struct line {
    const kv_mesh *mesh;
    kv_context *context;
    const kv_cell **cells;
    size_t cell_count;
    double length;
    bool is_wall;
    bool is_bounded; /* for a limit or shakedown load */
    bool varies;
    const void *last_seen; /* the load or section that was looked at last */
    distances kinks;
    distances breaks;
} line;

/* A number along a line; or, without one, the pressure of a liquid or the thickness of a wall. */
typedef struct profile {
    line *line;
    const kv_value *number;
    const load_part *load; /* NULL for a section */
    double lowest;
    double highest;
} profile;

static const kv_cell *cell_at(const line *line, double distance, double *fraction) {
    size_t low = 0;
    size_t high = line->cell_count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        const double start = line->mesh->distances[line->cells[middle] - line->mesh->cells].start;
        *(start <= distance ? &low : &high) = middle;
    }
    const kv_cell *cell = line->cells[low];
    *fraction = (distance - line->mesh->distances[cell - line->mesh->cells].start) / cell->length;
    return cell;
}

static kv_spot spot_along(const line *line, double distance) {
    double fraction = 0;
    const kv_cell *cell = cell_at(line, distance, &fraction);
    return spot_on_line(line->mesh, cell, fraction);
}

static double thickness_along(const line *line, double distance) {
    double fraction = 0;
    const kv_cell *cell = cell_at(line, distance, &fraction);
    const kv_section_wall *wall = kv_instance_query(cell->section, KV_SECTION_WALL);
    return wall->thickness(cell->section->self, kv_meridian_locate(cell, fraction).along);
}

static double value_along(const profile *profile, double distance) {
    if (!profile->number && !profile->load) {
        return thickness_along(profile->line, distance);
    }
    const kv_spot spot = spot_along(profile->line, distance);
    return profile->number ? kv_value_at(profile->number, &spot)
                           : load_pressure_at(profile->load, &spot);
}

static uint64_t branch_along(const profile *profile, double distance) {
    const kv_spot spot = spot_along(profile->line, distance);
    return profile->number ? formula_branch(profile->number, &spot)
                           : profile->load && spot_height(&spot) < profile->load->level;
}

static void add_distance(line *line, distances *list, double distance) {
    line->varies = true;
    if (distance > same_place * line->length && distance < (1 - same_place) * line->length) {
        *KV_APPEND(line->context, list->items, list->count) = distance;
    }
}

/* Bisects wherever the two ends are on different branches. */
static void find_corners(const profile *profile, double from, double to, distances *found) {
    if (found->count > MOST_KINKS || branch_along(profile, from) == branch_along(profile, to)) {
        return;
    }
    const double middle = (from + to) / 2;
    if (to - from < kink_precision * profile->line->length) {
        add_distance(profile->line, found, middle);
        return;
    }
    find_corners(profile, from, middle, found);
    find_corners(profile, middle, to, found);
}

static bool is_followed(const profile *profile, double from, double to) {
    const line *line = profile->line;
    const double margin = same_place * line->length;
    const double first = value_along(profile, from + margin);
    const double last = value_along(profile, to - margin);
    const double peak = fmax(profile->highest, -profile->lowest);
    const double allowed = line->is_wall
                               ? wall_sag * (profile->highest - profile->lowest) + 1e-5 * peak
                               : (line->is_bounded ? bounded_beam_change : beam_change) * peak;
    const int steps = (int)fmax(7, ceil((to - from) / line->length * SCAN_STEPS));
    for (int i = 1; i <= steps; i++) {
        const double share = (double)i / steps;
        const double value = value_along(profile, from + margin + share * (to - from - 2 * margin));
        if (fabs(value - first - (line->is_wall ? share * (last - first) : 0)) > allowed) {
            return false;
        }
    }
    return true;
}

static void find_breaks(const profile *profile, double from, double to) {
    if (to - from > shortest_piece * profile->line->length && !is_followed(profile, from, to)) {
        add_distance(profile->line, &profile->line->breaks, (from + to) / 2);
        find_breaks(profile, from, (from + to) / 2);
        find_breaks(profile, (from + to) / 2, to);
    }
}

static int by_size(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static kv_status follow(profile profile) {
    line *line = profile.line;
    const kv_value *between = profile.load ? profile.load->between : NULL;
    const double from = fmin(kv_number_at(between, 0), line->length);
    const double to = between ? fmin(kv_number_at(between, 1), line->length) : line->length;
    const double step = (to - from) / SCAN_STEPS;
    distances corners = {0};
    profile.lowest = INFINITY;
    profile.highest = -INFINITY;
    for (int i = 0; i < SCAN_STEPS; i++) {
        find_corners(&profile, from + i * step, from + (i + 1) * step, &corners);
        const double value = value_along(&profile, from + (i + 0.5) * step);
        profile.lowest = fmin(profile.lowest, value);
        profile.highest = fmax(profile.highest, value);
    }
    if (!profile.number && !profile.load && line->kinks.count > 0) {
        /* The thickness has the corners of the section's numbers. */
        qsort(line->kinks.items, line->kinks.count, sizeof(double), by_size);
        for (size_t i = 0; i < line->kinks.count; i++) {
            add_distance(line, &corners, line->kinks.items[i]);
        }
    }
    if (corners.count > MOST_KINKS) {
        return kv_reject(line->context, profile.number, "this has more than %d corners along '%s'",
                         MOST_KINKS, line->cells[0]->part);
    }
    line->varies |= profile.highest > profile.lowest;
    for (size_t i = 0; i <= corners.count; i++) {
        const double end = i < corners.count ? corners.items[i] : to;
        /* A frame divides a tapered member by itself. */
        if (profile.load || line->is_wall) {
            find_breaks(&profile, i == 0 ? from : corners.items[i - 1], end);
        }
        if (i < corners.count) {
            add_distance(line, &line->kinks, end);
        }
    }
    return KV_OK;
}

static kv_status follow_load(line *line, const load_part *part) {
    for (size_t i = 0; i < kv_count(part->between); i++) {
        add_distance(line, &line->kinks, kv_number_at(part->between, i));
    }
    for (size_t i = 0; i < kv_count(part->points); i++) {
        add_distance(line, &line->kinks, load_point_distance(part, i, line->length));
    }
    for (size_t i = 0; !part->points && i < KV_LENGTH(part->numbers); i++) {
        if (kv_varies(part->numbers[i])) {
            KV_TRY(follow((profile){.line = line, .number = part->numbers[i], .load = part}));
        }
    }
    /* A wall's elements know of levels, but only a node there makes their bounds true. */
    const bool needs_level = part->kind == LOAD_LIQUID && (!line->is_wall || line->is_bounded);
    return needs_level ? follow((profile){.line = line, .load = part}) : KV_OK;
}

static kv_status follow_section(line *line, const kv_value *parameters) {
    value_list numbers = {0};
    formulas_collect(parameters, line->context, &numbers);
    for (size_t i = 0; i < numbers.count; i++) {
        KV_TRY(follow((profile){.line = line, .number = numbers.values[i]}));
    }
    /* A section may vary by a rule of its own, as a wound ply does. */
    const bool is_placed_wall = line->is_wall && line->cells[0]->section->is_placed;
    return is_placed_wall ? follow((profile){.line = line}) : KV_OK;
}

/* The lines of a mesh, with their numbers by the name of their part. */
typedef struct line_list {
    line *items;
    size_t count;
    kv_value *numbers;
} line_list;

static line *line_of(const line_list *lines, const kv_cell *cell) {
    return cell_is_line(cell) ? &lines->items[kv_integer(lines->numbers, cell->part)] : NULL;
}

static line_list list_lines(const kv_mesh *mesh, kv_formulation formulation, kv_context *context) {
    line_list lines = {.numbers = kv_map_create(context)};
    for (const kv_cell *cell = mesh->cells; cell < &mesh->cells[mesh->cell_count]; cell++) {
        if (!cell_is_line(cell)) {
            continue;
        }
        if (!kv_get(lines.numbers, cell->part)) {
            kv_put_number(lines.numbers, cell->part, (double)lines.count, NULL);
            *KV_APPEND(context, lines.items, lines.count) =
                (line){.mesh = mesh,
                       .context = context,
                       .length = mesh->distances[cell - mesh->cells].whole,
                       .is_wall = same_text(cell->shape, KV_SHAPE_MERIDIAN),
                       .is_bounded = formulation == KV_STATIC || formulation == KV_KINEMATIC};
        }
        line *own = line_of(&lines, cell);
        *KV_APPEND(context, own->cells, own->cell_count) = cell;
    }
    return lines;
}

/* Whether this is the first time in a row that the line is asked about it. */
static bool is_new_to(line *line, const void *subject) {
    const bool is_new = line && line->last_seen != subject;
    if (is_new) {
        line->last_seen = subject;
    }
    return is_new;
}

static kv_status follow_all(const kv_mesh *mesh, const load_list *loads, const line_list *lines) {
    for (const kv_cell *cell = mesh->cells; cell < &mesh->cells[mesh->cell_count]; cell++) {
        const kv_value *section = cell->section ? kv_instance_parameters(cell->section) : NULL;
        line *own = line_of(lines, cell);
        KV_TRY(is_new_to(own, section) ? follow_section(own, section) : KV_OK);
    }
    for (size_t n = 0; n < loads->part_count; n++) {
        const load_part *part = &loads->parts[n];
        for (size_t i = 0; i < kv_count(part->places); i++) {
            const place *at = mesh_place_named(mesh, kv_as_text(kv_item(part->places, i)));
            for (size_t c = 0; at && c < at->cell_count; c++) {
                line *own = line_of(lines, &mesh->cells[at->cells[c]]);
                KV_TRY(is_new_to(own, part) ? follow_load(own, part) : KV_OK);
            }
        }
    }
    return KV_OK;
}

/* Puts the distances as the geometry counts them, which on an ellipse is not by length. */
static void put_places(const line *line, distances list, double nearest, kv_value *by_part) {
    kv_value *places = kv_put_list(by_part, line->cells[0]->part);
    if (list.count > 0) {
        qsort(list.items, list.count, sizeof *list.items, by_size);
    }
    double last = -INFINITY;
    for (size_t i = 0; i < list.count; i++) {
        if (list.items[i] - last > nearest * line->length) {
            double fraction = 0;
            last = list.items[i];
            const kv_cell *cell = cell_at(line, last, &fraction);
            kv_put_number(places, NULL,
                          line->is_wall
                              ? kv_meridian_locate(cell, fraction).along
                              : cell->span[0] + fraction * (cell->span[1] - cell->span[0]),
                          NULL);
        }
    }
}

kv_status kinks_find(const kv_mesh *mesh, const load_list *loads, kv_mesh_request *request,
                     kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    const line_list lines = list_lines(mesh, request->formulation, scratch);
    KV_TRY(lines.count > 0 ? follow_all(mesh, loads, &lines) : KV_OK);
    kv_value *kinks = kv_map_create(context);
    kv_value *breaks = kv_map_create(context);
    for (size_t i = 0; i < lines.count; i++) {
        if (lines.items[i].varies) {
            put_places(&lines.items[i], lines.items[i].kinks, same_place, kinks);
            put_places(&lines.items[i], lines.items[i].breaks, shortest_piece / 4, breaks);
            request->kinks = kinks;
            request->breaks = breaks;
        }
    }
    kv_context_close(scratch);
    return KV_OK;
}
