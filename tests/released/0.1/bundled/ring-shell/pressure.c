/* Pressure on the mid-surface, deformed or not.
 *
 * Its work is the integral of 2 pi p r (z' dr - r' dz). The second term is integrated by parts,
 * with the annulus A = pi (r^2 - r0^2) from the element's first node:
 *
 *     work = integral of (2 pi p r z' dr + A (p dz' + p' dz)) - p A dz at the second node.
 *
 * In this form the element's own few Gauss points are enough. Axial equilibrium is exact at each of
 * them, and the load stiffness of a uniform pressure is exactly symmetric between neighbours. In a
 * wall that twists, r^2 has ut^2 in it too. */
#include "shell.h"

#include <kevalas/numeric.h>

typedef struct pressing {
    const kv_ring *ring;
    const kv_load *load;
    const double *unknowns;
    double *force;
    double *derivative;
} pressing;

static double *derivative_row(const pressing *on, size_t node, size_t motion) {
    return &on->derivative[unknown_of(node, motion) * on->ring->unknown_count];
}

static double hoop_shift(const pressing *on, const kv_ring_station *station) {
    double shift = 0;
    for (size_t node = 0; node < node_count(on->ring); node++) {
        shift += shape_value(station, node) * on->unknowns[hoop_unknown_of(on->ring, node)];
    }
    return shift;
}

static void add_axial_of_twist(const pressing *on, const kv_ring_station *station, size_t node,
                               double factor) {
    const double shift = hoop_shift(on, station);
    const double first_shift = on->unknowns[hoop_unknown_of(on->ring, 0)];
    on->force[unknown_of(node, KV_RING_UZ)] +=
        factor * KV_PI * (shift - first_shift) * (shift + first_shift);
    for (size_t other = 0; on->derivative && other < node_count(on->ring); other++) {
        derivative_row(on, node, KV_RING_UZ)[hoop_unknown_of(on->ring, other)] +=
            factor * 2 * KV_PI *
            (shift * shape_value(station, other) - (other == 0 ? first_shift : 0));
    }
}

static void add_hoop(const pressing *on, const kv_ring_station *station, double rise, size_t node,
                     double factor) {
    const double shift = hoop_shift(on, station);
    const size_t unknown = hoop_unknown_of(on->ring, node);
    on->force[unknown] += factor * shift * rise;
    for (size_t other = 0; on->derivative && other < node_count(on->ring); other++) {
        double *row = &on->derivative[unknown * on->ring->unknown_count];
        row[hoop_unknown_of(on->ring, other)] += factor * rise * shape_value(station, other);
        row[unknown_of(other, KV_RING_UZ)] += factor * shift * shape_slope(station, other);
    }
}

/* Adds `factor` times the annulus at a station to the axial force on a node. */
static void add_axial(const pressing *on, const kv_ring_station *station, double ur, size_t node,
                      double factor) {
    const double first_radius = on->ring->stations[0].at.position[KV_R];
    const double first_ur = on->unknowns[KV_RING_UR];
    const double radius = station->at.position[KV_R];
    const double width = (radius - first_radius) + (ur - first_ur);
    on->force[unknown_of(node, KV_RING_UZ)] +=
        factor * KV_PI * width * (radius + ur + first_radius + first_ur);
    if (on->derivative) {
        double *row = derivative_row(on, node, KV_RING_UZ);
        kv_add_scaled(on->ring->unknown_count, row, factor * 2 * KV_PI * (radius + ur),
                      station->shape[KV_RING_UR]);
        row[KV_RING_UR] -= factor * 2 * KV_PI * (first_radius + first_ur);
    }
    if (on->load->follower && has_twist(on->ring)) {
        add_axial_of_twist(on, station, node, factor);
    }
}

static void add_radial(const pressing *on, const kv_ring_station *station,
                       const double variables[VARIABLES], size_t node, double factor) {
    const double radius = station->at.position[KV_R] + variables[UR];
    const double rise = station->at.tangent[KV_Z] + variables[UZ_SLOPE];
    on->force[unknown_of(node, KV_RING_UR)] += factor * radius * rise;
    for (size_t other = 0; on->derivative && other < node_count(on->ring); other++) {
        double *row = derivative_row(on, node, KV_RING_UR);
        row[unknown_of(other, KV_RING_UR)] += factor * rise * shape_value(station, other);
        row[unknown_of(other, KV_RING_UZ)] += factor * radius * shape_slope(station, other);
    }
    if (on->load->follower && has_twist(on->ring)) {
        add_hoop(on, station, rise, node, factor);
    }
}

static void add_station(const pressing *on, const kv_ring_station *station) {
    const double height = station->at.position[KV_Z];
    const double length = station->area / (2 * KV_PI * station->at.position[KV_R]);
    const double pressure = kv_pressure_at(on->load, height);
    const double pressure_slope =
        height < on->load->level ? -on->load->unit_weight * station->at.tangent[KV_Z] : 0;
    double variables[VARIABLES] = {0};
    find_variables(on->ring, station, on->unknowns, variables);
    for (size_t node = 0; node < node_count(on->ring); node++) {
        const double value = shape_value(station, node);
        add_radial(on, station, variables, node, 2 * KV_PI * length * pressure * value);
        add_axial(on, station, variables[UR], node,
                  length * (pressure * shape_slope(station, node) + pressure_slope * value));
    }
}

void apply_pressure(const kv_ring *ring, const kv_load *load, const double *unknowns, double *force,
                    double *derivative) {
    static const double undeformed[KV_RING_MOTIONS * MOST_NODES] = {0};
    pressing on = {ring, load, load->follower ? unknowns : undeformed, NULL, NULL};
    on.force = force;
    on.derivative = derivative;
    for (size_t s = 1; s + 1 < ring->station_count; s++) {
        add_station(&on, &ring->stations[s]);
    }
    const kv_ring_station *end = &ring->stations[ring->station_count - 1];
    double variables[VARIABLES] = {0};
    find_variables(ring, end, on.unknowns, variables);
    add_axial(&on, end, variables[UR], node_count(ring) - 1,
              -kv_pressure_at(load, end->at.position[KV_Z]));
}
