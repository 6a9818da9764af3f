/* The linear strains of a shear-deformable shell. With tangents a and b, the displacement u, the
 * interpolated normal d and its change w = rotation x d, they are the symmetric parts of
 *
 *     stretch = a . u,b        bend = a . w,b + d,a . u,b        shear = a . w + d . u,a
 *
 * and vanish exactly in a rigid motion. Shear, and stretch in a curved cell, would lock, so they
 * are interpolated from their ties. */
#include "shell.h"

#include <string.h>

/* The two directions of each of the strains 11, 22 and 12. */
static const size_t directions[3][2] = {{0, 0}, {1, 1}, {0, 1}};

/* Gives the same combination of the metric. */
static double tie_membrane(const shell *element, const tie *at, double *row) {
    double tangents[2][3];
    blend(element, at->shapes.slope[0], element->positions, tangents[0]);
    blend(element, at->shapes.slope[1], element->positions, tangents[1]);
    for (size_t i = 0; i < element->family->node_count; i++) {
        for (size_t a = 0; a < 2; a++) {
            const double slope = at->factors[a] * at->shapes.slope[a][i] +
                                 at->factors[2] * at->shapes.slope[1 - a][i];
            kv_add_scaled(3, &row[PER_NODE * i], slope, tangents[a]);
        }
    }
    return at->factors[0] * kv_dot(3, tangents[0], tangents[0]) +
           at->factors[1] * kv_dot(3, tangents[1], tangents[1]) +
           2 * at->factors[2] * kv_dot(3, tangents[0], tangents[1]);
}

static void tie_shear(const shell *element, const tie *at, double *row) {
    double slopes[MOST_NODES] = {0};
    double tangent[3];
    double director[3];
    kv_add_scaled(MOST_NODES, slopes, at->factors[0], at->shapes.slope[0]);
    kv_add_scaled(MOST_NODES, slopes, at->factors[1], at->shapes.slope[1]);
    blend(element, slopes, element->positions, tangent);
    blend(element, at->shapes.value, element->normals, director);
    for (size_t i = 0; i < element->family->node_count; i++) {
        double lever[3];
        kv_cross(element->normals[i], tangent, lever);
        kv_add_scaled(3, &row[PER_NODE * i], slopes[i], director);
        kv_add_scaled(3, &row[PER_NODE * i + TURNS], at->shapes.value[i], lever);
    }
}

void strains_at_ties(const shell *element, tied_strains *tied) {
    const family *of = element->family;
    for (size_t t = 0; element->ties_membrane && t < of->tie_counts[MEMBRANE]; t++) {
        tied->metric[t] = tie_membrane(element, &of->ties[MEMBRANE][t],
                                       memset(tied->rows[MEMBRANE][t], 0, ROW * sizeof(double)));
    }
    for (size_t t = 0; t < of->tie_counts[SHEAR]; t++) {
        tie_shear(element, &of->ties[SHEAR][t],
                  memset(tied->rows[SHEAR][t], 0, ROW * sizeof(double)));
    }
}

/* Adds the symmetric part of vector[a] times slope[b] to three strains, from a column on. */
static void add_symmetric(double rows[][ROW], size_t column, double vectors[][3],
                          const double slopes[2]) {
    kv_add_scaled(3, &rows[0][column], slopes[0], vectors[0]);
    kv_add_scaled(3, &rows[1][column], slopes[1], vectors[1]);
    kv_add_scaled(3, &rows[2][column], slopes[1], vectors[0]);
    kv_add_scaled(3, &rows[2][column], slopes[0], vectors[1]);
}

static void add_direct(const shell *element, const shapes *at, point_strains *strains) {
    surface_point *point = &strains->surface;
    double slopes[MOST_NODES][2];
    double curving[2][3] = {{0}};
    for (size_t i = 0; i < element->family->node_count; i++) {
        slopes_along(point, at, i, slopes[i]);
        kv_add_scaled(3, curving[0], slopes[i][0], element->normals[i]);
        kv_add_scaled(3, curving[1], slopes[i][1], element->normals[i]);
    }
    for (size_t i = 0; i < element->family->node_count; i++) {
        const size_t column = PER_NODE * i;
        double levers[2][3];
        kv_cross(element->normals[i], point->axes[0], levers[0]);
        kv_cross(element->normals[i], point->axes[1], levers[1]);
        if (!element->ties_membrane) {
            add_symmetric(&strains->rows[KV_STRETCH_1], column, point->axes, slopes[i]);
        }
        add_symmetric(&strains->rows[KV_BEND_1], column, curving, slopes[i]);
        add_symmetric(&strains->rows[KV_BEND_1], column + TURNS, levers, slopes[i]);
    }
}

/* The rotation about the normal, less that of the wall, as far as the nodes have one. */
static void add_drill(const shell *element, const shapes *at, point_strains *strains) {
    const surface_point *point = &strains->surface;
    double *drill = strains->rows[DRILL];
    double share = 0;
    for (size_t i = 0; i < element->family->node_count; i++) {
        if (kv_dot(3, element->idle_axes[i], element->idle_axes[i]) == 0) {
            kv_add_scaled(3, &drill[PER_NODE * i + TURNS], at->value[i], point->normal);
            share += at->value[i];
        }
    }
    for (size_t i = 0; share != 0 && i < element->family->node_count; i++) {
        double slopes[2];
        slopes_along(point, at, i, slopes);
        kv_add_scaled(3, &drill[PER_NODE * i], share * slopes[1] / 2, point->axes[0]);
        kv_add_scaled(3, &drill[PER_NODE * i], -share * slopes[0] / 2, point->axes[1]);
    }
}

static void interpolate(const shell *element, const tied_strains *tied, const site *at, size_t kind,
                        size_t component, double *restrict row) {
    memset(row, 0, ROW * sizeof *row);
    for (size_t t = 0; t < element->family->tie_counts[kind]; t++) {
        const double weight = at->from_ties[kind][component][t];
        if (weight != 0) {
            kv_add_scaled(ROW, row, weight, tied->rows[kind][t]);
        }
    }
}

/* On an arc the metric is not the polynomial that the ties assume, and neither is a uniform
 * stretch. This makes up for that. */
static double metric_ratio(const shell *element, const tied_strains *tied, const site *at,
                           size_t component, const double tangent[3]) {
    const double assumed = kv_dot(element->family->tie_counts[MEMBRANE],
                                  at->from_ties[MEMBRANE][component], tied->metric);
    const double real = kv_dot(3, tangent, tangent);
    return assumed > real / 2 ? real / assumed : 2;
}

static void add_tied(const shell *element, const tied_strains *tied, const site *at,
                     point_strains *strains) {
    double(*inverse)[2] = strains->surface.inverse;
    double natural[ROW];
    for (size_t c = 0; c < 2; c++) {
        interpolate(element, tied, at, SHEAR, c, natural);
        for (size_t axis = 0; axis < 2; axis++) {
            kv_add_scaled(ROW, strains->rows[KV_SHEAR_13 + axis],
                          element->shear_share * inverse[axis][c], natural);
        }
    }
    for (size_t c = 0; element->ties_membrane && c < 3; c++) {
        const size_t p = directions[c][0];
        const size_t q = directions[c][1];
        const double ratio =
            p == q ? metric_ratio(element, tied, at, c, strains->surface.tangents[p]) : 1;
        interpolate(element, tied, at, MEMBRANE, c, natural);
        for (size_t k = 0; k < 3; k++) {
            const double *a = inverse[directions[k][0]];
            const double *b = inverse[directions[k][1]];
            kv_add_scaled(ROW, strains->rows[KV_STRETCH_1 + k],
                          ratio * (a[p] * b[q] + a[q] * b[p]) * (k < 2 ? 0.5 : 1), natural);
        }
    }
}

/* Four enhanced strains (Simo and Rifai) let a four-node cell bend in its own plane. They have no
 * mean, so a uniform stress does not call on them. */
static void add_bubbles(const shell *element, const site *at, point_strains *strains) {
    const surface_point *point = &strains->surface;
    const surface_point centre = surface_at(element, &element->family->stations[0].shapes);
    for (size_t k = 0; k < BUBBLES; k++) {
        const size_t along = k / 2;
        const double size = (1 - 2 * at->at[along]) * centre.area / point->area;
        double gradient[3] = {0};
        kv_add_scaled(3, gradient, size * centre.inverse[0][along], centre.axes[0]);
        kv_add_scaled(3, gradient, size * centre.inverse[1][along], centre.axes[1]);
        for (size_t c = 0; c < 3; c++) {
            const double *a = point->axes[directions[c][0]];
            const double *b = point->axes[directions[c][1]];
            const double both = kv_dot(3, a, centre.axes[k % 2]) * kv_dot(3, b, gradient) +
                                kv_dot(3, b, centre.axes[k % 2]) * kv_dot(3, a, gradient);
            strains->rows[KV_STRETCH_1 + c][PER_NODE * 4 + k] = both * (c < 2 ? 0.5 : 1);
        }
    }
}

KV_VECTORISED static void find_strains(const shell *element, const tied_strains *tied,
                                       const site *at, point_strains *strains) {
    memset(strains->rows, 0, sizeof strains->rows);
    strains->surface = surface_at(element, &at->shapes);
    add_direct(element, &at->shapes, strains);
    add_drill(element, &at->shapes, strains);
    add_tied(element, tied, at, strains);
    if (element->family->node_count == 4) {
        add_bubbles(element, at, strains);
    }
}

void strains_at(const shell *element, const tied_strains *tied, const site *at,
                point_strains *strains) {
    find_strains(element, tied, at, strains);
}

kv_wall_point wall_point_of(const shell *element, const kv_element_state *state,
                            const point_strains *strains, size_t index) {
    const size_t first = index * element->wall.law->history_size;
    kv_wall_point point = {.position = 0.5,
                           .heating = state->heating,
                           .committed = &state->committed[first],
                           .trial = &state->trial[first]};
    for (size_t j = 0; j < element->unknown_count; j++) {
        for (size_t k = 0; k < KV_WALL_STRAINS; k++) {
            point.strain[k] += strains->rows[k][j] * state->unknowns[j];
        }
    }
    return point;
}
