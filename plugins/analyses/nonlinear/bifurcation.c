/* Buckling off the path: the first state in which a mode has no stiffness left.
 *
 * The end of every step is tested by counting negative pivots, for each number of waves that its
 * forces could buckle. Once one fails, the step is halved until the load is known. */
#include "nonlinear.h"

#include <kevalas/numeric.h>

#include <math.h>

static const double load_tolerance = 1e-5;
static const double slight_compression = 0.05; /* of the tension the other way */
enum { MOST_HALVINGS = 60 };

/* A yielding wall bounds the waves poorly. Neighbouring numbers differ little when they are large,
 * so beyond these the test takes every second, then every third, and so on. */
enum { WAVES_PER_STRIDE = 48, WAVES_PER_SCREEN_STRIDE = 8 };

typedef struct suspects {
    size_t *waves;
    size_t count;
} suspects;

static size_t stride_at(const path *path, size_t waves) {
    return 1 + waves / (path->is_screen ? WAVES_PER_SCREEN_STRIDE : WAVES_PER_STRIDE);
}

/* A mode without waves also loses its stiffness at a limit point, which is no bifurcation. */
static kv_status is_unstable(const path *path, size_t waves, bool at_limit_point, bool *unstable,
                             kv_context *context) {
    kv_pencil *pencil = NULL;
    size_t negative = 0;
    *unstable = false;
    if (waves > 0 || isnan(path->record.first_limit)) {
        KV_TRY(kv_modes_select(path->modes, waves, context, &pencil));
        KV_TRY(kv_pencil_shift(pencil, 0, &negative, context));
        *unstable = negative > (waves == 0 && at_limit_point ? pencil->copies : 0);
    }
    return KV_OK;
}

static void add_with_neighbours(const path *path, size_t waves, suspects *found,
                                kv_context *context) {
    const size_t reach = stride_at(path, waves) - 1;
    for (size_t near = waves - reach; near <= waves + reach; near++) {
        const bool is_new = found->count == 0 || near > found->waves[found->count - 1];
        if (is_new && near >= path->wave_range.first && near <= path->wave_range.last) {
            *KV_APPEND(context, found->waves, found->count) = near;
        }
    }
}

static kv_status test_all(const path *path, bool at_limit_point, suspects *found,
                          kv_context *context) {
    size_t last = 0;
    KV_TRY(kv_modes_linearise(path->modes, KV_MODE_STIFFNESS, KV_ALL_PARTS, context));
    KV_TRY(kv_wave_range_end(path->wave_range, path->system, path->modes, context, &last));
    for (size_t waves = path->wave_range.first; waves <= last; waves += stride_at(path, waves)) {
        bool unstable = false;
        KV_TRY(is_unstable(path, waves, at_limit_point, &unstable, context));
        if (unstable) {
            add_with_neighbours(path, waves, found, context);
        }
    }
    return KV_OK;
}

kv_status has_unstable_mode(const path *path, bool at_limit_point, bool *unstable,
                            kv_context *context) {
    size_t last = 0;
    KV_TRY(kv_modes_linearise(path->modes, KV_MODE_STIFFNESS, KV_ALL_PARTS, context));
    KV_TRY(kv_wave_range_end(path->wave_range, path->system, path->modes, context, &last));
    for (size_t waves = 0; waves <= last && !*unstable;
         waves += 1 + waves / WAVES_PER_SCREEN_STRIDE) {
        KV_TRY(is_unstable(path, waves, at_limit_point, unstable, context));
    }
    return KV_OK;
}

/* Keeps those that are unstable in the trial state, unless none is. */
static kv_status test_again(const path *path, suspects *suspects, bool *any, kv_context *context) {
    size_t kept = 0;
    KV_TRY(kv_modes_linearise(path->modes, KV_MODE_STIFFNESS, KV_ALL_PARTS, context));
    for (size_t i = 0; i < suspects->count; i++) {
        bool unstable = false;
        KV_TRY(is_unstable(path, suspects->waves[i], false, &unstable, context));
        if (unstable) {
            suspects->waves[kept++] = suspects->waves[i];
        }
    }
    *any = kept > 0;
    suspects->count = *any ? kept : suspects->count;
    return KV_OK;
}

/* Narrows two waypoints, a stable one and an unstable one. */
static kv_status close_in(path *path, waypoint *ends[2], suspects *suspects, kv_context *context) {
    waypoint *middle = waypoint_create(path, context);
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        const double width = fabs(ends[1]->load_factor - ends[0]->load_factor);
        if (width <= load_tolerance * fabs(ends[1]->load_factor) && halving > 3) {
            break;
        }
        const kv_status status = waypoint_between(path, ends[0], ends[1], middle, context);
        if (status == KV_RETRY) {
            if (width > 100 * load_tolerance * fabs(ends[1]->load_factor)) {
                kv_warn(context, NULL,
                        "the bifurcation could not be located more closely than between the load "
                        "factors %g and %g",
                        ends[0]->load_factor, ends[1]->load_factor);
            }
            break;
        }
        KV_TRY(status);
        bool unstable = false;
        KV_TRY(test_again(path, suspects, &unstable, context));
        waypoint_copy(path, ends[unstable], middle);
    }
    return KV_OK;
}

/* So close to the bifurcation, one mode is far softer than the others, and inverse iteration needs
 * no shift. With the softening set to the material's stiffness it is well scaled too. */
static kv_status find_mode(const path *path, size_t waves, kv_context *context,
                           const double **mode) {
    kv_pencil *pencil = NULL;
    size_t negative = 0;
    KV_TRY(kv_modes_linearise(path->modes, KV_MODE_STIFFNESS, KV_ALL_PARTS, context));
    KV_TRY(kv_modes_linearise(path->modes, KV_MODE_SOFTENING, KV_MATERIAL_PART, context));
    KV_TRY(kv_modes_select(path->modes, waves, context, &pencil));
    KV_TRY(kv_pencil_shift(pencil, 1e-9, &negative, context));
    const size_t order = pencil->pattern.order;
    double *vector = KV_ARRAY(context, double, order);
    double *next = KV_ARRAY(context, double, order);
    kv_pencil_start(pencil, vector);
    for (int step = 0; step < 8; step++) {
        KV_TRY(kv_pencil_apply(pencil, vector, next, context));
        const double size = kv_largest(order, next);
        for (size_t i = 0; i < order; i++) {
            vector[i] = next[i] / size;
        }
    }
    *mode = vector;
    return KV_OK;
}

/* The extreme of a quantity over an element's stations; NAN if it has none. */
static kv_status read_element(kv_system *system, size_t element, const char *quantity,
                              double (*extreme)(double, double), double *value,
                              kv_context *context) {
    double *values = KV_ARRAY(context, double, kv_system_describe(system)->station_count);
    KV_TRY(kv_system_read_stations(system, quantity, values, context));
    for (size_t e = 0; e < element; e++) {
        values += kv_system_element(system, e)->layout->station_count;
    }
    *value = NAN;
    for (size_t s = 0; s < kv_system_element(system, element)->layout->station_count; s++) {
        *value = extreme(*value, values[s]);
    }
    return KV_OK;
}

/* A wall that yields in tension both ways has nothing to buckle it. If it loses its stiffness all
 * the same, it necks. */
static kv_status is_necking(kv_system *system, size_t element, bool *necks, kv_context *context) {
    double forces[2];
    double strain = 0;
    KV_TRY(read_element(system, element, "meridional_force", fmin, &forces[0], context));
    KV_TRY(read_element(system, element, "hoop_force", fmin, &forces[1], context));
    KV_TRY(read_element(system, element, KV_PLASTIC_STRAIN, fmax, &strain, context));
    *necks =
        strain > 0 && fmin(forces[0], forces[1]) > -slight_compression * fmax(forces[0], forces[1]);
    return KV_OK;
}

static kv_status record_bifurcation(path *path, size_t waves, kv_context *context) {
    const double load_factor = kv_system_trial(path->system)->load_factor;
    const double *mode = NULL;
    size_t leader = 0;
    bool necks = false;
    KV_TRY(find_mode(path, waves, context, &mode));
    KV_TRY(kv_modes_report_shape(path->modes, mode, kv_map_create(context), &leader, context));
    KV_TRY(is_necking(path->system, leader, &necks, context));
    const char *place = kv_system_element(path->system, leader)->cell->part;
    if (necks) {
        path->record.neck = place;
        path->record.neck_factor = path->preloading ? 0 : load_factor;
        return KV_OK;
    }
    kv_value *entry = kv_put_map(path->record.results, "bifurcation");
    path->record.bifurcation = entry;
    kv_put_number(entry, "load_factor", path->preloading ? 0 : load_factor, NULL);
    record_time(path, entry);
    if (kv_modes_have_waves(path->modes)) {
        kv_put_number(entry, "waves", (double)waves, NULL);
    }
    if (path->preloading) {
        kv_put_number(entry, "share_of_constant_loads", load_factor, NULL);
    }
    kv_put_flag(entry, "after_limit_point", !isnan(path->record.first_limit));
    KV_TRY(kv_system_report_probes(path->system, entry, context));
    KV_TRY(kv_modes_report(path->modes, entry, context));
    kv_problem_report_loads(path->problem, path->preloading ? 0 : load_factor, entry);
    kv_put_text(entry, "place", place);
    kv_value *shape = kv_put_map(entry, "shape");
    kv_mark_detail(shape);
    return kv_modes_report_shape(path->modes, mode, shape, &leader, context);
}

/* With small displacements nothing makes a frame lean on a slack rod, so it would seem to buckle
 * under any weight. */
static bool may_have_free_play(const path *path) {
    return kv_system_describe(path->system)->one_way && !path->options.large_displacements;
}

static kv_status refuse_free_play(path *path, kv_context *context) {
    if (!may_have_free_play(path)) {
        return KV_OK;
    }
    const kv_status status = kv_system_hold_contacts(path->system, context);
    kv_system_free_contacts(path->system);
    path->on_trial = NULL;
    if (status == KV_FAILED) {
        return kv_fail(
            context,
            "the structure has free play, so 'bifurcation' needs 'large_displacements: true'");
    }
    return status;
}

kv_status watch_bifurcation(path *path, const waypoint *from, const waypoint *to,
                            bool at_limit_point, kv_context *context) {
    if (!path->modes || path->record.bifurcation || path->record.neck || from == to ||
        (path->preloading && may_have_free_play(path))) {
        return KV_OK;
    }
    suspects found = {0};
    KV_TRY(waypoint_visit(path, to, context));
    KV_TRY(test_all(path, at_limit_point, &found, context));
    if (found.count == 0) {
        return KV_OK;
    }
    KV_TRY(refuse_free_play(path, context));
    waypoint *ends[2] = {waypoint_create(path, context), waypoint_create(path, context)};
    waypoint_copy(path, ends[0], from);
    waypoint_copy(path, ends[1], to);
    KV_TRY(close_in(path, ends, &found, context));
    KV_TRY(waypoint_visit(path, ends[1], context));
    return record_bifurcation(path, found.waves[found.count / 2], context);
}
