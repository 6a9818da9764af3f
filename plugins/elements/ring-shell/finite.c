/* Finite rotations and stretches.
 *
 * The wall is its mid-surface x and a unit director d, the normal turned by `rot`. With R the
 * undeformed radius and ' a slope along the undeformed meridian, the strains are
 *
 *     stretch = ln |x'|    hoop stretch = ln (r/R)    shear = x'.d
 *     bend = rot'          hoop bend = (d_r - n_r)/R
 *
 * With logarithmic stretches the section's stresses are true stresses in a wall that keeps its
 * volume, so thinning is accounted for. Everything is formed from displacements, never from
 * positions, which would lose digits far from the origin.
 *
 * With the strains e(u), and the wall's forces s and tangent D times a Gauss point's area:
 *
 *     f = sum of (de/du)' s        K = sum of (de/du)' D de/du + s d2e/du2 */
#include "shell.h"

#include <kevalas/numeric.h>

#include <math.h>

typedef struct kinematics {
    double strain[KV_RING_STRAINS];
    double gradient[KV_RING_STRAINS][VARIABLES];
    double slope[2]; /* x' */
    double director[2];
    double along[2]; /* the tangent, turned like the director */
    double radius;   /* deformed */
} kinematics;

static const size_t motion_of[VARIABLES] = {KV_RING_UR, KV_RING_UZ, KV_RING_UR, KV_RING_ROT,
                                            KV_RING_ROT};

static bool is_slope(size_t variable) {
    return variable != UR && variable != ROT;
}

void find_variables(const kv_ring *ring, const kv_ring_station *station, const double *unknowns,
                    double variables[VARIABLES]) {
    for (size_t v = 0; v < VARIABLES; v++) {
        /* Differences from the first node keep a rigid shift out of the slopes' rounding. */
        const double first = unknowns[motion_of[v]];
        variables[v] = is_slope(v) ? 0 : first;
        for (size_t node = 1; node < node_count(ring); node++) {
            const double shape =
                is_slope(v) ? shape_slope(station, node) : shape_value(station, node);
            variables[v] += shape * (unknowns[unknown_of(node, motion_of[v])] - first);
        }
    }
}

static kinematics kinematics_at(const kv_ring *ring, const kv_ring_station *station,
                                const double *unknowns) {
    const double *tangent = station->at.tangent;
    const double *normal = station->at.normal;
    const double radius = station->at.position[KV_R];
    double v[VARIABLES];
    find_variables(ring, station, unknowns, v);
    const double sine = sin(v[ROT]);
    const double versine = 2 * pow(sin(v[ROT] / 2), 2);

    kinematics at = {.radius = radius + v[UR]};
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        at.slope[axis] = tangent[axis] + v[UR_SLOPE + axis];
        at.director[axis] = (1 - versine) * normal[axis] + sine * tangent[axis];
        at.along[axis] = (1 - versine) * tangent[axis] - sine * normal[axis];
    }
    const double lengthening = 2 * kv_dot(2, tangent, v) + kv_dot(2, v, v);
    at.strain[KV_RING_STRETCH] = log1p(lengthening) / 2;
    at.strain[KV_RING_BEND] = v[ROT_SLOPE];
    at.strain[KV_RING_SHEAR] = sine + kv_dot(2, v, at.director);
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        at.gradient[KV_RING_STRETCH][UR_SLOPE + axis] = at.slope[axis] / (1 + lengthening);
        at.gradient[KV_RING_SHEAR][UR_SLOPE + axis] = at.director[axis];
    }
    at.gradient[KV_RING_BEND][ROT_SLOPE] = 1;
    at.gradient[KV_RING_SHEAR][ROT] = kv_dot(2, at.slope, at.along);
    if (radius > 0) {
        at.strain[KV_RING_HOOP_STRETCH] = log1p(v[UR] / radius);
        at.strain[KV_RING_HOOP_BEND] = (sine * tangent[KV_R] - versine * normal[KV_R]) / radius;
        at.gradient[KV_RING_HOOP_STRETCH][UR] = 1 / at.radius;
        at.gradient[KV_RING_HOOP_BEND][ROT] = at.along[KV_R] / radius;
    }
    return at;
}

/* The forces times the second derivatives of their strains. */
static void add_stress_stiffness(const kinematics *at, double radius, const double *force,
                                 double stiffness[VARIABLES][VARIABLES]) {
    const double *stretching = at->gradient[KV_RING_STRETCH];
    const double inverse_square = 1 / kv_dot(2, at->slope, at->slope);
    for (size_t i = UR_SLOPE; i <= UZ_SLOPE; i++) {
        stiffness[i][i] += force[KV_RING_STRETCH] * inverse_square;
        kv_add_scaled(2, stiffness[i], -2 * force[KV_RING_STRETCH] * stretching[i], stretching);
        stiffness[i][ROT] += force[KV_RING_SHEAR] * at->along[i];
        stiffness[ROT][i] += force[KV_RING_SHEAR] * at->along[i];
    }
    stiffness[UR][UR] -= force[KV_RING_HOOP_STRETCH] / (at->radius * at->radius);
    stiffness[ROT][ROT] -= force[KV_RING_SHEAR] * at->strain[KV_RING_SHEAR] +
                           force[KV_RING_HOOP_BEND] * at->director[KV_R] / radius;
}

static void add_material_stiffness(const kinematics *at, const kv_ring_forces *wall,
                                   double stiffness[VARIABLES][VARIABLES]) {
    for (size_t k = 0; k < KV_RING_STRAINS; k++) {
        double force_gradient[VARIABLES] = {0};
        for (size_t m = 0; m < KV_RING_STRAINS; m++) {
            kv_add_scaled(VARIABLES, force_gradient, wall->tangent[k][m], at->gradient[m]);
        }
        for (size_t v = 0; v < VARIABLES; v++) {
            kv_add_scaled(VARIABLES, stiffness[v], at->gradient[k][v], force_gradient);
        }
    }
}

/* Adds to a vector of the element what works on the variables at a station. */
static void spread(const kv_ring *ring, const kv_ring_station *station,
                   const double on_variables[VARIABLES], double *vector) {
    for (size_t node = 0; node < node_count(ring); node++) {
        const double value = shape_value(station, node);
        const double slope = shape_slope(station, node);
        double *at_node = &vector[unknown_of(node, 0)];
        at_node[KV_RING_UR] += slope * on_variables[UR_SLOPE] + value * on_variables[UR];
        at_node[KV_RING_UZ] += slope * on_variables[UZ_SLOPE];
        at_node[KV_RING_ROT] += slope * on_variables[ROT_SLOPE] + value * on_variables[ROT];
    }
}

static void spread_forces(const kv_ring *ring, const kv_ring_station *station, const kinematics *at,
                          const double force[KV_RING_STRAINS], double *vector) {
    double on_variables[VARIABLES] = {0};
    for (size_t k = 0; k < KV_RING_STRAINS; k++) {
        kv_add_scaled(VARIABLES, on_variables, force[k], at->gradient[k]);
    }
    spread(ring, station, on_variables, vector);
}

static void spread_stiffness(const kv_ring *ring, const kv_ring_station *station,
                             double stiffness[VARIABLES][VARIABLES], double *tangent) {
    for (size_t node = 0; node < node_count(ring); node++) {
        double rows[KV_RING_MOTIONS][VARIABLES] = {{0}};
        for (size_t v = 0; v < VARIABLES; v++) {
            const double shape =
                is_slope(v) ? shape_slope(station, node) : shape_value(station, node);
            kv_add_scaled(VARIABLES, rows[motion_of[v]], shape, stiffness[v]);
        }
        for (size_t motion = 0; motion < KV_RING_MOTIONS; motion++) {
            spread(ring, station, rows[motion],
                   &tangent[unknown_of(node, motion) * ring->unknown_count]);
        }
    }
}

kv_status respond_finite(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    const kv_ring *ring = element;
    for (size_t s = 1; s + 1 < ring->station_count; s++) {
        const kv_ring_station *station = &ring->stations[s];
        const kinematics at = kinematics_at(ring, station, state->unknowns);
        if (!(at.radius > 0 && kv_dot(2, at.slope, at.along) > 0)) {
            return kv_retry(context, "the wall of '%s' passes through the axis or folds over",
                            ring->wall.cell->part);
        }
        kv_ring_forces wall;
        KV_TRY(kv_ring_section_forces(ring, s, state, at.strain, context, &wall));
        spread_forces(ring, station, &at, wall.force, response->force);
        if (response->force_rate) {
            spread_forces(ring, station, &at, wall.rate, response->force_rate);
        }
        if (response->tangent) {
            double stiffness[VARIABLES][VARIABLES] = {{0}};
            add_material_stiffness(&at, &wall, stiffness);
            add_stress_stiffness(&at, station->at.position[KV_R], wall.force, stiffness);
            spread_stiffness(ring, station, stiffness, response->tangent);
        }
    }
    return KV_OK;
}

static void extrapolate_end(const kv_ring *ring, size_t end_station, double *strains) {
    double *strain = &strains[end_station * KV_RING_STRAINS];
    double factors[HIGHEST_ORDER];
    extrapolate_to(ring, &ring->stations[end_station], factors);
    strain[KV_RING_STRETCH] = 0;
    strain[KV_RING_SHEAR] = 0;
    for (size_t g = 0; g + 2 < ring->station_count; g++) {
        const double *at_gauss_point = &strains[(g + 1) * KV_RING_STRAINS];
        strain[KV_RING_STRETCH] += factors[g] * at_gauss_point[KV_RING_STRETCH];
        strain[KV_RING_SHEAR] += factors[g] * at_gauss_point[KV_RING_SHEAR];
    }
    if (ring->stations[end_station].at.position[KV_R] == 0) {
        strain[KV_RING_HOOP_STRETCH] = strain[KV_RING_STRETCH];
        strain[KV_RING_HOOP_BEND] = strain[KV_RING_BEND];
    }
}

/* The force on an end is N x'/|x'|^2 + Q d, by virtual work. */
static kv_ring_end resolve_end(const kinematics *at, const double *strain, const double *end_force,
                               double sign) {
    const double squared_stretch = exp(2 * strain[KV_RING_STRETCH]);
    const double shear = strain[KV_RING_SHEAR];
    const double along = sign * kv_dot(2, end_force, at->along) * squared_stretch /
                         sqrt(fmax(squared_stretch - shear * shear, squared_stretch / 2));
    return (kv_ring_end){
        along, sign * kv_dot(2, end_force, at->director) - along * shear / squared_stretch,
        sign * end_force[KV_RING_ROT]};
}

kv_status recover_finite(const kv_ring *ring, const kv_element_state *state,
                         const double *end_forces, double *values, kv_context *context) {
    const size_t last = ring->station_count - 1;
    double strains[(HIGHEST_ORDER + 2) * KV_RING_STRAINS] = {0};
    kinematics at_ends[2] = {0};
    for (size_t s = 0; s <= last; s++) {
        const kinematics at = kinematics_at(ring, &ring->stations[s], state->unknowns);
        kv_add_scaled(KV_RING_STRAINS, &strains[s * KV_RING_STRAINS], 1, at.strain);
        at_ends[s > 0] = at;
    }
    kv_ring_end ends[2];
    for (size_t end = 0; end < 2; end++) {
        extrapolate_end(ring, end * last, strains);
        ends[end] =
            resolve_end(&at_ends[end], &strains[end * last * KV_RING_STRAINS],
                        &end_forces[ring->end_unknowns[end][KV_RING_UR]], end == 0 ? -1 : 1);
    }
    double wall_strains[(HIGHEST_ORDER + 2) * KV_WALL_STRAINS];
    for (size_t s = 0; s <= last; s++) {
        kv_ring_widen(&strains[s * KV_RING_STRAINS], &wall_strains[s * KV_WALL_STRAINS]);
    }
    return kv_ring_report(ring, state, wall_strains, ends, values, context);
}
