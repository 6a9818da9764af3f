/* Where Rotter and Teng's weld depressions lie, and how they carry on across the ends of a segment.
 */
#include "reader.h"
#include "wall.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double faded = 14;            /* the phase at which a millionth is left */
static const double tangential = 1 - 4e-7; /* the cosine of a kink that opens no gap */
static const double beside = 1e-7;         /* of the segment: on one side of a step in the wall */
static const double largest_tail = 0.1;    /* of the amplitude, at a corner */

typedef struct welder {
    const outline *outline;
    imperfection **flaws;
    const kv_value *written;
    kv_context *context;
} welder;

/* That of bending in the wall on one side, pi (4 D R^2/(E t))^(1/4), where R is the hoop's radius
 * of curvature. In general E t is A22 - A12^2/A11. */
static kv_status natural_half_wave(const welder *welder, const segment *piece, double parameter,
                                   size_t side, double *length) {
    const kv_meridian_point at = curve_point(&piece->shape, parameter);
    const double along = curve_distance(&piece->shape, parameter) / piece->shape.length;
    const double radius = at.position[KV_R] / fabs(at.normal[KV_R]);
    kv_wall_response wall;
    KV_TRY(wall_stiffness(piece, fmin(fmax(along + (side == 0 ? -beside : beside), 0), 1),
                          welder->context, &wall));
    const double hoop =
        wall.tangent[KV_STRETCH_2][KV_STRETCH_2] -
        pow(wall.tangent[KV_STRETCH_1][KV_STRETCH_2], 2) / wall.tangent[KV_STRETCH_1][KV_STRETCH_1];
    *length = KV_PI * sqrt(radius) * pow(4 * wall.tangent[KV_BEND_1][KV_BEND_1] / hoop, 0.25);
    if (!(*length > 0 && fabs(at.normal[KV_R]) > 1e-6)) {
        return kv_reject(welder->context, welder->written,
                         "'%s' is level or on the axis there, and has no bending wave of its own; "
                         "give a 'half_wavelength'",
                         piece->name);
    }
    return KV_OK;
}

static kv_status add_weld(const welder *welder, size_t number, weld *seam) {
    const segment *piece = &welder->outline->segments[number];
    for (size_t side = 0; side < 2; side++) {
        double length = kv_number(welder->written, "half_wavelength");
        KV_TRY(length > 0 ? KV_OK : natural_half_wave(welder, piece, seam->origin, side, &length));
        seam->half_waves[side] = length / curve_speed(&piece->shape, seam->origin);
    }
    imperfection_add_weld(&welder->flaws[number], *seam, welder->context);
    return KV_OK;
}

static kv_status list_distances(const kv_value *written, const segment *piece, kv_context *context,
                                double **distances, size_t *count) {
    const kv_value *positions = kv_get(written, "position");
    const bool has_row =
        kv_get(written, "spacing") || kv_get(written, "count") || kv_get(written, "first");
    if (has_row == (positions != NULL)) {
        return kv_reject(context, written,
                         "a weld needs either 'position', or for a row 'spacing' or 'count'");
    }
    if (has_row) {
        return read_row(written, piece, context, distances, count);
    }
    *count = kv_count(positions);
    *distances = KV_ARRAY(context, double, *count);
    for (size_t i = 0; i < *count; i++) {
        (*distances)[i] = kv_number_at(positions, i) * piece->shape.length;
        if (i > 0 && (*distances)[i] <= (*distances)[i - 1]) {
            return kv_reject(context, positions, "the positions must rise");
        }
    }
    return KV_OK;
}

/* A seam may be written on both of its segments, and is still one weld. */
static kv_status has_own_weld(const segment *piece, size_t end, kv_context *context, bool *has) {
    const kv_value *written = kv_get(piece->where, "imperfection");
    double *distances = NULL;
    size_t count = 0;
    if (is_weld(written)) {
        KV_TRY(list_distances(written, piece, context, &distances, &count));
    }
    *has = count > 0 && distances[end * (count - 1)] == (double)end * piece->shape.length;
    return KV_OK;
}

/* A corner, a branch or a tip stays where it is drawn. The tail of a depression is taken out there
 * by a small one of type A, which does not turn the wall. */
static kv_status hold_end(const welder *welder, size_t number, const weld *seam, size_t end) {
    const double x = weld_phase(seam, (double)end);
    const double tail = seam->amplitude * exp(-x) * (cos(x) + seam->k * sin(x));
    if (fabs(tail) > largest_tail * fabs(kv_number(welder->written, "amplitude"))) {
        const segment *piece = &welder->outline->segments[number];
        return kv_reject(welder->context, welder->written,
                         "a weld is too near to '%s', where the wall does not go on smoothly; keep "
                         "it half a wave away",
                         welder->outline->points[piece->ends[end]].name);
    }
    const double half_wave = seam->half_waves[end];
    imperfection_add_weld(&welder->flaws[number],
                          (weld){-tail, 1, (double)end, 0, {half_wave, half_wave}},
                          welder->context);
    return KV_OK;
}

/* Follows a depression through one end of its segment, and on until it has faded. */
static kv_status carry_on(const welder *welder, size_t number, weld seam, size_t end) {
    const outline *outline = welder->outline;
    for (size_t passed = 0; passed < outline->segment_count; passed++) {
        const size_t reached = outline->segments[number].ends[end];
        const point *joint = &outline->points[reached];
        const double phase = weld_phase(&seam, (double)end);
        if (phase > faded || (joint->segment_count == 1 && joint->position[KV_R] > 0)) {
            return KV_OK;
        }
        if (joint->segment_count != 2 || joint->position[KV_R] == 0 ||
            outline_alignment(outline, reached) < tangential) {
            return hold_end(welder, number, &seam, end);
        }
        number = joint->segments[joint->segments[0] == number];
        const size_t entry = outline->segments[number].ends[1] == reached;
        bool is_shared = false;
        KV_TRY(phase > 0
                   ? KV_OK
                   : has_own_weld(&outline->segments[number], entry, welder->context, &is_shared));
        if (is_shared) {
            return KV_OK;
        }
        /* A segment that runs the other way has its normal on the other side. */
        seam.amplitude *= entry == end ? -1 : 1;
        seam.origin = (double)entry;
        seam.phase = phase;
        KV_TRY(add_weld(welder, number, &seam));
        end = 1 - entry;
    }
    return KV_OK;
}

bool is_weld(const kv_value *written) {
    return written && strncmp(kv_text(written, "shape"), "weld", strlen("weld")) == 0;
}

kv_status read_welds(const outline *outline, size_t number, imperfection **flaws,
                     kv_context *context) {
    const segment *piece = &outline->segments[number];
    const kv_value *written = kv_get(piece->where, "imperfection");
    const welder welder = {outline, flaws, written, context};
    double *distances = NULL;
    size_t count = 0;
    KV_TRY(list_distances(written, piece, context, &distances, &count));
    for (size_t i = 0; i < count; i++) {
        weld seam = {.amplitude = kv_number(written, "amplitude"),
                     .k = strcmp(kv_text(written, "shape"), "weld-a") == 0,
                     .origin = curve_parameter(&piece->shape, distances[i])};
        KV_TRY(add_weld(&welder, number, &seam));
        KV_TRY(carry_on(&welder, number, seam, 0));
        KV_TRY(carry_on(&welder, number, seam, 1));
    }
    return KV_OK;
}
