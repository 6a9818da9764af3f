/* The linear strains of a shear-deformable shell. With tangents a and b, the displacement u, the
 * interpolated normal d and its change w = rotation x d, they are the symmetric parts of
 *
 *     stretch = a . u,b        bend = a . w,b + d,a . u,b - (d,a . c) stretch(c, b)
 *     shear = a . w + d . u,a
 *
 * The bend is Koiter's and Sanders's. Its last term, summed over both tangents c, keeps a stretch
 * from counting as a bend; without it the force that works on the stretch would be N + M/R.
 * All vanish exactly in a rigid motion, and all but the stretch in an even expansion. Shear, and
 * stretch in a curved cell, would lock, so they are interpolated from their ties. */
#include "shell.h"

#include <string.h>

/* Adds the symmetric part of vector[a] times slope[b] to three strains, from a column on. */
static void add_symmetric(double rows[][ROW], size_t column, double vectors[][3],
                          const double slopes[2]) {
    kv_add_scaled(3, &rows[0][column], slopes[0], vectors[0]);
    kv_add_scaled(3, &rows[1][column], slopes[1], vectors[1]);
    kv_add_scaled(3, &rows[2][column], slopes[1], vectors[0]);
    kv_add_scaled(3, &rows[2][column], slopes[0], vectors[1]);
}

static void place_point(const shell *element, const site *at, point_strains *point) {
    point->surface = surface_at(element, &at->shapes);
    point->area = at->weight * point->surface.area;
    memset(point->curving, 0, sizeof point->curving);
    for (size_t i = 0; i < element->family->node_count; i++) {
        slopes_along(&point->surface, &at->shapes, i, point->slopes[i]);
        kv_add_scaled(3, point->curving[0], point->slopes[i][0], element->normals[i]);
        kv_add_scaled(3, point->curving[1], point->slopes[i][1], element->normals[i]);
    }
}

/* Without the stretch, u,b is the wall's spin about its normal n, and a slope along n. */
static void add_stretch_and_bend(const shell *element, point_strains *point) {
    surface_point *surface = &point->surface;
    double(*bend)[ROW] = &point->rows[KV_BEND_1];
    double rises[2][3] = {{0}};
    double curvatures[2][2];
    for (size_t a = 0; a < 2; a++) {
        kv_add_scaled(3, rises[a], kv_dot(3, point->curving[a], surface->normal), surface->normal);
        curvatures[a][0] = kv_dot(3, point->curving[a], surface->axes[0]);
        curvatures[a][1] = kv_dot(3, point->curving[a], surface->axes[1]);
    }
    for (size_t i = 0; i < element->family->node_count; i++) {
        const size_t column = PER_NODE * i;
        double levers[2][3];
        double spin[3];
        kv_cross(element->normals[i], surface->axes[0], levers[0]);
        kv_cross(element->normals[i], surface->axes[1], levers[1]);
        spin_of_node(point, i, spin);
        add_symmetric(&point->rows[KV_STRETCH_1], column, surface->axes, point->slopes[i]);
        add_symmetric(bend, column + TURNS, levers, point->slopes[i]);
        add_symmetric(bend, column, rises, point->slopes[i]);
        kv_add_scaled(3, &bend[0][column], curvatures[0][1], spin);
        kv_add_scaled(3, &bend[1][column], -curvatures[1][0], spin);
        kv_add_scaled(3, &bend[2][column], curvatures[1][1] - curvatures[0][0], spin);
    }
}

void add_drill(const shell *element, const shapes *at, const point_strains *point,
               const bool *turning, double *row) {
    double share = 0;
    for (size_t i = 0; i < element->family->node_count; i++) {
        if (turning[i]) {
            kv_add_scaled(3, &row[PER_NODE * i + TURNS], at->value[i], point->surface.normal);
            share += at->value[i];
        }
    }
    for (size_t i = 0; share != 0 && i < element->family->node_count; i++) {
        double spin[3];
        spin_of_node(point, i, spin);
        kv_add_scaled(3, &row[PER_NODE * i], -share, spin);
    }
}

shear_tie shear_tie_at(const shell *element, const tie *at) {
    shear_tie found = {0};
    kv_add_scaled(MOST_NODES, found.slopes, at->factors[0], at->shapes.slope[0]);
    kv_add_scaled(MOST_NODES, found.slopes, at->factors[1], at->shapes.slope[1]);
    blend(element, found.slopes, element->positions, found.tangent);
    blend(element, at->shapes.value, element->normals, found.director);
    found.lean = kv_dot(3, found.director, found.tangent) / kv_dot(3, found.tangent, found.tangent);
    return found;
}

/* Only the part of d across the tangent counts, or a stretch would be taken for a shear. */
static void sample_shear(const shell *element, const tie *at, double row[ROW]) {
    shear_tie found = shear_tie_at(element, at);
    kv_add_scaled(3, found.director, -found.lean, found.tangent);
    memset(row, 0, ROW * sizeof *row);
    for (size_t i = 0; i < element->family->node_count; i++) {
        double lever[3];
        kv_cross(element->normals[i], found.tangent, lever);
        kv_add_scaled(3, &row[PER_NODE * i], found.slopes[i], found.director);
        kv_add_scaled(3, &row[PER_NODE * i + TURNS], at->shapes.value[i], lever);
    }
}

static void add_shear(const shell *element, const site *at, double samples[][ROW],
                      point_strains *point) {
    for (size_t c = 0; c < 2; c++) {
        double natural[ROW] = {0};
        for (size_t t = 0; t < element->family->tie_counts[SHEAR]; t++) {
            if (at->from_ties[SHEAR][c][t] != 0) {
                kv_add_scaled(ROW, natural, at->from_ties[SHEAR][c][t], samples[t]);
            }
        }
        for (size_t axis = 0; axis < 2; axis++) {
            kv_add_scaled(ROW, point->rows[KV_SHEAR_13 + axis],
                          element->shear_share * point->surface.inverse[axis][c], natural);
        }
    }
}

KV_VECTORISED static void find_plain_strains(const shell *element, cell_strains *strains) {
    const family *family = element->family;
    double shears[MOST_TIES][ROW];
    bool turning[MOST_NODES];
    for (size_t t = 0; t < family->tie_counts[SHEAR]; t++) {
        sample_shear(element, &family->ties[SHEAR][t], shears[t]);
    }
    for (size_t i = 0; i < family->node_count; i++) {
        turning[i] = kv_dot(3, element->idle_axes[i], element->idle_axes[i]) == 0;
    }
    for (size_t p = 0; p < family->point_count; p++) {
        point_strains *point = &strains->points[p];
        memset(point->rows, 0, sizeof point->rows);
        place_point(element, &family->points[p], point);
        add_stretch_and_bend(element, point);
        add_drill(element, &family->points[p].shapes, point, turning, point->rows[DRILL]);
        add_shear(element, &family->points[p], shears, point);
    }
}

void strains_find(const shell *element, cell_strains *strains) {
    find_plain_strains(element, strains);
    if (element->ties_membrane) {
        membrane_tie(element, strains);
    }
    enhanced_add(element, strains);
    for (size_t i = 0; element->offsets && i < element->family->point_count * STRAINS; i++) {
        offsets_carry(element, KV_MIDDLE, 1, strains->points[i / STRAINS].rows[i % STRAINS]);
    }
}

kv_wall_point wall_point_at(const shell *element, const kv_element_state *state, size_t index,
                            const double *shape_values) {
    const size_t first = index * element->wall.law->history_size;
    kv_heating heating = state->heating;
    if (kv_conditions_of(state)->scaled_heat) {
        double weights[MOST_NODES];
        weigh_nodes(element, shape_values, weights);
        heating = kv_heating_within(state, element->wall.cell->node_count, weights);
    }
    return (kv_wall_point){.position = 0.5,
                           .heating = heating,
                           .committed = &state->committed[first],
                           .trial = &state->trial[first]};
}

/* strain = rows unknowns, in four running sums. */
KV_VECTORISED static void multiply_rows(const double rows[][ROW], const double unknowns[ROW],
                                        double *strain) {
    for (size_t k = 0; k < KV_WALL_STRAINS; k++) {
        lane sums = {0};
        for (size_t j = 0; j < ROW; j += 4) {
            lane row;
            lane values;
            memcpy(&row, &rows[k][j], sizeof row);
            memcpy(&values, &unknowns[j], sizeof values);
            sums += row * values;
        }
        strain[k] = sums[0] + sums[1] + sums[2] + sums[3];
    }
}

kv_wall_point wall_point_of(const shell *element, const kv_element_state *state,
                            const point_strains *strains, size_t index) {
    kv_wall_point point =
        wall_point_at(element, state, index, element->family->points[index].shapes.value);
    double unknowns[ROW] = {0};
    memcpy(unknowns, state->unknowns, element->unknown_count * sizeof *unknowns);
    multiply_rows(strains->rows, unknowns, point.strain);
    return point;
}
