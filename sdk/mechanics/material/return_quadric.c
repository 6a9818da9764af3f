/* The return to a quadric surface, in the modes that diagonalise it and the elasticity together.
 *
 * With amplitudes y, eigenvalues e and the linear part b, the equivalent stress is q + b.y, where
 * q^2 is the sum of e y^2. A plastic flow g shrinks each amplitude to (y - g b)/(1 + g e/q), which
 * leaves one equation for g. return_surface.c is the plain version for any surface. */
#include "plasticity.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { MOST_ITERATIONS = 60 };
static const double flow_tolerance = 1e-8; /* the last correction squares it */
static const double negligible = 1e-12;

/* Rows are stresses of unit elastic energy. */
static void find_energy_basis(const kv_elasticity *elastic,
                              double basis[KV_COMPONENTS][KV_COMPONENTS]) {
    double compliance[KV_COMPONENTS][KV_COMPONENTS];
    memcpy(compliance, elastic->compliance, sizeof compliance);
    kv_diagonalise(elastic->count, KV_COMPONENTS, &compliance[0][0], &basis[0][0]);
    for (size_t i = 0; i < elastic->count; i++) {
        for (size_t j = 0; j < elastic->count; j++) {
            basis[i][j] /= sqrt(compliance[i][i]);
        }
    }
}

static double quadratic_form(const kv_quadric *quadric, const kv_stress_space *space,
                             const double *a, const double *b) {
    double sum = 0;
    for (size_t i = 0; i < space->count; i++) {
        for (size_t j = 0; j < space->count; j++) {
            sum += a[i] * quadric->quadratic[space->components[i]][space->components[j]] * b[j];
        }
    }
    return sum;
}

const spectrum *kvi_spectrum_create(const kv_quadric *quadric, const kv_plasticity *law,
                                    kv_context *context) {
    const size_t count = law->space.count;
    double basis[KV_COMPONENTS][KV_COMPONENTS];
    double form[KV_COMPONENTS][KV_COMPONENTS];
    double turns[KV_COMPONENTS][KV_COMPONENTS];
    find_energy_basis(&law->elasticity, basis);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            form[i][j] = quadratic_form(quadric, &law->space, basis[i], basis[j]);
        }
    }
    kv_diagonalise(count, KV_COMPONENTS, &form[0][0], &turns[0][0]);

    spectrum *result = KV_NEW(context, spectrum);
    for (size_t i = 0; i < count; i++) {
        double linear = 0;
        for (size_t j = 0; j < count; j++) {
            kv_add_scaled(count, result->modes[i], turns[i][j], basis[j]);
        }
        for (size_t j = 0; j < count; j++) {
            linear += result->modes[i][j] * quadric->linear[law->space.components[j]];
        }
        if (form[i][i] <= negligible * law->modulus) {
            result->linear[i] = linear;
            result->linear_squared += linear * linear;
        } else if (fabs(linear) <= negligible * sqrt(form[i][i])) {
            result->eigenvalues[i] = form[i][i];
        } else {
            return NULL; /* as for a cone in plane stress, which has no vertex to fear there */
        }
    }
    return result;
}

static inline double equivalent_in(size_t count, const spectrum *quadric,
                                   const double *elastic_strain) {
    double squared = 0;
    double linear = 0;
    for (size_t i = 0; i < count; i++) {
        const double amplitude = kv_dot(count, quadric->modes[i], elastic_strain);
        squared += quadric->eigenvalues[i] * amplitude * amplitude;
        linear += quadric->linear[i] * amplitude;
    }
    return sqrt(squared) + linear;
}

double kvi_spectrum_equivalent(const spectrum *quadric, size_t count,
                               const double *elastic_strain) {
    return count == 3   ? equivalent_in(3, quadric, elastic_strain)
           : count == 1 ? equivalent_in(1, quadric, elastic_strain)
                        : equivalent_in(count, quadric, elastic_strain);
}

/* The root q is `root` + `growth` g. Newton's method runs on a concave and nearly linear form of
 * the equation, so from below it cannot overshoot. Stays put if the start is far enough already. */
static inline double solve_flow(size_t count, const spectrum *quadric, const double *amplitude,
                                double root, double growth, double flow) {
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        double sum = 0;
        double slope = 0;
        for (size_t i = 0; i < count; i++) {
            const double eigenvalue = quadric->eigenvalues[i];
            if (eigenvalue > 0) {
                const double inverse = 1 / (root + (growth + eigenvalue) * flow);
                const double term = eigenvalue * amplitude[i] * amplitude[i] * inverse * inverse;
                sum += term;
                slope += term * (growth + eigenvalue) * inverse;
            }
        }
        const double excess = sqrt(sum) - 1;
        if (!(excess > 0)) {
            break;
        }
        flow += excess * sum / slope;
        if (excess < flow_tolerance) {
            break;
        }
    }
    return flow;
}

static inline void add_outer(size_t count, double matrix[KV_COMPONENTS][KV_COMPONENTS],
                             double factor, const double *vector) {
    for (size_t i = 0; i < count; i++) {
        kv_add_scaled(count, matrix[i], factor * vector[i], vector);
    }
}

static inline __attribute__((always_inline)) void return_in(size_t count, const kv_plasticity *law,
                                                            const double *elastic_strain,
                                                            plastic_return *step,
                                                            kv_material_response *response) {
    const spectrum *quadric = law->quadric;
    double amplitude[KV_COMPONENTS];
    for (size_t i = 0; i < count; i++) {
        amplitude[i] = kv_dot(count, quadric->modes[i], elastic_strain);
    }
    const double first_root = step->size - kv_dot(count, quadric->linear, amplitude);
    const double growth = step->slope + quadric->linear_squared;
    const bool beyond_vertex = first_root + growth * step->flow < 0;
    const double least_flow = beyond_vertex ? -first_root / growth : step->flow;
    const double flow = solve_flow(count, quadric, amplitude, first_root, growth, least_flow);
    /* At the vertex the root is zero; a trace of it keeps the formulas below alive. */
    const double root = fmax(first_root + growth * flow, negligible * fabs(step->size));
    const bool at_vertex = beyond_vertex && flow == least_flow;
    step->flow = flow;

    double stress[KV_COMPONENTS] = {0};
    double tangent[KV_COMPONENTS][KV_COMPONENTS];
    double turning[KV_COMPONENTS] = {0}; /* the quadratic part's normal, through the shrinking */
    double dilating[KV_COMPONENTS] = {0};
    double normal_squared = 0;
    double mean_shrinking = at_vertex ? 1 : 0;
    for (size_t i = 0; i < count; i++) {
        memset(tangent[i], 0, count * sizeof(double));
    }
    for (size_t i = 0; i < count; i++) {
        const double shrinking = root / (root + flow * quadric->eigenvalues[i]);
        const double returned = shrinking * (amplitude[i] - flow * quadric->linear[i]);
        const double normal = at_vertex ? 0 : quadric->eigenvalues[i] * returned / root;
        kv_add_scaled(count, stress, returned, quadric->modes[i]);
        kv_add_scaled(count, turning, shrinking * normal, quadric->modes[i]);
        kv_add_scaled(count, dilating, quadric->linear[i], quadric->modes[i]);
        add_outer(count, tangent, shrinking, quadric->modes[i]);
        normal_squared += shrinking * normal * normal;
        mean_shrinking += shrinking * normal * returned / root;
    }
    /* The surface is flat along its own radius (Sherman-Morrison); then comes consistency. */
    const double flatness = flow / (root * mean_shrinking);
    const double stretch = 1 + flatness * normal_squared;
    const double slope = step->slope > law->least_slope ? step->slope : law->least_slope;
    add_outer(count, tangent, flatness, turning);
    kv_add_scaled(count, dilating, stretch, turning);
    add_outer(count, tangent, -1 / (stretch * normal_squared + quadric->linear_squared + slope),
              dilating);
    for (size_t i = 0; i < count; i++) {
        response->stress[i] = stress[i];
        memcpy(response->tangent[i], tangent[i], count * sizeof(double));
    }
}

void kvi_return_to_quadric(const kv_plasticity *law, const double *elastic_strain,
                           plastic_return *step, kv_material_response *response) {
    if (law->space.count == 3) {
        return_in(3, law, elastic_strain, step, response);
    } else if (law->space.count == 1) {
        return_in(1, law, elastic_strain, step, response);
    } else {
        return_in(law->space.count, law, elastic_strain, step, response);
    }
}
