/* Buckling off the path: the first state in which a mode has no stiffness left.
 *
 * The end of every step is tested by counting negative pivots, for each number of waves that its
 * forces could buckle. Once one fails, the step is halved until the load is known. */
#include "nonlinear.h"

#include <kevalas/numeric.h>

#include <math.h>

static const double load_tolerance = 1e-5;
enum { MOST_HALVINGS = 60 };

/* A yielding wall bounds the waves poorly. Neighbouring numbers differ little when they are large,
 * so beyond these the test takes every second, then every third, and so on. */
enum { WAVES_PER_STRIDE = 48 };

typedef struct suspects {
    size_t *waves;
    size_t count;
} suspects;

static size_t stride_at(size_t waves) {
    return 1 + waves / WAVES_PER_STRIDE;
}

/* A mode without waves also loses its stiffness at a limit point, which is no bifurcation. */
static kv_status is_unstable(const path *along, size_t waves, bool at_limit_point, bool *unstable,
                             kv_context *context) {
    kv_pencil *pencil = NULL;
    size_t negative = 0;
    *unstable = false;
    if (waves > 0 || isnan(along->record.first_limit)) {
        KV_TRY(kv_modes_select(along->modes, waves, context, &pencil));
        KV_TRY(kv_pencil_shift(pencil, 0, &negative, context));
        *unstable = negative > (waves == 0 && at_limit_point ? pencil->copies : 0);
    }
    return KV_OK;
}

static void add_with_neighbours(const path *along, size_t waves, suspects *found,
                                kv_context *context) {
    const size_t reach = stride_at(waves) - 1;
    for (size_t near = waves - reach; near <= waves + reach; near++) {
        const bool is_new = found->count == 0 || near > found->waves[found->count - 1];
        if (is_new && near >= along->wave_range.first && near <= along->wave_range.last) {
            *KV_APPEND(context, found->waves, found->count) = near;
        }
    }
}

static kv_status test_all(const path *along, bool at_limit_point, suspects *found,
                          kv_context *context) {
    size_t last = 0;
    KV_TRY(kv_modes_linearise(along->modes, KV_MODE_STIFFNESS, KV_ALL_PARTS, context));
    KV_TRY(kv_wave_range_end(along->wave_range, along->system, along->modes, context, &last));
    for (size_t waves = along->wave_range.first; waves <= last; waves += stride_at(waves)) {
        bool unstable = false;
        KV_TRY(is_unstable(along, waves, at_limit_point, &unstable, context));
        if (unstable) {
            add_with_neighbours(along, waves, found, context);
        }
    }
    return KV_OK;
}

/* Keeps those that are unstable in the trial state, unless none is. */
static kv_status test_again(const path *along, suspects *of, bool *any, kv_context *context) {
    size_t kept = 0;
    KV_TRY(kv_modes_linearise(along->modes, KV_MODE_STIFFNESS, KV_ALL_PARTS, context));
    for (size_t i = 0; i < of->count; i++) {
        bool unstable = false;
        KV_TRY(is_unstable(along, of->waves[i], false, &unstable, context));
        if (unstable) {
            of->waves[kept++] = of->waves[i];
        }
    }
    *any = kept > 0;
    of->count = *any ? kept : of->count;
    return KV_OK;
}

/* Narrows two waypoints, a stable one and an unstable one. */
static kv_status close_in(path *along, waypoint *ends[2], suspects *of, kv_context *context) {
    waypoint *middle = waypoint_create(along, context);
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        const double width = fabs(ends[1]->load_factor - ends[0]->load_factor);
        if (width <= load_tolerance * fabs(ends[1]->load_factor) && halving > 3) {
            break;
        }
        const kv_status status = waypoint_between(along, ends[0], ends[1], middle, context);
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
        KV_TRY(test_again(along, of, &unstable, context));
        waypoint_copy(along, ends[unstable], middle);
    }
    return KV_OK;
}

/* So close to the bifurcation, one mode is far softer than the others, and inverse iteration needs
 * no shift. With the softening set to the material's stiffness it is well scaled too. */
static kv_status report_shape(const path *along, size_t waves, kv_value *entry,
                              kv_context *context) {
    kv_pencil *pencil = NULL;
    size_t negative = 0;
    KV_TRY(kv_modes_linearise(along->modes, KV_MODE_STIFFNESS, KV_ALL_PARTS, context));
    KV_TRY(kv_modes_linearise(along->modes, KV_MODE_SOFTENING, KV_MATERIAL_PART, context));
    KV_TRY(kv_modes_select(along->modes, waves, context, &pencil));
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
    size_t leader = 0;
    kv_value *shape = kv_put_map(entry, "shape");
    kv_mark_detail(shape);
    KV_TRY(kv_modes_report_shape(along->modes, vector, shape, &leader, context));
    kv_put_text(entry, "place", kv_system_element(along->system, leader)->cell->part);
    return KV_OK;
}

static kv_status record_bifurcation(path *along, size_t waves, kv_context *context) {
    const double load_factor = kv_system_trial(along->system)->load_factor;
    kv_value *entry = kv_put_map(along->record.results, "bifurcation");
    along->record.bifurcation = entry;
    kv_put_number(entry, "load_factor", along->preloading ? 0 : load_factor, NULL);
    if (kv_modes_have_waves(along->modes)) {
        kv_put_number(entry, "waves", (double)waves, NULL);
    }
    if (along->preloading) {
        kv_put_number(entry, "share_of_constant_loads", load_factor, NULL);
    }
    kv_put_flag(entry, "after_limit_point", !isnan(along->record.first_limit));
    KV_TRY(kv_system_report_probes(along->system, entry, context));
    KV_TRY(kv_modes_report(along->modes, entry, context));
    return report_shape(along, waves, entry, context);
}

kv_status watch_bifurcation(path *along, const waypoint *from, const waypoint *to,
                            bool at_limit_point, kv_context *context) {
    if (!along->modes || along->record.bifurcation || from == to) {
        return KV_OK;
    }
    suspects found = {0};
    KV_TRY(waypoint_visit(along, to, context));
    KV_TRY(test_all(along, at_limit_point, &found, context));
    if (found.count == 0) {
        return KV_OK;
    }
    waypoint *ends[2] = {waypoint_create(along, context), waypoint_create(along, context)};
    waypoint_copy(along, ends[0], from);
    waypoint_copy(along, ends[1], to);
    KV_TRY(close_in(along, ends, &found, context));
    KV_TRY(waypoint_visit(along, ends[1], context));
    return record_bifurcation(along, found.waves[found.count / 2], context);
}
