/* As in Douglas and Peucker's method for maps, each next point is the one that straight lines
 * between those kept so far miss most, here in any of the field's quantities. */
#include "thinning.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Shares of a quantity's scale: a miss that no one sees, and one that falsifies a shape. */
static const double unseen_miss = 1e-3;
static const double gross_miss = 0.05;

/* So many of the points are evenly spaced, since a quantity that is all rounding could draw the
 * others anywhere. It also bounds the stretches that are searched. */
static const double even_share = 0.25;

/* One number at each point. */
typedef struct channel {
    const double *numbers;
    size_t stride;
    double scale;
    bool is_shape;         /* a coordinate or a motion */
    const char *dimension; /* or NULL */
} channel;

/* A point of the meridian. Where two cells meet there are two, as values may jump there. */
typedef struct station {
    size_t point;
    size_t part;
    double distance;
    bool starts_cell;
    bool starts_line; /* it does not continue the one before */
    bool is_kept;
} station;

/* Between two kept stations: the worst in all channels, and in those of the shape. */
typedef struct stretch {
    size_t ends[2];
    size_t worst[2];
    double misses[2];
} stretch;

typedef struct thinner {
    const kv_field *field;
    kv_context *context;
    station *stations;
    size_t count;
    channel *channels;
    size_t channel_count;
    size_t *kept; /* the field's points, once they are chosen */
    size_t kept_count;
} thinner;

/* ---- What must be followed ---- */

static double gap_between(const kv_field *field, size_t a, size_t b) {
    return hypot(field->points[3 * a] - field->points[3 * b],
                 field->points[3 * a + 1] - field->points[3 * b + 1]);
}

static void list_stations(thinner *thin) {
    const kv_field *field = thin->field;
    for (const kv_field_cell *cell = field->cells; cell < &field->cells[field->cell_count];
         cell++) {
        for (size_t k = 0; k < cell->point_count; k++) {
            const station last = thin->count > 0 ? thin->stations[thin->count - 1] : (station){0};
            const size_t point = cell->points[k];
            const double gap = gap_between(field, last.point, point);
            const double length = gap_between(field, point, cell->points[cell->point_count - 1]);
            *KV_APPEND(thin->context, thin->stations, thin->count) =
                (station){.point = point,
                          .part = cell->part,
                          .distance = last.distance + gap,
                          .starts_cell = k == 0,
                          .starts_line = k == 0 && (cell == field->cells ||
                                                    last.part != cell->part || gap > length)};
        }
    }
}

static double value_at(const thinner *thin, const channel *quantity, size_t index) {
    return quantity->numbers[quantity->stride * thin->stations[index].point];
}

/* Keeps its extremes, and gives their values. */
static void keep_extremes(const thinner *thin, const channel *quantity, double range[2]) {
    size_t extremes[2] = {0, 0};
    range[0] = INFINITY;
    range[1] = -INFINITY;
    for (size_t i = 0; i < thin->count; i++) {
        const double value = value_at(thin, quantity, i);
        if (value < range[0]) {
            range[0] = value;
            extremes[0] = i;
        }
        if (value > range[1]) {
            range[1] = value;
            extremes[1] = i;
        }
    }
    thin->stations[extremes[0]].is_kept = thin->stations[extremes[1]].is_kept = true;
}

static void follow_values(thinner *thin, const kv_value *values) {
    for (size_t i = 0; kv_kind(values) == KV_MAP && i < kv_count(values); i++) {
        follow_values(thin, kv_item(values, i));
    }
    channel added = {
        .numbers = kv_as_numbers(values), .stride = 1, .dimension = kv_dimension(values)};
    if (added.numbers) {
        double range[2];
        keep_extremes(thin, &added, range);
        added.scale = fmax(-range[0], range[1]);
    }
    if (added.scale > 0) {
        *KV_APPEND(thin->context, thin->channels, thin->channel_count) = added;
    }
}

/* The components share a scale, which is at least `scale`. Gives that. */
static double follow_vectors(thinner *thin, const double *vectors, bool are_positions,
                             double scale) {
    if (!vectors) {
        return scale;
    }
    double *squares = KV_ARRAY(thin->context, double, thin->field->point_count);
    for (size_t i = 0; i < thin->field->point_count; i++) {
        squares[i] = kv_dot(3, &vectors[3 * i], &vectors[3 * i]);
    }
    double range[2];
    keep_extremes(thin, &(channel){.numbers = squares, .stride = 1}, range);
    for (size_t k = 0; k < 3; k++) {
        keep_extremes(thin, &(channel){.numbers = &vectors[k], .stride = 3}, range);
        scale = fmax(scale, are_positions ? range[1] - range[0] : fmax(-range[0], range[1]));
    }
    for (size_t k = 0; k < 3 && scale > 0; k++) {
        *KV_APPEND(thin->context, thin->channels, thin->channel_count) =
            (channel){&vectors[k], 3, scale, true, NULL};
    }
    return scale;
}

/* A force that should be zero is all rounding, and not worth following beside the other forces. */
static void share_scales(const thinner *thin) {
    for (size_t i = 0; i < thin->channel_count; i++) {
        channel *own = &thin->channels[i];
        for (size_t k = 0; own->dimension && k < thin->channel_count; k++) {
            const channel *other = &thin->channels[k];
            if (other->dimension && strcmp(own->dimension, other->dimension) == 0) {
                own->scale = fmax(own->scale, unseen_miss * other->scale);
            }
        }
    }
}

static void follow_field(thinner *thin) {
    const kv_field *field = thin->field;
    const double extent = follow_vectors(thin, field->points, true, 0);
    const double rounding = field->is_relative ? 0 : 1e-10 * extent;
    follow_vectors(thin, field->quadrature, false,
                   follow_vectors(thin, field->motion, false, rounding));
    follow_values(thin, field->values);
    for (size_t i = 0; i < kv_count(field->frames); i++) {
        const kv_value *frame = kv_item(field->frames, i);
        follow_vectors(thin, kv_as_numbers(kv_get(frame, "motion")), false, rounding);
        follow_values(thin, kv_get(frame, "values"));
    }
}

/* ---- Choosing the points ---- */

static stretch measure(const thinner *thin, size_t first, size_t last) {
    stretch made = {.ends = {first, last}};
    const station *stations = thin->stations;
    const double length = stations[last].distance - stations[first].distance;
    for (size_t k = 0; k < thin->channel_count; k++) {
        const channel *next = &thin->channels[k];
        const double start = value_at(thin, next, first);
        const double slope = (value_at(thin, next, last) - start) / length;
        const double weight = 1 / next->scale;
        for (size_t i = first + 1; i < last; i++) {
            const double line = start + slope * (stations[i].distance - stations[first].distance);
            const double miss = weight * fabs(value_at(thin, next, i) - line);
            for (size_t kind = 0; kind <= next->is_shape; kind++) {
                if (miss > made.misses[kind]) {
                    made.misses[kind] = miss;
                    made.worst[kind] = i;
                }
            }
        }
    }
    return made;
}

static void choose_points(const thinner *thin, size_t most) {
    station *stations = thin->stations;
    const size_t spacing = (size_t)ceil((double)thin->count / (even_share * (double)most));
    stretch *stretches = NULL;
    size_t count = 0;
    for (size_t i = 0, last = 0; i < thin->count; i++) {
        stations[i].is_kept |= i % spacing == 0 || stations[i].starts_line ||
                               i + 1 == thin->count || stations[i + 1].starts_line;
        if (stations[i].is_kept) {
            *KV_APPEND(thin->context, stretches, count) = measure(thin, last, i);
            last = i;
        }
    }
    while (count > 0) {
        const bool is_full = count >= most;
        size_t worst = 0;
        for (size_t i = 1; i < count; i++) {
            worst = stretches[i].misses[is_full] > stretches[worst].misses[is_full] ? i : worst;
        }
        const stretch split = stretches[worst];
        if (split.misses[is_full] <= (is_full ? gross_miss : unseen_miss)) {
            break;
        }
        const size_t middle = split.worst[is_full];
        stations[middle].is_kept = true;
        stretches[worst] = measure(thin, split.ends[0], middle);
        *KV_APPEND(thin->context, stretches, count) = measure(thin, middle, split.ends[1]);
    }
}

/* ---- The thinned field ---- */

/* A cell runs on until its line ends, or until both sides of a jump are kept. */
static void make_cells(thinner *thin, kv_field *thinned) {
    size_t *numbers = KV_ARRAY(thin->context, size_t, thin->count);
    kv_field_cell *cells = KV_ARRAY(thin->context, kv_field_cell, thin->field->cell_count);
    thin->kept = KV_ARRAY(thin->context, size_t, thin->count);
    thinned->cell_count = 0;
    for (size_t i = 0; i < thin->count; i++) {
        const station *next = &thin->stations[i];
        if (!next->is_kept) {
            continue;
        }
        if (next->starts_line || (next->starts_cell && next[-1].is_kept)) {
            cells[thinned->cell_count++] =
                (kv_field_cell){.part = next->part, .points = &numbers[thin->kept_count]};
        }
        cells[thinned->cell_count - 1].point_count++;
        numbers[thin->kept_count] = thin->kept_count;
        thin->kept[thin->kept_count++] = next->point;
    }
    thinned->cells = cells;
    thinned->point_count = thin->kept_count;
}

static void pick(const thinner *thin, const double *numbers, size_t width, double *picked) {
    for (size_t i = 0; i < thin->kept_count; i++) {
        memcpy(&picked[width * i], &numbers[width * thin->kept[i]], width * sizeof *picked);
    }
}

static const double *picked_from(const thinner *thin, const double *numbers, size_t width) {
    double *picked = numbers ? KV_ARRAY(thin->context, double, width * thin->kept_count) : NULL;
    if (picked) {
        pick(thin, numbers, width, picked);
    }
    return picked;
}

/* Copies maps and lists, in which each list of numbers has one or three for each point. */
static const kv_value *copy_picked(const thinner *thin, const kv_value *source, const char *key,
                                   kv_value *container) {
    if (!source) {
        return NULL;
    }
    if (kv_kind(source) == KV_NUMBER) {
        kv_put_number(container, key, kv_as_number(source), kv_dimension(source));
    } else if (kv_as_numbers(source)) {
        const size_t width = kv_count(source) / thin->field->point_count;
        pick(thin, kv_as_numbers(source), width,
             kv_put_numbers(container, key, width * thin->kept_count, kv_dimension(source)));
    } else {
        kv_value *copy = (kv_kind(source) == KV_MAP ? kv_put_map : kv_put_list)(container, key);
        for (size_t i = 0; i < kv_count(source); i++) {
            const kv_value *item = kv_item(source, i);
            copy_picked(thin, item, kv_kind(source) == KV_MAP ? kv_key(item) : NULL, copy);
        }
    }
    return key ? kv_get(container, key) : NULL;
}

const kv_field *field_thinned(const kv_field *field, size_t most, kv_context *context) {
    if (!field->is_revolved || field->point_count <= most) {
        return field;
    }
    thinner thin = {.field = field, .context = context};
    list_stations(&thin);
    if (thin.count == 0) {
        return field;
    }
    follow_field(&thin);
    share_scales(&thin);
    choose_points(&thin, most);

    kv_field *thinned = KV_NEW(context, kv_field);
    kv_value *copies = kv_map_create(context);
    *thinned = *field;
    make_cells(&thin, thinned);
    thinned->points = picked_from(&thin, field->points, 3);
    thinned->normals = picked_from(&thin, field->normals, 3);
    thinned->along = picked_from(&thin, field->along, 1);
    thinned->motion = picked_from(&thin, field->motion, 3);
    thinned->quadrature = picked_from(&thin, field->quadrature, 3);
    thinned->values = copy_picked(&thin, field->values, "values", copies);
    thinned->frames = copy_picked(&thin, field->frames, "frames", copies);
    thinned->marks = field->marks ? kv_put_list(copies, "marks") : NULL;
    return thinned;
}
