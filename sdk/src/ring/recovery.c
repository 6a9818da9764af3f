/* Forces, stresses and yielding at the stations of a ring. */
#include "wall.h"

#include <kevalas/numeric.h>

#include <math.h>

const kv_quantity kv_ring_quantities[KV_RING_QUANTITIES] = {
    {"meridional_force", NULL, "force/length"},
    {"hoop_force", NULL, "force/length"},
    {"meridional_moment", NULL, "moment/length"},
    {"hoop_moment", NULL, "moment/length"},
    {"shear_force", NULL, "force/length"},
    {"meridional_stress", "inner", "stress"},
    {"meridional_stress", "middle", "stress"},
    {"meridional_stress", "outer", "stress"},
    {"hoop_stress", "inner", "stress"},
    {"hoop_stress", "middle", "stress"},
    {"hoop_stress", "outer", "stress"},
    {"mises_stress", "inner", "stress"},
    {"mises_stress", "middle", "stress"},
    {"mises_stress", "outer", "stress"},
    {KV_YIELD_RATIO, NULL, NULL},
    {KV_PLASTIC_STRAIN, NULL, NULL},
    {KV_PLASTIC_FRACTION, NULL, NULL},
    {KV_UNLOADING, NULL, NULL},
};

kv_status report_wall_point(const kv_wall_law *law, const kv_wall_point *point, double *values,
                            kv_context *context) {
    kv_wall_response wall;
    kv_wall_stresses stresses;
    KV_TRY(law->respond(law->data, point, &wall, &stresses, context));
    for (size_t i = 0; i < KV_RING_STRAINS; i++) {
        values[KV_RING_MERIDIONAL_FORCE + i] = wall.force[wall_strain_of[i]];
    }
    for (size_t face = 0; face < KV_FACES; face++) {
        const double *stress = stresses.stress[face];
        values[KV_RING_MERIDIONAL_STRESS + face] = stress[0];
        values[KV_RING_HOOP_STRESS + face] = stress[1];
        values[KV_RING_MISES_STRESS + face] =
            sqrt(stress[0] * (stress[0] - stress[1]) + stress[1] * stress[1] +
                 3 * stress[2] * stress[2]);
    }
    values[KV_RING_YIELD_RATIO] = stresses.yielding.yield_ratio;
    values[KV_RING_PLASTIC_STRAIN] = stresses.yielding.plastic_strain;
    values[KV_RING_PLASTIC_FRACTION] = stresses.plastic_fraction;
    values[KV_RING_UNLOADING] = stresses.yielding.unloading;
    return KV_OK;
}

/* Adds the elastic strains that would make up for the missing force and moment. That is exact in
 * an elastic wall, and stays bounded in a plastic one, which may not be able to carry them. */
static kv_status correct_strains(const kv_ring *ring, double force, double moment,
                                 kv_wall_point *point, kv_context *context) {
    const kv_wall_law *elastic = ring->section->law(kv_instance_self(ring->cell->section), true);
    kv_wall_response wall;
    KV_TRY(ring->law->respond(ring->law->data, point, &wall, NULL, context));
    const double missing_force = force - wall.force[KV_STRETCH_1];
    const double missing_moment = moment - wall.force[KV_BEND_1];
    if (elastic != ring->law) {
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

static kv_status report_end(const kv_ring *ring, const kv_ring_station *station,
                            const kv_ring_end *end, kv_wall_point *point, double *values,
                            kv_context *context) {
    const double circumference = 2 * KV_PI * station->at.position[KV_R];
    KV_TRY(correct_strains(ring, end->along / circumference, end->moment / circumference, point,
                           context));
    KV_TRY(report_wall_point(ring->law, point, values, context));
    values[KV_RING_MERIDIONAL_FORCE] = end->along / circumference;
    values[KV_RING_MERIDIONAL_MOMENT] = end->moment / circumference;
    values[KV_RING_SHEAR_FORCE] = end->shear / circumference;
    return KV_OK;
}

/* A wall without shear strain has a shear force only from equilibrium. */
static void interpolate_shear(const kv_ring *ring, double *values) {
    const size_t last = ring->station_count - 1;
    const double first_shear = values[KV_RING_SHEAR_FORCE];
    const double last_shear = values[last * KV_RING_QUANTITIES + KV_RING_SHEAR_FORCE];
    for (size_t s = 1; s < last; s++) {
        values[s * KV_RING_QUANTITIES + KV_RING_SHEAR_FORCE] =
            first_shear + ring->stations[s].fraction * (last_shear - first_shear);
    }
}

kv_status kv_ring_report(const kv_ring *ring, const kv_element_state *state, const double *strains,
                         const kv_ring_end ends[2], double *values, kv_context *context) {
    for (size_t s = 0; s < ring->station_count; s++) {
        const kv_ring_station *station = &ring->stations[s];
        double *row = &values[s * KV_RING_QUANTITIES];
        kv_wall_point point = wall_point_at(ring, s, state, &strains[s * KV_RING_STRAINS]);
        const bool is_end = s == 0 || s + 1 == ring->station_count;
        if (is_end && station->at.position[KV_R] > 0) {
            KV_TRY(report_end(ring, station, &ends[s > 0], &point, row, context));
        } else {
            KV_TRY(report_wall_point(ring->law, &point, row, context));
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
    double strains[ring->station_count * KV_RING_STRAINS];
    for (size_t s = 0; s < ring->station_count; s++) {
        linear_strains(ring, s, state->unknowns, &strains[s * KV_RING_STRAINS]);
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
