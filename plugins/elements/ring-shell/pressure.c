/* Pressure on the mid-surface, deformed or not.
 *
 * Its work is the integral of 2 pi p r (z' dr - r' dz). The second term is integrated by parts,
 * with the annulus A = pi (r^2 - r0^2) from the element's first node:
 *
 *     work = integral of (2 pi p r z' dr + A (p dz' + p' dz)) - p A dz at the second node.
 *
 * In this form the element's own few Gauss points are enough. Axial equilibrium is exact at each of
 * them, and the load stiffness of a uniform pressure is exactly symmetric between neighbours. In a
 * wall that twists, r^2 has ut^2 in it too.
 *
 * A liquid that follows the wall has its pressure interpolated from the deformed heights of the
 * nodes. Otherwise p', and with it the force, would jump as a Gauss point passes the level. */
#include "shell.h"

#include <kevalas/numeric.h>

/* A factor of the force that is linear in the pressure: by_value p + by_slope p'. */
typedef struct weighting {
    double by_value;
    double by_slope;
} weighting;

typedef struct pressing {
    const kv_ring *ring;
    const kv_load *load;
    const double *unknowns;
    double *force;
    double *derivative;
    bool has_moving_depths;
    double pressures[MOST_NODES]; /* with those: at the nodes, and their derivatives by uz */
    double gradients[MOST_NODES];
    weighting sampled[MOST_NODES + 1]; /* p and p' of the load's samples, at the stations */
} pressing;

static double node_share(weighting weights, const kv_ring_station *station, size_t node) {
    return weights.by_value * shape_value(station, node) +
           weights.by_slope * shape_slope(station, node);
}

static weighting sample_at(const kv_ring *ring, const double *samples, size_t station) {
    double values[KV_LINE_SAMPLES];
    double slopes[KV_LINE_SAMPLES];
    kv_lagrange(KV_LINE_SAMPLES, kv_line_samples, ring->stations[station].fraction, values, slopes);
    return (weighting){kv_dot(KV_LINE_SAMPLES, values, samples),
                       kv_dot(KV_LINE_SAMPLES, slopes, samples) / ring->wall.cell->length};
}

static double weigh_pressure(const pressing *pressed, const kv_ring_station *station,
                             weighting weights) {
    const size_t number = (size_t)(station - pressed->ring->stations);
    double sum = weights.by_value * pressed->sampled[number].by_value +
                 weights.by_slope * pressed->sampled[number].by_slope;
    if (!pressed->has_moving_depths) {
        const double height = station->at.position[KV_Z];
        return sum + weights.by_value * kv_pressure_at(pressed->load, height) +
               weights.by_slope * kv_pressure_gradient(pressed->load, height) *
                   station->at.tangent[KV_Z];
    }
    for (size_t node = 0; node < node_count(pressed->ring); node++) {
        sum += node_share(weights, station, node) * pressed->pressures[node];
    }
    return sum;
}

/* Adds `amount` times that factor to a force, with the part of its derivative that the depths give.
 */
static void add_force(const pressing *pressed, const kv_ring_station *station, weighting weights,
                      size_t unknown, double amount) {
    pressed->force[unknown] += amount * weigh_pressure(pressed, station, weights);
    for (size_t node = 0;
         pressed->derivative && pressed->has_moving_depths && node < node_count(pressed->ring);
         node++) {
        pressed
            ->derivative[unknown * pressed->ring->unknown_count + unknown_of(node, KV_RING_UZ)] +=
            amount * node_share(weights, station, node) * pressed->gradients[node];
    }
}

static double *derivative_row(const pressing *pressed, size_t node, size_t motion) {
    return &pressed->derivative[unknown_of(node, motion) * pressed->ring->unknown_count];
}

static double hoop_shift(const pressing *pressed, const kv_ring_station *station) {
    double shift = 0;
    for (size_t node = 0; node < node_count(pressed->ring); node++) {
        shift +=
            shape_value(station, node) * pressed->unknowns[hoop_unknown_of(pressed->ring, node)];
    }
    return shift;
}

static void add_axial_of_twist(const pressing *pressed, const kv_ring_station *station, size_t node,
                               weighting weights) {
    const double factor = weigh_pressure(pressed, station, weights);
    const double shift = hoop_shift(pressed, station);
    const double first_shift = pressed->unknowns[hoop_unknown_of(pressed->ring, 0)];
    add_force(pressed, station, weights, unknown_of(node, KV_RING_UZ),
              KV_PI * (shift - first_shift) * (shift + first_shift));
    for (size_t other = 0; pressed->derivative && other < node_count(pressed->ring); other++) {
        derivative_row(pressed, node, KV_RING_UZ)[hoop_unknown_of(pressed->ring, other)] +=
            factor * 2 * KV_PI *
            (shift * shape_value(station, other) - (other == 0 ? first_shift : 0));
    }
}

static void add_hoop(const pressing *pressed, const kv_ring_station *station, double rise,
                     size_t node, weighting weights) {
    const double factor = weigh_pressure(pressed, station, weights);
    const double shift = hoop_shift(pressed, station);
    const size_t unknown = hoop_unknown_of(pressed->ring, node);
    add_force(pressed, station, weights, unknown, shift * rise);
    for (size_t other = 0; pressed->derivative && other < node_count(pressed->ring); other++) {
        double *row = &pressed->derivative[unknown * pressed->ring->unknown_count];
        row[hoop_unknown_of(pressed->ring, other)] += factor * rise * shape_value(station, other);
        row[unknown_of(other, KV_RING_UZ)] += factor * shift * shape_slope(station, other);
    }
}

/* Adds the weighted pressure times the annulus at a station to the axial force on a node. */
static void add_axial(const pressing *pressed, const kv_ring_station *station, double ur,
                      size_t node, weighting weights) {
    const double first_radius = pressed->ring->stations[0].at.position[KV_R];
    const double first_ur = pressed->unknowns[KV_RING_UR];
    const double radius = station->at.position[KV_R];
    const double width = (radius - first_radius) + (ur - first_ur);
    add_force(pressed, station, weights, unknown_of(node, KV_RING_UZ),
              KV_PI * width * (radius + ur + first_radius + first_ur));
    if (pressed->derivative) {
        const double factor = weigh_pressure(pressed, station, weights);
        double *row = derivative_row(pressed, node, KV_RING_UZ);
        kv_add_scaled(pressed->ring->unknown_count, row, factor * 2 * KV_PI * (radius + ur),
                      station->shape[KV_RING_UR]);
        row[KV_RING_UR] -= factor * 2 * KV_PI * (first_radius + first_ur);
    }
    if (pressed->load->follower && has_twist(pressed->ring)) {
        add_axial_of_twist(pressed, station, node, weights);
    }
}

static void add_radial(const pressing *pressed, const kv_ring_station *station,
                       const double variables[VARIABLES], size_t node, weighting weights) {
    const double factor = weigh_pressure(pressed, station, weights);
    const double radius = station->at.position[KV_R] + variables[UR];
    const double rise = station->at.tangent[KV_Z] + variables[UZ_SLOPE];
    add_force(pressed, station, weights, unknown_of(node, KV_RING_UR), radius * rise);
    for (size_t other = 0; pressed->derivative && other < node_count(pressed->ring); other++) {
        double *row = derivative_row(pressed, node, KV_RING_UR);
        row[unknown_of(other, KV_RING_UR)] += factor * rise * shape_value(station, other);
        row[unknown_of(other, KV_RING_UZ)] += factor * radius * shape_slope(station, other);
    }
    if (pressed->load->follower && has_twist(pressed->ring)) {
        add_hoop(pressed, station, rise, node, weights);
    }
}

static void add_station(const pressing *pressed, const kv_ring_station *station) {
    const double length = station->area / (2 * KV_PI * station->at.position[KV_R]);
    double variables[VARIABLES] = {0};
    find_variables(pressed->ring, station, pressed->unknowns, variables);
    for (size_t node = 0; node < node_count(pressed->ring); node++) {
        const double value = length * shape_value(station, node);
        add_radial(pressed, station, variables, node, (weighting){2 * KV_PI * value, 0});
        add_axial(pressed, station, variables[UR], node,
                  (weighting){length * shape_slope(station, node), value});
    }
}

void apply_pressure(const shell *element, const kv_load *load, const double *unknowns,
                    double *force, double *derivative) {
    static const double undeformed[KV_RING_MOTIONS * MOST_NODES] = {0};
    const kv_ring *ring = &element->ring;
    pressing pressed = {.ring = ring,
                        .load = load,
                        .unknowns = load->follower ? unknowns : undeformed,
                        .has_moving_depths = load->follower && load->unit_weight != 0};
    pressed.force = force;
    pressed.derivative = derivative;
    for (size_t node = 0; pressed.has_moving_depths && node < node_count(ring); node++) {
        const double height = element->heights[node] + unknowns[unknown_of(node, KV_RING_UZ)];
        pressed.pressures[node] = kv_pressure_at(load, height);
        pressed.gradients[node] = kv_pressure_gradient(load, height);
    }
    for (size_t s = 1; load->pressures && s < ring->station_count; s++) {
        pressed.sampled[s] = sample_at(ring, load->pressures, s);
    }
    for (size_t s = 1; s + 1 < ring->station_count; s++) {
        add_station(&pressed, &ring->stations[s]);
    }
    const kv_ring_station *end = &ring->stations[ring->station_count - 1];
    double variables[VARIABLES] = {0};
    find_variables(ring, end, pressed.unknowns, variables);
    add_axial(&pressed, end, variables[UR], node_count(ring) - 1, (weighting){-1, 0});
}
