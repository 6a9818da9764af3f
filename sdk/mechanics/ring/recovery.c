/* Forces, stresses and yielding at the stations of a ring. */
#include "ring_wall.h"

#include <kevalas/material_update.h>
#include <kevalas/numeric.h>

static kv_status report_end(const kv_ring *ring, const kv_ring_station *station,
                            const kv_ring_end *end, kv_wall_point *point, double *values,
                            kv_context *context) {
    const double circumference = 2 * KV_PI * station->at.position[KV_R];
    KV_TRY(kvi_balance_end(ring, end->along / circumference, end->moment / circumference, point,
                           context));
    KV_TRY(kv_wall_report(&ring->wall, point, values, context));
    values[KV_WALL_MERIDIONAL_FORCE] = end->along / circumference;
    values[KV_WALL_MERIDIONAL_MOMENT] = end->moment / circumference;
    values[KV_WALL_SHEAR_FORCE] = end->shear / circumference;
    kvi_offset_shift_results(&ring->wall, point, values);
    return KV_OK;
}

/* A wall without shear strain has a shear force only from equilibrium. */
static void interpolate_shear(const kv_ring *ring, double *values) {
    const size_t last = ring->station_count - 1;
    const double first_shear = values[KV_WALL_SHEAR_FORCE];
    const double last_shear = values[last * ring->wall.quantity_count + KV_WALL_SHEAR_FORCE];
    for (size_t s = 1; s < last; s++) {
        values[s * ring->wall.quantity_count + KV_WALL_SHEAR_FORCE] =
            first_shear + ring->stations[s].fraction * (last_shear - first_shear);
    }
}

kv_status kv_ring_report(const kv_ring *ring, const kv_element_state *state, const double *strains,
                         const kv_ring_end ends[2], double *values, kv_context *context) {
    for (size_t s = 0; s < ring->station_count; s++) {
        const kv_ring_station *station = &ring->stations[s];
        double *row = &values[s * ring->wall.quantity_count];
        kv_wall_point point =
            kvi_wall_point_at(ring, s, state, &strains[s * KV_WALL_STRAINS], context);
        kv_context_site(context)->station = s;
        const bool is_end = s == 0 || s + 1 == ring->station_count;
        if (is_end && station->at.position[KV_R] > 0) {
            KV_TRY(report_end(ring, station, &ends[s > 0], &point, row, context));
        } else {
            KV_TRY(kv_wall_report(&ring->wall, &point, row, context));
        }
    }
    if (!ring->shears) {
        interpolate_shear(ring, values);
    }
    return KV_OK;
}

static kv_status recover(const void *element, const kv_element_state *state,
                         const double *end_forces, double *values, kv_context *context) {
    const kv_ring *ring = element;
    double strains[ring->station_count * KV_WALL_STRAINS];
    for (size_t s = 0; s < ring->station_count; s++) {
        double strain[KV_RING_STRAINS];
        kvi_linear_strains(ring, s, state->unknowns, strain);
        kv_ring_widen(strain, &strains[s * KV_WALL_STRAINS]);
    }
    kv_ring_end ends[2];
    for (size_t end = 0; end < 2; end++) {
        const kv_meridian_point *at = &ring->stations[end * (ring->station_count - 1)].at;
        const size_t *unknowns = ring->end_unknowns[end];
        const double sign = end == 0 ? -1 : 1;
        const double force[2] = {end_forces[unknowns[KV_RING_UR]],
                                 end_forces[unknowns[KV_RING_UZ]]};
        ends[end] =
            (kv_ring_end){sign * kv_dot(2, force, at->tangent), sign * kv_dot(2, force, at->normal),
                          sign * end_forces[unknowns[KV_RING_ROT]]};
    }
    return kv_ring_report(ring, state, strains, ends, values, context);
}

const kv_element_recovery kv_ring_recovery = {recover};
