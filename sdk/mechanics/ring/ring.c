/* A ring's stations, and its forces for small displacements. With B the gradient of the strains
 * at a Gauss point, and the wall's forces s and tangent D times that point's area 2 pi r w L:
 *
 *     f = sum of B's        K = sum of B'D B */
#include "ring_wall.h"

#include <kevalas/material_update.h>
#include <kevalas/numeric.h>

#include <string.h>

static const char *const motion_names[KV_RING_MOTIONS] = {"ur", "uz", "rot"};

const size_t kvi_wall_strain_of[KV_RING_STRAINS] = {KV_STRETCH_1, KV_STRETCH_2, KV_BEND_1,
                                                    KV_BEND_2, KV_SHEAR_13};

static void place_stations(kv_ring *ring, size_t gauss_count, kv_context *context) {
    double *fractions = KV_ARRAY(context, double, gauss_count + 2);
    double *weights = KV_ARRAY(context, double, gauss_count + 2);
    kv_gauss_rule(gauss_count, &fractions[1], &weights[1]);
    fractions[gauss_count + 1] = 1;
    ring->station_count = gauss_count + 2;
    ring->stations = KV_ARRAY(context, kv_ring_station, ring->station_count);
    const size_t rows = ring->station_count * (KV_RING_MOTIONS + KV_RING_STRAINS);
    double *row = KV_ARRAY(context, double, rows * ring->unknown_count);
    for (size_t s = 0; s < ring->station_count; s++) {
        kv_ring_station *station = &ring->stations[s];
        station->fraction = fractions[s];
        station->at = kv_meridian_locate(ring->wall.cell, fractions[s]);
        station->area =
            2 * KV_PI * station->at.position[KV_R] * weights[s] * ring->wall.cell->length;
        for (size_t i = 0; i < KV_RING_MOTIONS; i++, row += ring->unknown_count) {
            station->shape[i] = row;
        }
        for (size_t i = 0; i < KV_RING_STRAINS; i++, row += ring->unknown_count) {
            station->gradient[i] = row;
        }
    }
}

size_t kv_ring_motion_named(const char *name) {
    size_t motion = 0;
    while (motion < KV_RING_MOTIONS && strcmp(motion_names[motion], name) != 0) {
        motion++;
    }
    return motion;
}

void kv_ring_declare_node(size_t end, bool on_axis, kv_unknown unknowns[KV_RING_MOTIONS]) {
    for (size_t motion = 0; motion < KV_RING_MOTIONS; motion++) {
        unknowns[motion] = (kv_unknown){motion_names[motion], end,
                                        motion == KV_RING_ROT ? KV_ROTATION : KV_TRANSLATION, true,
                                        on_axis && motion != KV_RING_UZ};
    }
}

kv_ring_motion kv_ring_thin_motion(const kv_meridian_point *at, kv_cubic shape,
                                   const double direction[2]) {
    const double tangential = kv_dot(2, at->tangent, direction);
    const double normal = kv_dot(2, at->normal, direction);
    return (kv_ring_motion){-shape.slope * normal, shape.slope * tangential,
                            -shape.curvature * normal - at->curvature * shape.slope * tangential};
}

static const kv_unknown *hold_axis(kv_ring *ring, const kv_element_setup *setup,
                                   const kv_unknown *declared, kv_context *context) {
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, ring->unknown_count);
    for (size_t i = 0; i < ring->unknown_count; i++) {
        unknowns[i] = declared[i];
        const size_t motion = kv_ring_motion_named(unknowns[i].name);
        const size_t node = unknowns[i].node;
        if (node != KV_INTERIOR && motion < KV_RING_MOTIONS) {
            const double radius = kv_mesh_position(setup->mesh, setup->cell->nodes[node])[KV_R];
            ring->end_unknowns[node][motion] = i;
            unknowns[i].held = radius == 0 && motion != KV_RING_UZ;
        }
    }
    return unknowns;
}

static const kv_station *list_stations(const kv_ring *ring, kv_context *context) {
    kv_station *list = KV_ARRAY(context, kv_station, ring->station_count);
    for (size_t s = 0; s < ring->station_count; s++) {
        const double *position = ring->stations[s].at.position;
        list[s] = (kv_station){KV_INTERIOR, {position[KV_R], position[KV_Z]}};
    }
    list[0].node = 0;
    list[ring->station_count - 1].node = 1;
    return list;
}

kv_status kv_ring_open(const kv_element_setup *setup, size_t gauss_count, kv_context *context,
                       kv_element_layout *layout, kv_ring **result) {
    kv_ring *ring = KV_NEW(context, kv_ring);
    ring->large_displacements = setup->large_displacements;
    KV_TRY(kv_wall_open(setup, context, &ring->wall, layout));
    layout->lacks_hoopwise = ring->wall.twists;
    layout->takes_offset = true;
    ring->unknown_count = layout->unknown_count;
    place_stations(ring, gauss_count, context);
    layout->element = ring;
    layout->unknowns = hold_axis(ring, setup, layout->unknowns, context);
    layout->history_size = ring->station_count * ring->wall.law->history_size;
    layout->station_count = ring->station_count;
    layout->stations = list_stations(ring, context);
    *result = ring;
    return KV_OK;
}

void kv_ring_set_hoop_strains(const kv_ring *ring, const kv_ring_station *station) {
    const double radius = station->at.position[KV_R];
    double *const *gradient = station->gradient;
    for (size_t i = 0; i < ring->unknown_count; i++) {
        if (radius == 0) {
            gradient[KV_RING_HOOP_STRETCH][i] = gradient[KV_RING_STRETCH][i];
            gradient[KV_RING_HOOP_BEND][i] = gradient[KV_RING_BEND][i];
        } else {
            gradient[KV_RING_HOOP_STRETCH][i] = station->shape[KV_RING_UR][i] / radius;
            gradient[KV_RING_HOOP_BEND][i] =
                station->at.tangent[KV_R] * station->shape[KV_RING_ROT][i] / radius;
        }
    }
}

void kv_ring_widen(const double strain[KV_RING_STRAINS], double wall_strain[KV_WALL_STRAINS]) {
    memset(wall_strain, 0, KV_WALL_STRAINS * sizeof *wall_strain);
    for (size_t i = 0; i < KV_RING_STRAINS; i++) {
        wall_strain[kvi_wall_strain_of[i]] = strain[i];
    }
}

kv_wall_point kvi_wall_point_at(const kv_ring *ring, size_t station, const kv_element_state *state,
                                const double strain[KV_WALL_STRAINS], kv_context *context) {
    memcpy(kv_context_site(context)->position, ring->stations[station].at.position,
           2 * sizeof(double));
    kv_wall_point point = {.position = ring->stations[station].at.along,
                           .heating = kvi_heating_along(state, ring->stations[station].fraction),
                           .committed = state->committed + station * ring->wall.law->history_size,
                           .trial = state->trial + station * ring->wall.law->history_size};
    memcpy(point.strain, strain, sizeof point.strain);
    return point;
}

void kvi_linear_strains(const kv_ring *ring, size_t station, const double *unknowns,
                        double strain[KV_RING_STRAINS]) {
    for (size_t i = 0; i < KV_RING_STRAINS; i++) {
        strain[i] = kv_dot(ring->unknown_count, ring->stations[station].gradient[i], unknowns);
    }
}

kv_status kv_ring_section_forces(const kv_ring *ring, size_t station, const kv_element_state *state,
                                 const double strain[KV_RING_STRAINS], kv_context *context,
                                 kv_ring_forces *forces) {
    double wall_strain[KV_WALL_STRAINS];
    kv_ring_widen(strain, wall_strain);
    const kv_wall_point point = kvi_wall_point_at(ring, station, state, wall_strain, context);
    kv_wall_response wall;
    KV_TRY(ring->wall.law->respond(ring->wall.law->data, &point, &wall, NULL, context));
    const double area = ring->stations[station].area;
    for (size_t i = 0; i < KV_RING_STRAINS; i++) {
        forces->force[i] = area * wall.force[kvi_wall_strain_of[i]];
        forces->rate[i] = area * wall.force_rate[kvi_wall_strain_of[i]];
        for (size_t j = 0; j < KV_RING_STRAINS; j++) {
            forces->tangent[i][j] =
                area * wall.tangent[kvi_wall_strain_of[i]][kvi_wall_strain_of[j]];
        }
    }
    return KV_OK;
}

static void add_station(const kv_ring *ring, const kv_ring_station *station,
                        const kv_ring_forces *forces, const kv_element_response *response) {
    const size_t count = ring->unknown_count;
    const size_t strains = ring->shears ? KV_RING_STRAINS : KV_RING_SHEAR;
    for (size_t k = 0; k < strains; k++) {
        const double *gradient = station->gradient[k];
        kv_add_scaled(count, response->force, forces->force[k], gradient);
        if (response->force_rate) {
            kv_add_scaled(count, response->force_rate, forces->rate[k], gradient);
        }
        if (!response->tangent) {
            continue;
        }
        double force_gradient[count];
        memset(force_gradient, 0, sizeof force_gradient);
        for (size_t m = 0; m < strains; m++) {
            kv_add_scaled(count, force_gradient, forces->tangent[k][m], station->gradient[m]);
        }
        for (size_t i = 0; i < count; i++) {
            if (gradient[i] != 0) {
                kv_add_scaled(count, &response->tangent[i * count], gradient[i], force_gradient);
            }
        }
    }
}

static kv_status respond(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    const kv_ring *ring = element;
    for (size_t s = 1; s + 1 < ring->station_count; s++) {
        double strain[KV_RING_STRAINS];
        kv_ring_forces forces;
        kvi_linear_strains(ring, s, state->unknowns, strain);
        KV_TRY(kv_ring_section_forces(ring, s, state, strain, context, &forces));
        add_station(ring, &ring->stations[s], &forces, response);
    }
    return KV_OK;
}

const kv_element_force kv_ring_force = {respond};

static size_t point_count(const void *element) {
    const kv_ring *ring = element;
    return ring->station_count - 2;
}

static double interpolate(const void *element, size_t point, const char *unknown, double *shape) {
    const kv_ring *ring = element;
    const kv_ring_station *station = &ring->stations[point + 1];
    const size_t motion = kv_ring_motion_named(unknown);
    if (motion < KV_RING_MOTIONS) {
        memcpy(shape, station->shape[motion], ring->unknown_count * sizeof *shape);
    }
    return station->area;
}

const kv_element_interpolation kv_ring_interpolation = {point_count, interpolate};

static void weigh(const void *element, size_t point, double *weights) {
    const kv_ring *ring = element;
    kv_line_weights(ring->stations[point + 1].fraction, weights);
}

const kv_element_sampling kv_ring_sampling = {weigh, NULL};
