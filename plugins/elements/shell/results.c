/* The results at an element's stations.
 *
 * At a corner with a flat angle the map from r and s is nearly singular, and the strains there say
 * little. So they are fitted to those of the points, in the centre's axes carried along the wall.
 */
#include "shell.h"

#include <string.h>

/* How far from the centre of a three-node cell towards a node its strains are followed. */
static const double flat_reach = 0.75;
static const double facet_reach = 0.25;

static const double rounding = 1e-7; /* of the stress that the strains would cause without heat */

/* Adds the strains, as seen from axes that theirs are turned from by an angle. */
static void add_turned(double cosine, double sine, const double *strain, double *sum) {
    double rotation[3][3];
    strain_rotation(cosine, sine, rotation);
    for (size_t k = 0; k < 3; k++) {
        sum[KV_STRETCH_1 + k] += kv_dot(3, rotation[k], &strain[KV_STRETCH_1]);
        sum[KV_BEND_1 + k] += kv_dot(3, rotation[k], &strain[KV_BEND_1]);
    }
    sum[KV_SHEAR_13] += cosine * strain[KV_SHEAR_13] - sine * strain[KV_SHEAR_23];
    sum[KV_SHEAR_23] += sine * strain[KV_SHEAR_13] + cosine * strain[KV_SHEAR_23];
}

static void sample_points(const shell *element, const kv_element_state *state,
                          const surface_point *centre, double samples[][KV_WALL_STRAINS]) {
    cell_strains strains;
    strains_find(element, &strains);
    for (size_t p = 0; p < element->family->point_count; p++) {
        kv_wall_point point = wall_point_of(element, state, &strains.points[p], p);
        /* The share is once in the strain, and once more in the force that works on it. */
        point.strain[KV_SHEAR_13] *= element->shear_share;
        point.strain[KV_SHEAR_23] *= element->shear_share;
        double angle[2];
        angle_from_centre(centre, &strains.points[p].surface, angle);
        add_turned(angle[0], -angle[1], point.strain, samples[p]);
    }
}

/* The points of a three-node cell are the middles of its sides. That of a side which is not joined
 * has the true stretch along the edge. Elsewhere going all the way to the node would magnify their
 * scatter, which is largest on the facets of a curved wall. */
static void temper_triangle(const shell *element, size_t node, double from_points[3]) {
    const size_t before = (node + 2) % 3;
    const double edges = !element->sides[node].is_joined + !element->sides[before].is_joined;
    const double reach = element->is_kinked[node] ? facet_reach : flat_reach;
    for (size_t p = 0; p < 3; p++) {
        const bool is_edge = (p == node || p == before) && !element->sides[p].is_joined;
        from_points[p] = edges > 0 ? is_edge / edges : reach * from_points[p] + (1 - reach) / 3;
    }
}

static void weigh_points(const shell *element, size_t station, double from_points[MOST_POINTS]) {
    memcpy(from_points, element->family->stations[station].from_points,
           MOST_POINTS * sizeof *from_points);
    if (element->family->node_count == 3 && station > 0) {
        temper_triangle(element, station - 1, from_points);
    }
}

/* The temperature is fitted as the strains are. Otherwise their difference would be a stress. */
static kv_wall_point station_point(const shell *element, const kv_element_state *state,
                                   size_t station) {
    const family *family = element->family;
    double from_points[MOST_POINTS];
    double shape_values[MOST_NODES] = {0};
    weigh_points(element, station, from_points);
    const bool is_uneven = kv_conditions_of(state)->scaled_heat;
    for (size_t p = 0; is_uneven && p < family->point_count; p++) {
        kv_add_scaled(MOST_NODES, shape_values, from_points[p], family->points[p].shapes.value);
    }
    return wall_point_at(element, state, family->point_count + station, shape_values);
}

static void fit_strains(const shell *element, size_t station, double samples[][KV_WALL_STRAINS],
                        double fitted[KV_WALL_STRAINS]) {
    const site *at = &element->family->stations[station];
    double from_points[MOST_POINTS];
    weigh_points(element, station, from_points);
    for (size_t p = 0; p < element->family->point_count; p++) {
        kv_add_scaled(KV_SHEAR_13, fitted, from_points[p], samples[p]);
        kv_add_scaled(2, &fitted[KV_SHEAR_13], at->shear_from_points[p], &samples[p][KV_SHEAR_13]);
    }
}

/* A linear cell has one moment from side to side, which at a clamp or a fold would be that of half
 * a cell away. The shear force is its slope: with n normal to the side, M_nn gains Q_n (arm . n).
 */
static void reach_side(const shell *element, const surface_point *centre, const size_t ends[2],
                       const kv_wall_response *middle, double fitted[KV_WALL_STRAINS]) {
    double side[3];
    double outward[3];
    double arm[3];
    from_to(element->positions[ends[0]], element->positions[ends[1]], side);
    from_to(centre->position, element->positions[ends[0]], arm);
    kv_cross(side, centre->normal, outward);
    normalise(outward);
    const double n[2] = {kv_dot(3, outward, centre->axes[0]), kv_dot(3, outward, centre->axes[1])};
    const double bend[3] = {n[0] * n[0], n[1] * n[1], 2 * n[0] * n[1]};
    double stiffness = 0;
    for (size_t k = 0; k < 3; k++) {
        stiffness += bend[k] * kv_dot(3, &middle->tangent[KV_BEND_1 + k][KV_BEND_1], bend);
    }
    /* A triangle's curvature is that at half its height, and its centre lies at a third. */
    const double reach = (is_triangle(element->family) ? 1.5 : 1) * kv_dot(3, arm, outward);
    const double gain = kv_dot(2, &middle->force[KV_SHEAR_13], n) * reach;
    kv_add_scaled(3, &fitted[KV_BEND_1], gain / stiffness, bend);
}

/* Where all its nodes are held, a cell lies within a wall and not at its edge. */
static bool lacks_edge_moments(const shell *element) {
    const size_t count = element->family->node_count;
    size_t edges = 0;
    for (size_t i = 0; i < count; i++) {
        edges += element->is_edge[i];
    }
    return count <= 4 && edges >= 2 && edges < count;
}

/* The wall is taken as elastic, since a yielded one would turn any shear into a huge curvature. */
static kv_status reach_edges(const shell *element, const surface_point *centre,
                             double fitted[][KV_WALL_STRAINS], kv_context *context) {
    const size_t count = element->family->node_count;
    kv_wall_response middle;
    KV_TRY(respond_elastically(element, fitted[0], &middle, context));
    for (size_t i = 0; i < count; i++) {
        const size_t ends[2] = {i, (i + 1) % count};
        for (size_t k = 0; element->is_edge[ends[0]] && element->is_edge[ends[1]] && k < 2; k++) {
            reach_side(element, centre, ends, &middle, fitted[1 + ends[k]]);
        }
    }
    return KV_OK;
}

/* Where a heated wall expands freely, its stress is the rounding of a difference. That is given as
 * zero, or it would be taken for a rough peak. */
static void drop_rounding(const shell *element, const kv_wall_point *point, double *mises) {
    const double thickness = element->wall.section->thickness(element->wall.self, 0.5);
    const double strain = kv_largest(3, &point->strain[KV_STRETCH_1]) +
                          thickness * kv_largest(3, &point->strain[KV_BEND_1]);
    const double bound = rounding * element->modulus * strain;
    const bool is_rounding = kv_largest(KV_FACES, mises) < bound;
    for (size_t face = 0; is_rounding && face < KV_FACES; face++) {
        mises[face] = 0;
    }
}

static kv_status recover(const void *data, const kv_element_state *state, const double *end_forces,
                         double *values, kv_context *context) {
    (void)end_forces;
    const shell *element = data;
    const family *family = element->family;
    if (element->station_count == 0 || is_at_rest(element, state)) {
        return KV_OK;
    }
    const surface_point centre = surface_at(element, &family->stations[0].shapes);
    double samples[MOST_POINTS][KV_WALL_STRAINS] = {{0}};
    sample_points(element, state, &centre, samples);
    double fitted[1 + MOST_NODES][KV_WALL_STRAINS] = {{0}};
    for (size_t s = 0; s < element->station_count; s++) {
        fit_strains(element, s, samples, fitted[s]);
    }
    if (lacks_edge_moments(element)) {
        KV_TRY(reach_edges(element, &centre, fitted, context));
    }
    for (size_t s = 0; s < element->station_count; s++) {
        const surface_point surface = surface_at(element, &family->stations[s].shapes);
        kv_wall_point point = station_point(element, state, s);
        double *own = &values[s * element->wall.quantity_count];
        double angle[2];
        angle_from_centre(&centre, &surface, angle);
        add_turned(angle[0], angle[1], fitted[s], point.strain);
        tell_site(&surface, s, context);
        KV_TRY(kv_wall_report(&element->wall, &point, own, context));
        drop_rounding(element, &point, &own[KV_WALL_MISES_STRESS]);
    }
    return KV_OK;
}

const kv_element_recovery shell_recovery = {recover};
