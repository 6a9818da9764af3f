/* The tangent of a surface for buckling modes, and what its state says about them. */
#include "along.h"
#include "motion.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* The hoop force of a curved wall that runs this nearly level is lost in its bending. */
static const double nearly_level = 0.01;

static const double negligible = 1e-10; /* a slope, or a curvature times the radius */

/* A knockdown is for axial compression, with other forces below this share of it. */
static const double minor_share = 0.1;
static const double slight_taper = 0.02; /* radians */

/* A point in the base state. */
typedef struct stressed_point {
    const kv_surface_point *point;
    kv_surface_strains strains;
    kv_wall_response wall;
} stressed_point;

/* All loads along the normal, per area. */
static double normal_load(const kv_surface *surface, const kv_base_state *base,
                          const kv_meridian_point *at) {
    double sum = 0;
    for (size_t i = 0; i < base->load_count; i++) {
        const kv_acting_load *acting = &base->loads[i];
        const kv_load *load = acting->load;
        if (load->kind == KV_PRESSURE) {
            sum +=
                acting->factor * kvi_pressure_along(load, at->position[KV_Z],
                                                    kvi_fraction_of(surface->wall.cell, at->along));
        } else {
            const double amount = load->kind == KV_GRAVITY
                                      ? surface->wall.section->mass(surface->wall.self, at->along)
                                      : 1;
            /* A cylinder's translations are axial, hoop and outward, and a meridian's r and z. */
            const bool on_meridian = strcmp(surface->wall.cell->shape, KV_SHAPE_MERIDIAN) == 0;
            const double along_normal =
                on_meridian ? kv_dot(2, load->vector, at->normal) : load->vector[2];
            sum += acting->factor * amount * along_normal;
        }
    }
    return sum;
}

/* The solved axial force through the ring gives the meridional force, and the balance along the
 * normal the hoop force. A plate's forces in its plane are membrane forces already. */
static kv_status take_membrane_forces(const kv_surface *surface, const kv_base_state *base,
                                      const kv_meridian_point *at, double *forces,
                                      kv_context *context) {
    const double rise = at->tangent[KV_Z];
    const double radius = at->position[KV_R];
    const bool is_plate = fabs(rise) < negligible && fabs(at->curvature) * radius < negligible;
    if (!is_plate && fabs(rise) < nearly_level * fabs(at->curvature) * radius) {
        return kv_fail(context,
                       "membrane theory fails where '%s' runs level; leave 'prestress' out",
                       surface->wall.cell->part);
    }
    if (!is_plate) {
        forces[KV_STRETCH_1] += forces[KV_SHEAR_13] * at->normal[KV_Z] / rise;
        const double left = normal_load(surface, base, at) - at->curvature * forces[KV_STRETCH_1];
        forces[KV_STRETCH_2] = left * radius / rise;
    }
    memset(&forces[KV_BEND_1], 0, (KV_WALL_STRAINS - KV_BEND_1) * sizeof *forces);
    return KV_OK;
}

static kv_status stress_point(const kv_surface *surface, size_t number, const kv_base_state *base,
                              stressed_point *at, kv_context *context) {
    const kv_wall_law *law = surface->wall.law;
    at->point = &surface->points[number];
    kv_surface_strain(surface, number, base->state.unknowns, &at->strains);
    const kv_wall_point point =
        kv_surface_wall_point(surface, number, &base->state, at->strains.value);
    kvi_surface_tell_site(surface, number, context);
    KV_TRY(law->respond(law->data, &point, &at->wall, NULL, context));
    if (!base->membrane) {
        return KV_OK;
    }
    return take_membrane_forces(surface, base, &at->point->at, at->wall.force, context);
}

/* The membrane and shear forces times the quadratic terms of Green's strains. */
static void add_stress_stiffness(const surface_motion *motion, const double *forces,
                                 variable_matrix stiffness) {
    const double membrane[2][2] = {{forces[KV_STRETCH_1], forces[KV_SHEAR_12]},
                                   {forces[KV_SHEAR_12], forces[KV_STRETCH_2]}};
    for (size_t a = 0; a < 2; a++) {
        for (size_t k = 0; k < 3; k++) {
            const double *tangent = motion->tangents[a][k];
            kvi_add_outer_product(stiffness, membrane[a][0], tangent, motion->tangents[0][k]);
            kvi_add_outer_product(stiffness, membrane[a][1], tangent, motion->tangents[1][k]);
            kvi_add_outer_product(stiffness, forces[KV_SHEAR_13 + a], tangent, motion->normal[k]);
            kvi_add_outer_product(stiffness, forces[KV_SHEAR_13 + a], motion->normal[k], tangent);
        }
    }
}

/* A point at a distance along a normal that turns by d sinks by distance d^2/2. `moment` is that
 * distance times the load on it along the normal. */
static void add_height_effect(double moment, variable_matrix stiffness) {
    stiffness[KV_FIELD_ROT][KV_FIELD_ROT] += moment;
    stiffness[KV_FIELD_TWIST][KV_FIELD_TWIST] += moment;
}

/* The forces of an offset wall act in its middle, where a unit of drawn area has a N of them. */
static void add_stress_stiffness_of_middle(const kv_surface *surface,
                                           const stressed_point *stressed,
                                           variable_matrix stiffness) {
    const kv_meridian_point *at = &stressed->point->at;
    const double offset = kvi_offset_distance(&surface->wall, at->along, 0);
    surface_motion motion = kvi_motion_at(at);
    double forces[KV_WALL_STRAINS];
    memcpy(forces, stressed->wall.force, sizeof forces);
    if (offset != 0) {
        double stretches[3];
        kv_meridian_stretches(at, offset, stretches);
        stretches[2] = (stretches[0] + stretches[1]) / 2;
        kvi_motion_shift(at, offset, &motion);
        add_height_effect(-offset * (forces[KV_STRETCH_1] * at->curvature +
                                     forces[KV_STRETCH_2] * at->normal[KV_R] / at->position[KV_R]),
                          stiffness);
        for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
            forces[i] *= stretches[i % 3];
        }
    }
    add_stress_stiffness(&motion, forces, stiffness);
}

/* The middle's tangent is a + e d', and the drawn strains give all of its length but for (e
 * d')^2/2. Without that, tension would twist an offset wall that is very soft in shear. */
static void add_twisting_of_middle(const kv_surface *surface, const stressed_point *stressed,
                                   variable_matrix stiffness) {
    const kv_meridian_point *at = &stressed->point->at;
    const double offset = kvi_offset_distance(&surface->wall, at->along, 0);
    const double sideways[2][KV_VARIABLES] = {
        {[KV_SLOPE_ALONG + KV_FIELD_TWIST] = offset},
        {[KV_SLOPE_ROUND + KV_FIELD_ROT] = offset,
         [KV_FIELD_TWIST] = -offset * at->tangent[KV_R] / at->position[KV_R]}};
    for (size_t i = 0; i < 2; i++) {
        kvi_add_outer_product(stiffness, stressed->wall.force[KV_STRETCH_1 + i], sideways[i],
                              sideways[i]);
    }
}

/* The pressure that follows the wall at a height, and its derivative by that. */
typedef struct follower {
    double pressure;
    double gradient;
    int face;
} follower;

static follower follower_at(const kv_base_state *base, double height, double fraction) {
    follower sum = {0};
    for (const kv_acting_load *next = base->loads; next < &base->loads[base->load_count]; next++) {
        if (next->follows) {
            sum.pressure += next->factor * kvi_pressure_along(next->load, height, fraction);
            sum.face = next->factor != 0 ? next->load->face : sum.face;
            sum.gradient += next->factor * kv_pressure_gradient(next->load, height);
        }
    }
    return sum;
}

/* The force per undeformed area is p(z) a1 x a2, with the tangents a1 and a2. So it changes by
 *
 *     p (da1 x a2 + a1 x da2) + dp/dz duz a1 x a2.
 *
 * The last term keeps a liquid's weight upright when its vessel tilts. */
static void add_pressure_stiffness(const kv_surface *surface, const kv_meridian_point *at,
                                   const double *variables, const kv_base_state *base,
                                   variable_matrix stiffness) {
    const follower load = follower_at(base, at->position[KV_Z] + variables[KV_FIELD_UZ],
                                      kvi_fraction_of(surface->wall.cell, at->along));
    if (load.pressure == 0 && load.gradient == 0) {
        return;
    }
    const double face = kvi_offset_distance(&surface->wall, at->along, load.face);
    surface_motion of_face = kvi_motion_at(at);
    const surface_motion *motion = &of_face;
    if (face != 0) {
        kvi_motion_shift(at, face, &of_face);
        add_height_effect(face * load.pressure, stiffness);
    }
    const double directions[3][KV_VARIABLES] = {
        {at->tangent[KV_R], at->tangent[KV_Z], [KV_FIELD_ROT] = face},
        {0, 0, 1, [KV_FIELD_TWIST] = face},
        {at->normal[KV_R], at->normal[KV_Z]}};
    double tangents[2][3] = {{1, 0, 0}, {0, 1, 0}};
    for (size_t k = 0; k < 3; k++) {
        tangents[0][k] += kv_dot(KV_VARIABLES, motion->tangents[0][k], variables);
        tangents[1][k] += kv_dot(KV_VARIABLES, motion->tangents[1][k], variables);
    }
    double area[3];
    kv_cross(tangents[0], tangents[1], area);
    for (size_t k = 0; k < 3; k++) {
        const size_t next = (k + 1) % 3;
        const size_t last = (k + 2) % 3;
        double change[KV_VARIABLES] = {0};
        kv_add_scaled(KV_VARIABLES, change, tangents[1][last], motion->tangents[0][next]);
        kv_add_scaled(KV_VARIABLES, change, -tangents[1][next], motion->tangents[0][last]);
        kv_add_scaled(KV_VARIABLES, change, tangents[0][next], motion->tangents[1][last]);
        kv_add_scaled(KV_VARIABLES, change, -tangents[0][last], motion->tangents[1][next]);
        kvi_add_outer_product(stiffness, -load.pressure, directions[k], change);
        kvi_add_outer_product(stiffness, -load.gradient * area[k], directions[k],
                              (double[KV_VARIABLES]){[KV_FIELD_UZ] = 1});
    }
}

static void add_parts(const kv_surface *surface, const kv_base_state *base,
                      const stressed_point *at, unsigned parts, variable_matrix stiffness) {
    if (parts & KV_MATERIAL_PART) {
        kvi_add_material_stiffness(&at->strains, &at->wall, stiffness);
    }
    if ((parts & KV_STRESS_PART) && surface->finite_strains) {
        kvi_add_finite_stress_stiffness(&at->strains, at->wall.force, stiffness);
        add_twisting_of_middle(surface, at, stiffness);
    } else if (parts & KV_STRESS_PART) {
        add_stress_stiffness_of_middle(surface, at, stiffness);
    }
    if (parts & KV_FOLLOWER_PART) {
        double variables[KV_VARIABLES] = {0};
        if (surface->finite_strains) {
            kvi_variables_at(at->point, base->state.unknowns, variables);
        }
        add_pressure_stiffness(surface, &at->point->at, variables, base, stiffness);
    }
}

kv_status kv_surface_linearise(const void *element, const kv_base_state *base, unsigned parts,
                               double *terms, kv_context *context) {
    const kv_surface *surface = element;
    for (size_t p = 0; p < surface->point_count; p++) {
        if (surface->points[p].area > 0) {
            stressed_point at;
            variable_matrix stiffness = {{0}};
            KV_TRY(stress_point(surface, p, base, &at, context));
            add_parts(surface, base, &at, parts, stiffness);
            kvi_spread_over_unknowns(surface, at.point, stiffness, terms);
        }
    }
    return KV_OK;
}

/* The hoop force is that of membrane theory, since near an edge the solved one is not. */
static bool is_axially_compressed(const kv_surface *surface, const kv_base_state *base,
                                  const stressed_point *at) {
    const kv_meridian_point *place = &at->point->at;
    const double minor = -minor_share * at->wall.force[KV_STRETCH_1];
    const double hoop_force =
        normal_load(surface, base, place) * place->position[KV_R] * place->normal[KV_R];
    return fabs(place->tangent[KV_R]) < slight_taper &&
           fabs(place->curvature) * place->position[KV_R] < negligible && -hoop_force < minor &&
           fabs(at->wall.force[KV_SHEAR_12]) < minor;
}

kv_status kv_surface_survey(const void *element, const kv_base_state *base, bool thorough,
                            kv_survey *survey, kv_context *context) {
    const kv_surface *surface = element;
    for (size_t p = 0; p < surface->point_count; p++) {
        if (surface->points[p].area == 0) {
            continue;
        }
        stressed_point at;
        KV_TRY(stress_point(surface, p, base, &at, context));
        const kv_meridian_point *place = &at.point->at;
        const double radius = place->position[KV_R];
        const kv_wall_prestress prestress = {
            &at.wall,
            at.strains.value,
            surface->wall.section->thickness(surface->wall.self, place->along),
            {place->curvature, place->normal[KV_R] / radius},
            surface->wall.twists};
        survey->strain = fmax(survey->strain, kv_wall_largest_strain(&prestress));
        survey->waves = fmax(survey->waves, radius * kv_wall_wavenumber_across(&prestress));
        survey->axial_share = -at.wall.force[KV_STRETCH_1] * radius / 2 /
                              sqrt(at.wall.tangent[KV_STRETCH_2][KV_STRETCH_2] *
                                   at.wall.tangent[KV_BEND_1][KV_BEND_1]);
        /* This search is costly, and an element is short, so its outer points will do. */
        const bool is_outer = p == 0 || p + 1 == surface->point_count || at.point[-1].area == 0 ||
                              at.point[1].area == 0;
        if (thorough && is_outer) {
            const double phase = surface->wall.cell->length * kv_wall_wavenumber_along(&prestress);
            survey->cells = fmax(survey->cells, phase);
        }
        if (thorough && is_axially_compressed(surface, base, &at)) {
            survey->knockdown = kv_wall_knockdown(&at.wall, radius);
        }
    }
    return KV_OK;
}
