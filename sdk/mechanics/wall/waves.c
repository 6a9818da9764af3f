/* How short the buckles of a wall can be, from its stiffness and forces at one point. */
#include <kevalas/numeric.h>
#include <kevalas/wall.h>

#include <math.h>
#include <string.h>

enum { THIN = KV_SHEAR_13 }; /* the strains of a thin wall */

/* Modes that need up to this much more load are resolved too. */
static const double load_margin = 1.3;

/* Plane waves are tried with these powers of the root of 2 as the ratio of their wavenumbers. */
enum { FLATTEST_WAVE = -16, STEEPEST_WAVE = 8 };

double kv_wall_largest_strain(const kv_wall_prestress *at) {
    /* A heated wall can have strain without stress, or stress without strain. */
    double sizes[KV_WALL_STRAINS];
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        sizes[i] =
            fmax(fabs(at->strain[i]), fabs(at->response->force[i] / at->response->tangent[i][i]));
    }
    double largest = fmax(sizes[KV_SHEAR_13], sizes[KV_SHEAR_23]);
    for (size_t i = 0; i < KV_BEND_1; i++) {
        largest = fmax(largest, sizes[i] + sizes[KV_BEND_1 + i] * at->thickness / 2);
    }
    return largest;
}

/* The larger eigenvalue of a product of two symmetric matrices, each given as 11, 22 and 12. */
static double larger_eigenvalue(const double a[3], const double b[3]) {
    const double half_trace = (a[0] * b[0] + a[1] * b[1]) / 2 + a[2] * b[2];
    const double determinant = (a[0] * a[1] - a[2] * a[2]) * (b[0] * b[1] - b[2] * b[2]);
    return half_trace + sqrt(fmax(half_trace * half_trace - determinant, 0));
}

/* A half wave as short as the wall is thick is the end of any shell theory. */
static double within_theory(const kv_wall_prestress *at, double squared) {
    const double shortest = KV_PI / at->thickness;
    return squared >= 0 && squared < shortest * shortest ? sqrt(squared) : shortest;
}

/* With the wavenumber k, the twist and the bend along axis 2 are k times twice the one slope and k
 * times the other. The compliance for those two bounds the energy from below. */
double kv_wall_wavenumber_across(const kv_wall_prestress *at) {
    const kv_wall_response *wall = at->response;
    const double compression[3] = {-wall->force[KV_STRETCH_1], -wall->force[KV_STRETCH_2],
                                   -wall->force[KV_SHEAR_12]};
    double compliance[THIN][THIN];
    for (size_t i = 0; i < THIN; i++) {
        memcpy(compliance[i], wall->tangent[i], sizeof compliance[i]);
    }
    if (!kv_invert(THIN, THIN, &compliance[0][0])) {
        return within_theory(at, INFINITY);
    }
    const double bending[3] = {compliance[KV_TWIST][KV_TWIST] / 4, compliance[KV_BEND_2][KV_BEND_2],
                               compliance[KV_TWIST][KV_BEND_2] / 2};
    const double shear[3] = {1 / wall->tangent[KV_SHEAR_13][KV_SHEAR_13],
                             1 / wall->tangent[KV_SHEAR_23][KV_SHEAR_23], 0};
    const double squared = larger_eigenvalue(bending, compression);
    const double crimping = larger_eigenvalue(shear, compression);
    return squared <= 0 ? 0 : within_theory(at, squared / (1 - crimping));
}

/* The motions of a plane wave: its two slips in the surface, and the stretch and the bend that its
 * deflection causes. */
enum { SLIPS = 2, STRETCH = SLIPS, BEND, MOTIONS };

double kv_wall_wavenumber(const kv_wall_prestress *at, double cosine, double sine) {
    const kv_wall_response *wall = at->response;
    const double direction[3] = {cosine * cosine, sine * sine, 2 * cosine * sine};
    const double compression = -load_margin * kv_dot(3, direction, wall->force);
    if (compression <= 0) {
        return 0;
    }
    const double strains[MOTIONS][THIN] = {
        {cosine, 0, sine},
        {0, sine, cosine},
        {at->curvatures[0], at->curvatures[1], at->curvatures[2]},
        {0, 0, 0, direction[0], direction[1], direction[2]}};
    double energy[MOTIONS][MOTIONS];
    for (size_t a = 0; a < MOTIONS; a++) {
        double forces[THIN];
        for (size_t i = 0; i < THIN; i++) {
            forces[i] = kv_dot(THIN, wall->tangent[i], strains[a]);
        }
        for (size_t b = 0; b < MOTIONS; b++) {
            energy[a][b] = kv_dot(THIN, forces, strains[b]);
        }
    }
    for (size_t slip = 0; slip < SLIPS; slip++) {
        for (size_t a = slip + 1; a < MOTIONS; a++) {
            kv_add_scaled(MOTIONS, energy[a], -energy[a][slip] / energy[slip][slip], energy[slip]);
        }
    }
    /* bend k^4 + (2 coupling - compression) k^2 + stretch = 0 */
    const double half = compression / 2 - energy[STRETCH][BEND];
    const double discriminant = half * half - energy[BEND][BEND] * energy[STRETCH][STRETCH];
    if (half <= 0 || discriminant < 0) {
        return 0;
    }
    return within_theory(at, (half + sqrt(discriminant)) / energy[BEND][BEND]);
}

double kv_wall_wavenumber_along(const kv_wall_prestress *at) {
    /* A tube can also buckle as a column, which shallow-shell theory does not see. */
    const double strain =
        -at->response->force[KV_STRETCH_1] / at->response->tangent[KV_STRETCH_1][KV_STRETCH_1];
    double largest = fabs(at->curvatures[1]) * sqrt(2 * load_margin * fmax(strain, 0));
    const bool is_handed = at->twists || at->response->force[KV_SHEAR_12] != 0;
    double ratio = pow(sqrt(2), FLATTEST_WAVE);
    for (int power = FLATTEST_WAVE; power <= STEEPEST_WAVE; power++) {
        const double sine = 1 / sqrt(1 + ratio * ratio);
        const double cosine = ratio * sine;
        largest = fmax(largest, cosine * kv_wall_wavenumber(at, cosine, sine));
        if (is_handed) {
            largest = fmax(largest, cosine * kv_wall_wavenumber(at, cosine, -sine));
        }
        ratio *= sqrt(2);
    }
    return largest;
}

double kv_wall_knockdown(const kv_wall_response *wall, double radius) {
    const double bending =
        wall->tangent[KV_BEND_1][KV_BEND_1] * wall->tangent[KV_BEND_2][KV_BEND_2];
    const double stretching =
        wall->tangent[KV_STRETCH_1][KV_STRETCH_1] * wall->tangent[KV_STRETCH_2][KV_STRETCH_2];
    const double equivalent_thickness = 3.4689 * pow(bending / stretching, 0.25);
    return 1 - 0.901 * (1 - exp(-sqrt(radius / equivalent_thickness) / 16));
}
