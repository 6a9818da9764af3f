/* The strains at the ends of a ring, where equilibrium gives the meridional force and moment. */
#include "ring_wall.h"

#include <kevalas/material_update.h>

#include <math.h>

enum { MOST_TRIALS = 24 };
static const double tolerance = 1e-7;

/* Adds the elastic strains that would make up for the missing force and moment. That is exact in
 * an elastic wall, and stays bounded in a plastic one, which may not be able to carry them. */
static kv_status correct_elastically(const kv_ring *ring, double force, double moment,
                                     kv_wall_point *point, kv_context *context) {
    const kv_wall_law *elastic = kvi_wall_elastic_law(&ring->wall);
    kv_wall_response wall;
    KV_TRY(ring->wall.law->respond(ring->wall.law->data, point, &wall, NULL, context));
    const double missing_force = force - wall.force[KV_STRETCH_1];
    const double missing_moment = moment - wall.force[KV_BEND_1];
    if (elastic != ring->wall.law) {
        KV_TRY(elastic->respond(elastic->data, point, &wall, NULL, context));
    }
    const double stretching = wall.tangent[KV_STRETCH_1][KV_STRETCH_1];
    const double coupling = wall.tangent[KV_STRETCH_1][KV_BEND_1];
    const double bending = wall.tangent[KV_BEND_1][KV_BEND_1];
    const double determinant = stretching * bending - coupling * coupling;
    point->strain[KV_STRETCH_1] +=
        (bending * missing_force - coupling * missing_moment) / determinant;
    point->strain[KV_BEND_1] +=
        (stretching * missing_moment - coupling * missing_force) / determinant;
    return KV_OK;
}

/* The wall at one guess of its strains. */
typedef struct guess {
    kv_wall_point point;
    kv_wall_response wall;
    double missing[2]; /* the force and the moment */
    double error;      /* both, as a force */
    bool yields;
} guess;

static kv_status try_guess(const kv_ring *ring, const double wanted[2], double thickness,
                           guess *guess, kv_context *context) {
    const kv_wall_law *law = ring->wall.law;
    kv_wall_stresses stresses;
    KV_TRY(law->respond(law->data, &guess->point, &guess->wall, &stresses, context));
    guess->missing[0] = wanted[0] - guess->wall.force[KV_STRETCH_1];
    guess->missing[1] = wanted[1] - guess->wall.force[KV_BEND_1];
    guess->error = hypot(guess->missing[0], 4 * guess->missing[1] / thickness);
    guess->yields = stresses.yielding.yield_ratio > 1;
    return KV_OK;
}

/* A share of Newton's step. */
static kv_wall_point step_from(const guess *guess, double share) {
    const double *force = guess->wall.tangent[KV_STRETCH_1];
    const double *moment = guess->wall.tangent[KV_BEND_1];
    const double *missing = guess->missing;
    const double factor =
        share / (force[KV_STRETCH_1] * moment[KV_BEND_1] - force[KV_BEND_1] * moment[KV_STRETCH_1]);
    kv_wall_point next = guess->point;
    next.strain[KV_STRETCH_1] +=
        factor * (moment[KV_BEND_1] * missing[0] - force[KV_BEND_1] * missing[1]);
    next.strain[KV_BEND_1] +=
        factor * (force[KV_STRETCH_1] * missing[1] - moment[KV_STRETCH_1] * missing[0]);
    return next;
}

/* The larger at the two faces, of the stretch along one axis. */
static double face_strain(const double *strain, size_t axis, double thickness) {
    return fabs(strain[KV_STRETCH_1 + axis]) + thickness / 2 * fabs(strain[KV_BEND_1 + axis]);
}

/* A wall that creeps, or is hot, is softer than its first stiffness says, so Newton's method finds
 * its strains. They may at most double, in case it cannot carry these forces at all. */
static kv_status correct_by_newton(const kv_ring *ring, const double wanted[2],
                                   kv_wall_point *point, kv_context *context) {
    const double thickness = ring->wall.section->thickness(ring->wall.self, point->position);
    const double reach =
        2 * (face_strain(point->strain, 0, thickness) + face_strain(point->strain, 1, thickness));
    guess best = {.point = *point};
    KV_TRY(try_guess(ring, wanted, thickness, &best, context));
    if (best.yields) {
        return correct_elastically(ring, wanted[0], wanted[1], point, context);
    }
    const double enough = tolerance * (fabs(wanted[0]) + 4 * fabs(wanted[1]) / thickness +
                                       fabs(best.wall.force[KV_STRETCH_2]));
    double share = 1;
    for (int trial = 0; trial < MOST_TRIALS && best.error > enough && !best.yields; trial++) {
        guess next = {.point = step_from(&best, share), .error = INFINITY};
        if (face_strain(next.point.strain, 0, thickness) <= reach) {
            const kv_status status = try_guess(ring, wanted, thickness, &next, context);
            KV_TRY(status == KV_RETRY ? KV_OK : status);
        }
        if (next.error < best.error) {
            best = next;
            share = 1;
        } else {
            share /= 2;
        }
    }
    *point = best.point;
    return KV_OK;
}

/* Whether any material in these parameters, at any depth, has an `update`. */
static bool has_update(const kv_value *parameters) {
    for (size_t i = 0; i < kv_count(parameters); i++) {
        const kv_value *item = kv_item(parameters, i);
        const kv_instance *plugin = kv_as_instance(item);
        if (plugin ? kv_material_traits_of(plugin)->update != NULL : has_update(item)) {
            return true;
        }
    }
    return false;
}

kv_status kvi_balance_end(const kv_ring *ring, double force, double moment, kv_wall_point *point,
                          kv_context *context) {
    kv_site *site = kv_context_site(context);
    const size_t station = site->station;
    site->station = ring->station_count; /* the guesses' state variables are no results */
    const kv_status status =
        ring->wall.law->history_size > 0 &&
                has_update(kv_instance_parameters(ring->wall.cell->section))
            ? correct_by_newton(ring, (double[2]){force, moment}, point, context)
            : correct_elastically(ring, force, moment, point, context);
    site->station = station;
    return status;
}
