/* The assumed stretches of a curved quadratic cell.
 *
 * MITC interpolates them from the ties. On a curved or distorted cell that neither gives a uniform
 * stretch back, nor lets a uniform force do the work that it does on the displacements, and both
 * faults show as false stresses. So with m the mean of the displacements' own stretches,
 *
 *     assumed = uniform(m) + interpolated(ties - ties of uniform(m))
 *
 * and the inner ties are shifted until the mean of that is m too. The ties on the sides stay as
 * they are: neighbours share them, which keeps the constraints few enough not to lock.
 * "Uniform" and "mean" are meant in the centre's axes, carried to each point. */
#include "shell.h"

#include <math.h>
#include <string.h>

/* Stretches take only the translations, three for each node; rounded up as ROW is. */
enum { SHORT_ROW = 28 };

typedef double matrix3[3][3];

/* sum += factor left right, where right and sum have MOST_SAMPLES columns. */
static void add_product(double factor, matrix3 left, double right[3][MOST_SAMPLES],
                        double sum[restrict 3][MOST_SAMPLES]) {
    for (size_t i = 0; i < 3; i++) {
        for (size_t k = 0; k < 3; k++) {
            kv_add_scaled(MOST_SAMPLES, sum[i], factor * left[i][k], right[k]);
        }
    }
}

/* What a tie measures of each of the three uniform stretches. */
static void tie_uniform(const surface_point *centre, const tie *at, double tangents[2][3],
                        double values[3]) {
    double normal[3];
    double x[2];
    double y[2];
    kv_cross(tangents[0], tangents[1], normal);
    normalise(normal);
    for (size_t a = 0; a < 2; a++) {
        double carried[3];
        carry(tangents[a], normal, centre->normal, carried);
        x[a] = kv_dot(3, carried, centre->axes[0]);
        y[a] = kv_dot(3, carried, centre->axes[1]);
    }
    const double *f = at->factors;
    values[0] = f[0] * x[0] * x[0] + f[1] * x[1] * x[1] + 2 * f[2] * x[0] * x[1];
    values[1] = f[0] * y[0] * y[0] + f[1] * y[1] * y[1] + 2 * f[2] * y[0] * y[1];
    values[2] = f[0] * x[0] * y[0] + f[1] * x[1] * y[1] + f[2] * (x[0] * y[1] + x[1] * y[0]);
}

/* Along a line the natural stretch x' . u' has the quadratic term (x" . u") y^2, with y from the
 * middle. A pair of ties stands for the straight line that fits it best. With a weight of 1/|x'|,
 * as in the mean, that line is not quite the one through the values at the ties; this gives the
 * difference, per unit of x" . u". Without it long cells on an arc would lock. */
static double bow_factor(const tie *at, const double tangent[3], const double bow[3]) {
    static const double gauss[3][2] = {
        {-0.3872983346207417, 5.0 / 18}, {0, 8.0 / 18}, {0.3872983346207417, 5.0 / 18}};
    double moments[4] = {0};
    for (size_t k = 0; k < 3; k++) {
        const double y = gauss[k][0];
        double there[3] = {tangent[0], tangent[1], tangent[2]};
        kv_add_scaled(3, there, y - at->offset, bow);
        kv_add_scaled(4, moments, gauss[k][1] / sqrt(kv_dot(3, there, there)),
                      (double[4]){1, y, y * y, y * y * y});
    }
    const double slope = (moments[0] * moments[3] - moments[1] * moments[2]) /
                         (moments[0] * moments[2] - moments[1] * moments[1]);
    return (moments[2] - slope * moments[1]) / moments[0] + (slope - at->offset) * at->offset;
}

/* Adds what a tie measures of the displacements to `row`, and gives its bow factor. */
static double sample_tie(const shell *element, const surface_point *centre, const tie *at,
                         double *row, double of_uniform[3]) {
    double tangents[2][3];
    double bow[3] = {0};
    double factor = 0;
    blend(element, at->shapes.slope[0], element->positions, tangents[0]);
    blend(element, at->shapes.slope[1], element->positions, tangents[1]);
    tie_uniform(centre, at, tangents, of_uniform);
    if (at->offset != 0) {
        double along[3];
        blend(element, at->slopes, element->positions, along);
        blend(element, at->bows, element->positions, bow);
        factor = bow_factor(at, along, bow);
        kv_add_scaled(3, of_uniform, factor * kv_dot(3, bow, bow) / kv_dot(3, along, along),
                      of_uniform);
    }
    for (size_t i = 0; i < element->family->node_count; i++) {
        for (size_t a = 0; a < 2; a++) {
            const double slope = at->factors[a] * at->shapes.slope[a][i] +
                                 at->factors[2] * at->shapes.slope[1 - a][i];
            kv_add_scaled(3, &row[3 * i], slope, tangents[a]);
        }
        kv_add_scaled(3, &row[3 * i], factor * at->bows[i], bow);
    }
    return factor;
}

/* The weights of plain MITC, in the wall's axes. */
static void interpolate_ties(const site *at, const surface_point *point,
                             double weights[restrict 3][MOST_SAMPLES]) {
    const double *a = point->inverse[0];
    const double *b = point->inverse[1];
    const matrix3 from_natural = {{a[0] * a[0], a[1] * a[1], a[0] * a[1]},
                                  {b[0] * b[0], b[1] * b[1], b[0] * b[1]},
                                  {2 * a[0] * b[0], 2 * a[1] * b[1], a[0] * b[1] + a[1] * b[0]}};
    memset(weights, 0, 3 * sizeof *weights);
    for (size_t k = 0; k < 3; k++) {
        for (size_t c = 0; c < 3; c++) {
            kv_add_scaled(MOST_TIES, weights[k], from_natural[k][c], at->from_ties[MEMBRANE][c]);
        }
    }
}

static void weigh_samples(const shell *element, const surface_point *centre,
                          double uniform[MOST_TIES][4], cell_strains *strains) {
    const family *family = element->family;
    membrane_weights *weights = &strains->membrane;
    double area = 0;
    for (size_t p = 0; p < family->point_count; p++) {
        area += strains->points[p].area;
    }
    for (size_t p = 0; p < family->point_count; p++) {
        const point_strains *point = &strains->points[p];
        double angle[2];
        matrix3 from_centre;
        angle_from_centre(centre, &point->surface, angle);
        strain_rotation(angle[0], angle[1], from_centre);
        strain_rotation(angle[0], -angle[1], weights->to_mean[p]);
        interpolate_ties(&family->points[p], &point->surface, weights->from_samples[p]);
        for (size_t k = 0; k < 3; k++) {
            double *row = weights->from_samples[p][k];
            double tied[4] = {0};
            for (size_t t = 0; t < MOST_TIES; t++) {
                kv_add_scaled(4, tied, row[t], uniform[t]);
            }
            for (size_t m = 0; m < 3; m++) {
                row[MOST_TIES + m] = from_centre[k][m] - tied[m];
                weights->to_mean[p][k][m] *= point->area / area;
            }
        }
    }
}

/* The strains of a unit shift of each group of inner ties. */
static void gather_inner(const family *family, double weights[3][MOST_SAMPLES], matrix3 fields) {
    memset(fields, 0, sizeof(matrix3));
    for (size_t t = 0; t < family->tie_counts[MEMBRANE]; t++) {
        const size_t group = family->ties[MEMBRANE][t].inner_group;
        for (size_t k = 0; group != KV_NONE && k < 3; k++) {
            fields[k][group] += weights[k][t];
        }
    }
}

static void restore_mean(const family *family, membrane_weights *weights) {
    double excess[3][MOST_SAMPLES] = {{0}};
    double shifts[3][MOST_SAMPLES] = {{0}};
    matrix3 fields;
    for (size_t p = 0; p < family->point_count; p++) {
        add_product(1, weights->to_mean[p], weights->from_samples[p], excess);
    }
    gather_inner(family, excess, fields);
    (void)kv_invert(3, 3, &fields[0][0]);
    for (size_t m = 0; m < 3; m++) {
        excess[m][MOST_TIES + m] -= 1;
    }
    add_product(-1, fields, excess, shifts);
    for (size_t p = 0; p < family->point_count; p++) {
        gather_inner(family, weights->from_samples[p], fields);
        add_product(1, fields, shifts, weights->from_samples[p]);
    }
}

static void sample_means(const shell *element, const cell_strains *strains,
                         double means[][SHORT_ROW]) {
    for (size_t p = 0; p < element->family->point_count; p++) {
        for (size_t k = 0; k < 3; k++) {
            double own[SHORT_ROW] = {0};
            for (size_t i = 0; i < element->family->node_count; i++) {
                memcpy(&own[3 * i], &strains->points[p].rows[k][PER_NODE * i], 3 * sizeof *own);
            }
            for (size_t m = 0; m < 3; m++) {
                kv_add_scaled(SHORT_ROW, means[m], strains->membrane.to_mean[p][m][k], own);
            }
        }
    }
}

static void replace_stretch(const shell *element, const double weights[MOST_SAMPLES],
                            double samples[MOST_SAMPLES][SHORT_ROW], double *row) {
    double tied[SHORT_ROW] = {0};
    for (size_t t = 0; t < MOST_SAMPLES; t++) {
        kv_add_scaled(SHORT_ROW, tied, weights[t], samples[t]);
    }
    for (size_t i = 0; i < element->family->node_count; i++) {
        memcpy(&row[PER_NODE * i], &tied[3 * i], 3 * sizeof *row);
    }
}

KV_VECTORISED static void tie_stretches(const shell *element, cell_strains *strains) {
    const family *family = element->family;
    const surface_point centre = surface_at(element, &family->stations[0].shapes);
    double samples[MOST_SAMPLES][SHORT_ROW] = {{0}};
    double uniform[MOST_TIES][4] = {{0}};
    for (size_t t = 0; t < family->tie_counts[MEMBRANE]; t++) {
        strains->membrane.bow_factors[t] =
            sample_tie(element, &centre, &family->ties[MEMBRANE][t], samples[t], uniform[t]);
    }
    weigh_samples(element, &centre, uniform, strains);
    restore_mean(family, &strains->membrane);
    sample_means(element, strains, &samples[MOST_TIES]);
    for (size_t p = 0; p < family->point_count; p++) {
        for (size_t k = 0; k < 3; k++) {
            replace_stretch(element, strains->membrane.from_samples[p][k], samples,
                            strains->points[p].rows[k]);
        }
    }
}

void membrane_tie(const shell *element, cell_strains *strains) {
    tie_stretches(element, strains);
}
