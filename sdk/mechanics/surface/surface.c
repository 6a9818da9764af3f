/* Strains and forces. For small displacements, with the changes a1 and a2 of the two tangents and d
 * of the normal, and the curvatures k1 and k2:
 *
 *     stretch = t.a1, h.a2    shear = t.a2 + h.a1    transverse shear = n.a1 + t.d, n.a2 + h.d
 *     bend = t.d,1, h.d,2     twist = t.d,2 + h.d,1 + k2 h.a1 + k1 t.a2
 *
 * On a cylinder these are the strains of Nakas's thesis. With B their gradient by the unknowns, and
 * the wall's forces s and tangent D, f = sum of B's dA and K = sum of B'D B dA. */
#include "along.h"
#include "motion.h"

#include <kevalas/cylinder.h>
#include <kevalas/material_update.h>
#include <kevalas/numeric.h>

#include <string.h>

enum { ALONG, ROUND, OUT };

surface_motion kvi_motion_at(const kv_meridian_point *at) {
    const double radius = at->position[KV_R];
    surface_motion motion = {0};
    for (size_t direction = 0; direction < 2; direction++) {
        const size_t slope = direction == ALONG ? KV_SLOPE_ALONG : KV_SLOPE_ROUND;
        for (size_t axis = KV_R; axis <= KV_Z; axis++) {
            motion.tangents[direction][ALONG][slope + axis] = at->tangent[axis];
            motion.tangents[direction][OUT][slope + axis] = at->normal[axis];
        }
        motion.tangents[direction][ROUND][slope + KV_FIELD_UT] = 1;
    }
    /* The radial and hoop directions themselves turn on the way round. */
    motion.tangents[ROUND][ALONG][KV_FIELD_UT] = -at->tangent[KV_R] / radius;
    motion.tangents[ROUND][OUT][KV_FIELD_UT] = -at->normal[KV_R] / radius;
    motion.tangents[ROUND][ROUND][KV_FIELD_UR] = 1 / radius;
    motion.normal[ALONG][KV_FIELD_ROT] = 1;
    motion.normal[ROUND][KV_FIELD_TWIST] = 1;
    return motion;
}

/* That surface moves by u + distance d, where d = rot t + twist h is the change of the normal. */
void kvi_motion_shift(const kv_meridian_point *at, double distance, surface_motion *motion) {
    const double flare = at->tangent[KV_R] / at->position[KV_R];
    double(*tangents)[3][KV_VARIABLES] = motion->tangents;
    tangents[ALONG][ALONG][KV_SLOPE_ALONG + KV_FIELD_ROT] += distance;
    tangents[ALONG][ROUND][KV_SLOPE_ALONG + KV_FIELD_TWIST] += distance;
    tangents[ALONG][OUT][KV_FIELD_ROT] -= distance * at->curvature;
    tangents[ROUND][ALONG][KV_SLOPE_ROUND + KV_FIELD_ROT] += distance;
    tangents[ROUND][ALONG][KV_FIELD_TWIST] -= distance * flare;
    tangents[ROUND][ROUND][KV_SLOPE_ROUND + KV_FIELD_TWIST] += distance;
    tangents[ROUND][ROUND][KV_FIELD_ROT] += distance * flare;
    tangents[ROUND][OUT][KV_FIELD_TWIST] -= distance * at->normal[KV_R] / at->position[KV_R];
    double stretches[2];
    kv_meridian_stretches(at, distance, stretches);
    for (size_t i = 0; i < 2 * 3 * KV_VARIABLES; i++) {
        tangents[i / (3 * KV_VARIABLES)][i / KV_VARIABLES % 3][i % KV_VARIABLES] /=
            stretches[i / (3 * KV_VARIABLES)];
    }
}

static void set_linear_gradient(const kv_meridian_point *at, kv_surface_strains *strains) {
    const surface_motion motion = kvi_motion_at(at);
    const double flare = at->tangent[KV_R] / at->position[KV_R];
    const double hoop_curvature = at->normal[KV_R] / at->position[KV_R];
    double(*gradient)[KV_VARIABLES] = strains->gradient;
    memset(strains->gradient, 0, sizeof strains->gradient);
    for (size_t v = 0; v < KV_VARIABLES; v++) {
        const double first_skew = motion.tangents[ALONG][ROUND][v];
        const double second_skew = motion.tangents[ROUND][ALONG][v];
        gradient[KV_STRETCH_1][v] = motion.tangents[ALONG][ALONG][v];
        gradient[KV_STRETCH_2][v] = motion.tangents[ROUND][ROUND][v];
        gradient[KV_SHEAR_12][v] = first_skew + second_skew;
        gradient[KV_TWIST][v] = hoop_curvature * first_skew + at->curvature * second_skew;
        gradient[KV_SHEAR_13][v] = motion.tangents[ALONG][OUT][v] + motion.normal[ALONG][v];
        gradient[KV_SHEAR_23][v] = motion.tangents[ROUND][OUT][v] + motion.normal[ROUND][v];
    }
    gradient[KV_BEND_1][KV_SLOPE_ALONG + KV_FIELD_ROT] = 1;
    gradient[KV_BEND_2][KV_SLOPE_ROUND + KV_FIELD_TWIST] = 1;
    gradient[KV_BEND_2][KV_FIELD_ROT] = flare;
    gradient[KV_TWIST][KV_SLOPE_ROUND + KV_FIELD_ROT] = 1;
    gradient[KV_TWIST][KV_SLOPE_ALONG + KV_FIELD_TWIST] = 1;
    gradient[KV_TWIST][KV_FIELD_TWIST] = -flare;
}

/* Summands of a higher order belong to modes with waves, and a state has none. */
void kvi_variables_at(const kv_surface_point *point, const double *unknowns,
                      double variables[KV_VARIABLES]) {
    memset(variables, 0, KV_VARIABLES * sizeof *variables);
    for (size_t i = 0; i < point->summand_count; i++) {
        const kv_summand *summand = &point->summands[i];
        if (summand->order == 0) {
            variables[summand->variable] += summand->value * unknowns[summand->unknown];
        }
    }
}

void kv_surface_strain(const kv_surface *surface, size_t point, const double *unknowns,
                       kv_surface_strains *strains) {
    double variables[KV_VARIABLES];
    kvi_variables_at(&surface->points[point], unknowns, variables);
    if (surface->finite_strains) {
        surface->finite_strains(&surface->points[point].at, variables, strains);
        return;
    }
    set_linear_gradient(&surface->points[point].at, strains);
    for (size_t k = 0; k < KV_WALL_STRAINS; k++) {
        strains->value[k] = kv_dot(KV_VARIABLES, strains->gradient[k], variables);
    }
}

kv_wall_point kv_surface_wall_point(const kv_surface *surface, size_t point,
                                    const kv_element_state *state, const double *strain) {
    const size_t first = point * surface->wall.law->history_size;
    const double along = surface->points[point].at.along;
    kv_wall_point at = {.position = along,
                        .heating =
                            kvi_heating_along(state, kvi_fraction_of(surface->wall.cell, along)),
                        .committed = state->committed + first,
                        .trial = state->trial + first};
    memcpy(at.strain, strain, sizeof at.strain);
    return at;
}

/* A cylinder's points know their height alone, so round the hoop the site stays mid-cell. */
void kvi_surface_tell_site(const kv_surface *surface, size_t point, kv_context *context) {
    if (surface->wall.law->history_size == 0) {
        return;
    }
    const double *position = surface->points[point].at.position;
    double *site = kv_context_site(context)->position;
    if (strcmp(surface->wall.cell->shape, KV_SHAPE_MERIDIAN) == 0) {
        memcpy(site, position, 2 * sizeof *site);
    } else if (strcmp(surface->wall.cell->shape, KV_SHAPE_CYLINDER_TRIANGLE) == 0) {
        site[2] = position[KV_Z];
    }
}

double kv_surface_interpolate(const kv_surface *surface, size_t point, size_t field,
                              double *shape) {
    const kv_surface_point *at = &surface->points[point];
    for (size_t i = 0; field < KV_FIELDS && i < at->summand_count; i++) {
        if (at->summands[i].variable == field && at->summands[i].order == 0) {
            shape[at->summands[i].unknown] = at->summands[i].value;
        }
    }
    return at->area;
}

void kvi_add_outer_product(variable_matrix matrix, double factor, const double *left,
                           const double *right) {
    for (size_t v = 0; v < KV_VARIABLES; v++) {
        if (left[v] != 0) {
            kv_add_scaled(KV_VARIABLES, matrix[v], factor * left[v], right);
        }
    }
}

void kvi_add_material_stiffness(const kv_surface_strains *strains, const kv_wall_response *wall,
                                variable_matrix stiffness) {
    for (size_t k = 0; k < KV_WALL_STRAINS; k++) {
        double force_gradient[KV_VARIABLES] = {0};
        for (size_t m = 0; m < KV_WALL_STRAINS; m++) {
            kv_add_scaled(KV_VARIABLES, force_gradient, wall->tangent[k][m], strains->gradient[m]);
        }
        kvi_add_outer_product(stiffness, 1, strains->gradient[k], force_gradient);
    }
}

void kvi_add_finite_stress_stiffness(const kv_surface_strains *strains, const double *forces,
                                     variable_matrix stiffness) {
    for (size_t k = 0; k < KV_WALL_STRAINS; k++) {
        for (size_t v = 0; v < KV_VARIABLES; v++) {
            kv_add_scaled(KV_VARIABLES, stiffness[v], forces[k], strains->hessian[k][v]);
        }
    }
}

void kvi_spread_over_unknowns(const kv_surface *surface, const kv_surface_point *point,
                              variable_matrix stiffness, double *terms) {
    double weighted[KV_VARIABLES * KV_VARIABLES] = {0};
    for (size_t v = 0; v < KV_VARIABLES; v++) {
        kv_add_scaled(KV_VARIABLES, &weighted[v * KV_VARIABLES], point->area, stiffness[v]);
    }
    kv_spread_stiffness(point->summand_count, point->summands, KV_VARIABLES, weighted,
                        surface->unknown_count, terms);
}

static void spread_forces(const kv_surface_point *point, const kv_surface_strains *strains,
                          const double *forces, double *vector) {
    double on_variables[KV_VARIABLES] = {0};
    for (size_t k = 0; k < KV_WALL_STRAINS; k++) {
        kv_add_scaled(KV_VARIABLES, on_variables, point->area * forces[k], strains->gradient[k]);
    }
    for (size_t i = 0; i < point->summand_count; i++) {
        const kv_summand *summand = &point->summands[i];
        vector[summand->unknown] += summand->value * on_variables[summand->variable];
    }
}

kv_status kv_surface_respond(const void *element, const kv_element_state *state,
                             const kv_element_response *response, kv_context *context) {
    const kv_surface *surface = element;
    const kv_wall_law *law = surface->wall.law;
    for (size_t p = 0; p < surface->point_count; p++) {
        const kv_surface_point *point = &surface->points[p];
        if (point->area == 0) {
            continue;
        }
        kv_surface_strains strains;
        kv_wall_response wall;
        kv_surface_strain(surface, p, state->unknowns, &strains);
        const kv_wall_point at = kv_surface_wall_point(surface, p, state, strains.value);
        kvi_surface_tell_site(surface, p, context);
        KV_TRY(law->respond(law->data, &at, &wall, NULL, context));
        spread_forces(point, &strains, wall.force, response->force);
        if (response->force_rate) {
            spread_forces(point, &strains, wall.force_rate, response->force_rate);
        }
        if (response->tangent) {
            variable_matrix stiffness = {{0}};
            kvi_add_material_stiffness(&strains, &wall, stiffness);
            if (surface->finite_strains) {
                kvi_add_finite_stress_stiffness(&strains, wall.force, stiffness);
            }
            kvi_spread_over_unknowns(surface, point, stiffness, response->tangent);
        }
    }
    return KV_OK;
}
