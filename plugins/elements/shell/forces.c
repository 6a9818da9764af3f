/* The internal forces and the tangent of a shell element. With B the strains per unit of each
 * unknown, and the wall's forces s and stiffness D, they are the sums over its points
 *
 *     f = sum of B' s dA        K = sum of B' D B dA */
#include "shell.h"

#include <kevalas/material_update.h>

#include <string.h>

/* The strains of all points, and the stresses that they give times the points' areas. */
typedef struct integrands {
    cell_strains strains;
    double stresses[MOST_POINTS][STRAINS][ROW];
} integrands;

KV_VECTORISED static void find_stresses(const shell *element, const kv_wall_response *wall,
                                        double area, const point_strains *strains,
                                        double stresses[restrict STRAINS][ROW]) {
    memset(stresses, 0, STRAINS * sizeof *stresses);
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        for (size_t j = 0; j < KV_WALL_STRAINS; j++) {
            if (wall->tangent[i][j] != 0) {
                kv_add_scaled(ROW, stresses[i], area * wall->tangent[i][j], strains->rows[j]);
            }
        }
    }
    kv_add_scaled(ROW, stresses[DRILL], area * element->drill_stiffness, strains->rows[DRILL]);
}

/* K = sum of B'(D B dA), row by row. */
static void add_whole_tangent(const shell *element, const integrands *integrands, double *tangent) {
    const size_t count = element->unknown_count;
    for (size_t p = 0; p < element->family->point_count; p++) {
        for (size_t k = 0; k < STRAINS; k++) {
            for (size_t i = 0; i < count; i++) {
                kv_add_scaled(count, &tangent[i * count], integrands->strains.points[p].rows[k][i],
                              integrands->stresses[p][k]);
            }
        }
    }
}

/* The same for a symmetric D, tuned: only the upper triangle, in blocks whose sums fit in the
 * registers. */
enum { BLOCK_ROWS = 4, BLOCK_COLUMNS = 8 };

static inline void multiply_block(const integrands *integrands, size_t point_count, size_t row,
                                  size_t column, double sums[BLOCK_ROWS][BLOCK_COLUMNS]) {
    lane lanes[BLOCK_ROWS][2] = {{{0}}};
    for (size_t p = 0; p < point_count; p++) {
        for (size_t k = 0; k < STRAINS; k++) {
            lane left;
            lane right;
            memcpy(&left, &integrands->stresses[p][k][column], sizeof left);
            memcpy(&right, &integrands->stresses[p][k][column + 4], sizeof right);
            for (size_t i = 0; i < BLOCK_ROWS; i++) {
                lanes[i][0] += integrands->strains.points[p].rows[k][row + i] * left;
                lanes[i][1] += integrands->strains.points[p].rows[k][row + i] * right;
            }
        }
    }
    memcpy(sums, lanes, sizeof lanes);
}

KV_VECTORISED static void add_symmetric_tangent(const shell *element, const integrands *integrands,
                                                double *tangent) {
    const size_t count = element->unknown_count;
    for (size_t row = 0; row < count; row += BLOCK_ROWS) {
        for (size_t column = row - row % BLOCK_COLUMNS; column < count; column += BLOCK_COLUMNS) {
            double sums[BLOCK_ROWS][BLOCK_COLUMNS];
            multiply_block(integrands, element->family->point_count, row, column, sums);
            for (size_t i = row; i < row + BLOCK_ROWS; i++) {
                for (size_t j = i > column ? i : column; j < column + BLOCK_COLUMNS && j < count;
                     j++) {
                    tangent[i * count + j] += sums[i - row][j - column];
                    tangent[j * count + i] = tangent[i * count + j];
                }
            }
        }
    }
}

KV_VECTORISED static void add_forces(const shell *element, const point_strains *strains,
                                     double area, const double *forces, double *vector) {
    for (size_t k = 0; vector && k < KV_WALL_STRAINS; k++) {
        if (forces[k] != 0) {
            kv_add_scaled(element->unknown_count, vector, area * forces[k], strains->rows[k]);
        }
    }
}

bool is_at_rest(const shell *element, const kv_element_state *state) {
    return element->wall.law->history_size == 0 && state->heating.now.middle == 0 &&
           state->heating.now.difference == 0 && !kv_conditions_of(state)->scaled_heat &&
           kv_largest(element->unknown_count, state->unknowns) == 0;
}

void tell_site(const surface_point *point, size_t station, kv_context *context) {
    kv_site *site = kv_context_site(context);
    memcpy(site->position, point->position, sizeof site->position);
    site->station = station;
}

kv_status respond_elastically(const shell *element, const double strain[KV_WALL_STRAINS],
                              kv_wall_response *response, kv_context *context) {
    const kv_wall_law *law = element->wall.section->law(element->wall.self, true);
    double no_history = 0;
    kv_wall_point point = {.committed = &no_history, .trial = &no_history};
    memcpy(point.strain, strain, sizeof point.strain);
    return law->respond(law->data, &point, response, NULL, context);
}

static kv_status respond(const void *data, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    const shell *element = data;
    const kv_wall_law *law = element->wall.law;
    const size_t count = element->unknown_count;
    if (!response->tangent && is_at_rest(element, state)) {
        return KV_OK;
    }
    integrands room;
    strains_find(element, &room.strains);
    for (size_t p = 0; p < element->family->point_count; p++) {
        const point_strains *strains = &room.strains.points[p];
        const double area = strains->area;
        const kv_wall_point point = wall_point_of(element, state, strains, p);
        kv_wall_response wall;
        tell_site(&strains->surface, KV_NONE, context);
        KV_TRY(law->respond(law->data, &point, &wall, NULL, context));
        add_forces(element, strains, area, wall.force, response->force);
        add_forces(element, strains, area, wall.force_rate, response->force_rate);
        const double drill = kv_dot(count, strains->rows[DRILL], state->unknowns);
        kv_add_scaled(count, response->force, area * element->drill_stiffness * drill,
                      strains->rows[DRILL]);
        if (response->tangent) {
            find_stresses(element, &wall, area, strains, room.stresses[p]);
        }
    }
    if (response->tangent) {
        (element->is_unsymmetric ? add_whole_tangent : add_symmetric_tangent)(element, &room,
                                                                              response->tangent);
    }
    return KV_OK;
}

const kv_element_force shell_force = {respond};
