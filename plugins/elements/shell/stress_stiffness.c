/* The geometric stiffness: each force of the wall times the second-order part of its strain.
 *
 * The strains are those of strains.c, continued so that a finite rigid motion leaves them at zero.
 * The normal then changes by w + v, where v = rotation x w / 2, and the second-order parts are
 *
 *     stretch = u,a . u,b / 2        bend = u,a . w,b + a . v,b - (d,a . c) stretch(c, b)
 *     shear = u,a . w + a . v        drill = rotation . (axis 1 x u,2 - axis 2 x u,1) / 2
 *
 * They are tied as the linear parts are. At a fold all cells turn their normals by the same
 * rotation, and their terms in v then pass the moments round the corner. */
#include "shell.h"

#include <string.h>

/* The second-order work is the sum over the nodes i and j of
 *     stretching u_i . u_j / 2  +  bending u_i . w_j  +  rotation_j . (drilling x u_i)
 * and of the terms in v. */
typedef struct second_order {
    double stretching[MOST_NODES][MOST_NODES];
    double bending[MOST_NODES][MOST_NODES];
    double drilling[MOST_NODES][MOST_NODES][3];
} second_order;

/* matrix += factor left right' */
static void add_outer(const shell *element, double factor, const double *left, const double *right,
                      double matrix[MOST_NODES][MOST_NODES]) {
    for (size_t i = 0; factor != 0 && i < element->family->node_count; i++) {
        kv_add_scaled(element->family->node_count, matrix[i], factor * left[i], right);
    }
}

/* Adds slopes_i' tensor slopes_j, for a tensor with the components 11, 22 and 12. */
static void add_on_slopes(const shell *element, const point_strains *point, const double tensor[3],
                          double matrix[MOST_NODES][MOST_NODES]) {
    for (size_t i = 0; i < element->family->node_count; i++) {
        const double *slopes = point->slopes[i];
        const double pull[2] = {tensor[0] * slopes[0] + tensor[2] * slopes[1],
                                tensor[2] * slopes[0] + tensor[1] * slopes[1]};
        for (size_t j = 0; j < element->family->node_count; j++) {
            matrix[i][j] += kv_dot(2, pull, point->slopes[j]);
        }
    }
}

/* Of a cell that ties its membrane. Gives the forces that work on the mean stretches. */
static void add_tied_forces(const shell *element, const cell_strains *strains,
                            const kv_wall_response *walls, second_order *work, double on_mean[3]) {
    const family *family = element->family;
    double forces[MOST_SAMPLES] = {0};
    for (size_t p = 0; p < family->point_count; p++) {
        const double area = strains->points[p].area;
        for (size_t k = 0; k < 3; k++) {
            kv_add_scaled(MOST_SAMPLES, forces, area * walls[p].force[KV_STRETCH_1 + k],
                          strains->membrane.from_samples[p][k]);
        }
    }
    for (size_t t = 0; t < family->tie_counts[MEMBRANE]; t++) {
        const tie *at = &family->ties[MEMBRANE][t];
        const double(*slope)[MOST_NODES] = at->shapes.slope;
        for (size_t a = 0; a < 2; a++) {
            add_outer(element, forces[t] * at->factors[a], slope[a], slope[a], work->stretching);
            add_outer(element, forces[t] * at->factors[2], slope[a], slope[1 - a],
                      work->stretching);
        }
        add_outer(element, forces[t] * strains->membrane.bow_factors[t], at->bows, at->bows,
                  work->stretching);
    }
    memcpy(on_mean, &forces[MOST_TIES], 3 * sizeof *on_mean);
}

/* The moments of a curved wall also work on its stretch, with minus the curvature as their lever.
 */
static void subtract_curved_moments(const point_strains *point, const double moments[3],
                                    double forces[3]) {
    for (size_t a = 0; a < 2; a++) {
        const double direct = kv_dot(3, point->curving[a], point->surface.axes[a]);
        const double cross = kv_dot(3, point->curving[1 - a], point->surface.axes[a]);
        forces[a] -= moments[a] * direct + moments[2] * cross;
        forces[2] -= (moments[1 - a] * cross + moments[2] * direct) / 2;
    }
}

static void add_forces_and_moments(const shell *element, const cell_strains *strains,
                                   const kv_wall_response *walls, second_order *work) {
    double on_mean[3] = {0};
    if (element->ties_membrane) {
        add_tied_forces(element, strains, walls, work, on_mean);
    }
    for (size_t p = 0; p < element->family->point_count; p++) {
        const point_strains *point = &strains->points[p];
        double forces[3] = {0};
        double moments[3] = {0};
        kv_add_scaled(3, forces, element->ties_membrane ? 0 : point->area,
                      &walls[p].force[KV_STRETCH_1]);
        kv_add_scaled(3, moments, point->area, &walls[p].force[KV_BEND_1]);
        for (size_t m = 0; element->ties_membrane && m < 3; m++) {
            kv_add_scaled(3, forces, on_mean[m], strains->membrane.to_mean[p][m]);
        }
        subtract_curved_moments(point, moments, forces);
        add_on_slopes(element, point, forces, work->stretching);
        add_on_slopes(element, point, moments, work->bending);
    }
}

static void add_shear_forces(const shell *element, const cell_strains *strains,
                             const kv_wall_response *walls, second_order *work) {
    const family *family = element->family;
    double forces[MOST_TIES] = {0};
    for (size_t p = 0; p < family->point_count; p++) {
        const point_strains *point = &strains->points[p];
        for (size_t c = 0; c < 2; c++) {
            const double natural = walls[p].force[KV_SHEAR_13] * point->surface.inverse[0][c] +
                                   walls[p].force[KV_SHEAR_23] * point->surface.inverse[1][c];
            kv_add_scaled(MOST_TIES, forces, element->shear_share * point->area * natural,
                          family->points[p].from_ties[SHEAR][c]);
        }
    }
    for (size_t t = 0; t < family->tie_counts[SHEAR]; t++) {
        const tie *at = &family->ties[SHEAR][t];
        const shear_tie found = shear_tie_at(element, at);
        add_outer(element, forces[t], found.slopes, at->shapes.value, work->bending);
        add_outer(element, -forces[t] * found.lean, found.slopes, found.slopes, work->stretching);
    }
}

/* Only at kinks: a smooth node that the modes' supports turn may have been idle in the base state,
 * and its rotation about the normal then means nothing. */
static void add_drilling_moments(const shell *element, const cell_strains *strains,
                                 const double *unknowns, second_order *work) {
    const family *family = element->family;
    for (size_t p = 0; p < family->point_count; p++) {
        const point_strains *point = &strains->points[p];
        const shapes *at = &family->points[p].shapes;
        double row[ROW] = {0};
        add_drill(element, at, point, element->is_kinked, row);
        const double moment =
            point->area * element->drill_stiffness * kv_dot(element->unknown_count, row, unknowns);
        for (size_t i = 0; moment != 0 && i < family->node_count; i++) {
            double spin[3];
            spin_of_node(point, i, spin);
            for (size_t j = 0; j < family->node_count; j++) {
                kv_add_scaled(3, work->drilling[i][j],
                              element->is_kinked[j] ? -moment * at->value[j] : 0, spin);
            }
        }
    }
}

/* The terms of the displacement of node i with the displacement and the rotation of node j. */
static void spread_pair(const shell *element, const second_order *work, size_t i, size_t j,
                        double *matrix) {
    const size_t count = element->unknown_count;
    double axis[3];
    memcpy(axis, work->drilling[i][j], sizeof axis);
    kv_add_scaled(3, axis, work->bending[i][j], element->normals[j]);
    const double cross[3][3] = {
        {0, -axis[2], axis[1]}, {axis[2], 0, -axis[0]}, {-axis[1], axis[0], 0}};
    for (size_t k = 0; k < 3; k++) {
        matrix[(PER_NODE * i + k) * count + PER_NODE * j + k] += work->stretching[i][j];
        for (size_t m = 0; m < 3; m++) {
            const size_t turn = PER_NODE * j + TURNS + k;
            const size_t shift = PER_NODE * i + m;
            matrix[turn * count + shift] += cross[k][m];
            matrix[shift * count + turn] += cross[k][m];
        }
    }
}

/* A force g on an arm d of a node, which turns with it, gives sym(g d') - (g . d) I.
 *
 * Except at a fold, a rotation is taken as a spin about the mean normal n and then a tilt. That
 * takes sym((moment x n) n') away, which sums to nothing where the node's moments balance. It keeps
 * an idle rotation out, and makes an applied moment act as dead stresses on the wall's edge. */
static void add_turning(const shell *element, size_t node, const double arm[3],
                        const double force[3], const double further_moment[3], double *matrix) {
    const size_t count = element->unknown_count;
    const double *mean = element->mean_normals[node];
    double moment[3];
    double lever[3];
    kv_cross(arm, force, moment);
    kv_add_scaled(3, moment, 1, further_moment);
    kv_cross(moment, mean, lever);
    double *block = &matrix[(PER_NODE * node + TURNS) * (count + 1)];
    for (size_t k = 0; k < 3; k++) {
        block[k * count + k] -= kv_dot(3, force, arm);
        for (size_t m = 0; m < 3; m++) {
            const double half = (force[k] * arm[m] - lever[k] * mean[m]) / 2;
            block[k * count + m] += half;
            block[m * count + k] += half;
        }
    }
}

/* The terms in v, whose arm is the node's normal. */
static void spread_rotation(const shell *element, const second_order *work, size_t j,
                            double *matrix) {
    double force[3] = {0};
    double drilling[3] = {0};
    for (size_t i = 0; i < element->family->node_count; i++) {
        double arm[3];
        double moment[3];
        from_to(element->positions[j], element->positions[i], arm);
        kv_add_scaled(3, force, work->bending[i][j], arm);
        kv_cross(work->drilling[i][j], arm, moment);
        kv_add_scaled(3, drilling, 1, moment);
    }
    add_turning(element, j, element->normals[j], force, drilling, matrix);
}

void add_arm_stiffness(const shell *element, size_t face, double factor, const double *forces,
                       double *matrix) {
    for (size_t i = 0; i < element->family->node_count; i++) {
        double force[3] = {0};
        kv_add_scaled(3, force, factor, &forces[PER_NODE * i]);
        add_turning(element, i, element->offsets->arms[face][i], force, (double[3]){0}, matrix);
    }
}

void add_stress_stiffness(const shell *element, const cell_strains *strains,
                          const kv_wall_response *walls, const double *unknowns, double *matrix) {
    second_order work = {0};
    add_forces_and_moments(element, strains, walls, &work);
    add_shear_forces(element, strains, walls, &work);
    add_drilling_moments(element, strains, unknowns, &work);
    for (size_t j = 0; j < element->family->node_count; j++) {
        for (size_t i = 0; i < element->family->node_count; i++) {
            spread_pair(element, &work, i, j, matrix);
        }
        spread_rotation(element, &work, j, matrix);
    }
}
