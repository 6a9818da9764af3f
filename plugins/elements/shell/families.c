/* The tying points are those of MITC4 (Dvorkin and Bathe), MITC9 (Bucalem and Bathe), and MITC3 and
 * MITC6 (Lee and Bathe). Each scheme is a space of polynomials and as many ties, and its
 * interpolation comes from inverting the one at the other. */
#include "families.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Places along a side: its ends, then its middle. */
static const double side_nodes[3] = {0, 1, 0.5};
static const size_t square_nodes[MOST_NODES][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {2, 0},
                                                   {1, 2}, {2, 1}, {0, 2}, {2, 2}};
static const double triangle_nodes[6][2] = {{0, 0}, {1, 0}, {0, 1}, {0.5, 0}, {0.5, 0.5}, {0, 0.5}};

static size_t degree_of(const family *of) {
    return of->node_count > 4 ? 2 : 1;
}

static shapes square_shapes(const family *of, const double at[2]) {
    double values[2][3];
    double slopes[2][3];
    shapes found = {0};
    for (size_t axis = 0; axis < 2; axis++) {
        kv_lagrange(degree_of(of) + 1, side_nodes, at[axis], values[axis], slopes[axis]);
    }
    for (size_t i = 0; i < of->node_count; i++) {
        const size_t *place = square_nodes[i];
        found.value[i] = values[0][place[0]] * values[1][place[1]];
        found.slope[0][i] = slopes[0][place[0]] * values[1][place[1]];
        found.slope[1][i] = values[0][place[0]] * slopes[1][place[1]];
    }
    return found;
}

static shapes triangle_shapes(const family *of, const double at[2]) {
    const double areas[3] = {1 - at[0] - at[1], at[0], at[1]};
    const double slopes[2][3] = {{-1, 1, 0}, {-1, 0, 1}};
    const bool is_linear = of->node_count == 3;
    shapes found = {0};
    for (size_t i = 0; i < 3; i++) {
        const size_t next = (i + 1) % 3;
        found.value[i] = areas[i] * (is_linear ? 1 : 2 * areas[i] - 1);
        found.value[3 + i] = is_linear ? 0 : 4 * areas[i] * areas[next];
        for (size_t axis = 0; axis < 2; axis++) {
            const double *slope = slopes[axis];
            found.slope[axis][i] = slope[i] * (is_linear ? 1 : 4 * areas[i] - 1);
            found.slope[axis][3 + i] =
                is_linear ? 0 : 4 * (slope[i] * areas[next] + areas[i] * slope[next]);
        }
    }
    return found;
}

shapes shapes_at(const family *of, const double at[2]) {
    return is_triangle(of) ? triangle_shapes(of, at) : square_shapes(of, at);
}

static site site_at(const family *of, double r, double s, double weight) {
    return (site){.at = {r, s}, .weight = weight, .shapes = shapes_at(of, (double[2]){r, s})};
}

static void add_triangle_points(family *to, double near, double weight) {
    to->points[to->point_count++] = site_at(to, near, near, weight);
    to->points[to->point_count++] = site_at(to, 1 - 2 * near, near, weight);
    to->points[to->point_count++] = site_at(to, near, 1 - 2 * near, weight);
}

static void add_points(family *to) {
    if (to->node_count == 3) {
        for (size_t side = 0; side < 3; side++) {
            const double *middle = triangle_nodes[3 + side];
            to->points[to->point_count++] = site_at(to, middle[0], middle[1], 1.0 / 6);
        }
    } else if (to->node_count == 6) {
        to->points[to->point_count++] = site_at(to, 1.0 / 3, 1.0 / 3, 9.0 / 80);
        add_triangle_points(to, (6 - sqrt(15)) / 21, (155 - sqrt(15)) / 2400);
        add_triangle_points(to, (6 + sqrt(15)) / 21, (155 + sqrt(15)) / 2400);
    } else {
        const size_t count = degree_of(to) + 1;
        double places[3];
        double weights[3];
        kv_gauss_rule(count, places, weights);
        for (size_t i = 0; i < count * count; i++) {
            to->points[to->point_count++] = site_at(to, places[i % count], places[i / count],
                                                    weights[i % count] * weights[i / count]);
        }
    }
}

static void add_stations(family *to) {
    const double centre = is_triangle(to) ? 1.0 / 3 : 0.5;
    to->stations[0] = site_at(to, centre, centre, 0);
    for (size_t i = 0; i < to->node_count; i++) {
        to->stations[1 + i] =
            is_triangle(to)
                ? site_at(to, triangle_nodes[i][0], triangle_nodes[i][1], 0)
                : site_at(to, side_nodes[square_nodes[i][0]], side_nodes[square_nodes[i][1]], 0);
    }
}

/* ---- Tying ---- */

/* A field of strains: in each component, a factor times powers of r and s. */
typedef struct field {
    double factors[MOST_COMPONENTS];
    size_t powers[MOST_COMPONENTS][2];
} field;

typedef struct scheme {
    family *of;
    size_t kind;
    size_t field_count;
    field fields[MOST_TIES];
} scheme;

static double field_at(const field *of, size_t component, const double at[2]) {
    const size_t *powers = of->powers[component];
    return of->factors[component] * pow(at[0], (double)powers[0]) * pow(at[1], (double)powers[1]);
}

static void add_monomial(scheme *to, size_t component, size_t r_power, size_t s_power) {
    field *added = &to->fields[to->field_count++];
    added->factors[component] = 1;
    added->powers[component][0] = r_power;
    added->powers[component][1] = s_power;
}

static tie *add_tie(const scheme *to, double r, double s) {
    tie *added = &to->of->ties[to->kind][to->of->tie_counts[to->kind]++];
    *added =
        (tie){.at = {r, s}, .shapes = shapes_at(to->of, (double[2]){r, s}), .inner_group = KV_NONE};
    return added;
}

/* Ties the stretch, or the shear, in a direction. */
static tie *tie_along(const scheme *to, double r, double s, const double way[2]) {
    tie *added = add_tie(to, r, s);
    double *factors = added->factors;
    factors[0] = way[0] * (to->kind == MEMBRANE ? way[0] : 1);
    factors[1] = way[1] * (to->kind == MEMBRANE ? way[1] : 1);
    factors[2] = to->kind == MEMBRANE ? way[0] * way[1] : 0;
    return added;
}

/* Ties it at Gauss's points of the line that goes this way from a start. */
static void tie_line(const scheme *to, const double start[2], const double way[2],
                     size_t inner_group) {
    const size_t degree = degree_of(to->of);
    const shapes ends[2] = {shapes_at(to->of, start),
                            shapes_at(to->of, (double[2]){start[0] + way[0], start[1] + way[1]})};
    double gauss[2];
    double weights[2];
    kv_gauss_rule(degree, gauss, weights);
    for (size_t i = 0; i < degree; i++) {
        tie *added = tie_along(to, start[0] + gauss[i] * way[0], start[1] + gauss[i] * way[1], way);
        added->inner_group = inner_group;
        added->offset = gauss[i] - 0.5;
        for (size_t a = 0; a < 2; a++) {
            kv_add_scaled(MOST_NODES, added->slopes, way[a], added->shapes.slope[a]);
            kv_add_scaled(MOST_NODES, added->bows, way[a], ends[1].slope[a]);
            kv_add_scaled(MOST_NODES, added->bows, -way[a], ends[0].slope[a]);
        }
    }
}

/* Each strain has one degree less in its own directions. */
static void plan_square(scheme *to) {
    const size_t degree = degree_of(to->of);
    double gauss[2];
    double weights[2];
    kv_gauss_rule(degree, gauss, weights);
    for (size_t j = 0; j <= degree; j++) {
        tie_line(to, (double[2]){0, side_nodes[j]}, (double[2]){1, 0}, j == 2 ? 0 : KV_NONE);
        tie_line(to, (double[2]){side_nodes[j], 0}, (double[2]){0, 1}, j == 2 ? 1 : KV_NONE);
        for (size_t i = 0; i < degree; i++) {
            add_monomial(to, 0, i, j);
            add_monomial(to, 1, j, i);
            if (to->kind == MEMBRANE && j < degree) {
                add_monomial(to, 2, i, j);
                tie *shear = add_tie(to, gauss[i], gauss[j]);
                shear->factors[2] = 1;
                shear->inner_group = 2;
            }
        }
    }
}

static void tie_triangle_sides(const scheme *to) {
    const double near = (1 - 1 / sqrt(3)) / 2;
    for (size_t side = 0; side < 3; side++) {
        const double *start = triangle_nodes[side];
        const double *end = triangle_nodes[(side + 1) % 3];
        const double *opposite = triangle_nodes[(side + 2) % 3];
        const double way[2] = {end[0] - start[0], end[1] - start[1]};
        tie_line(to, start, way, KV_NONE);
        if (to->kind == MEMBRANE) {
            double inside[2] = {0, 0};
            kv_add_scaled(2, inside, near, start);
            kv_add_scaled(2, inside, near, end);
            kv_add_scaled(2, inside, 1 - 2 * near, opposite);
            tie_along(to, inside[0], inside[1], way)->inner_group = side;
        }
    }
}

static void plan_triangle(scheme *to) {
    const bool is_linear = degree_of(to->of) == 1;
    for (size_t component = 0; component < (to->kind == MEMBRANE ? 3 : 2); component++) {
        add_monomial(to, component, 0, 0);
        if (!is_linear) {
            add_monomial(to, component, 1, 0);
            add_monomial(to, component, 0, 1);
        }
    }
    tie_triangle_sides(to);
    if (to->kind == MEMBRANE) {
        return;
    }
    /* The shear may also swirl, as (s, -r) does. */
    if (is_linear) {
        to->fields[to->field_count++] = (field){{1, -1}, {{0, 1}, {1, 0}}};
        return;
    }
    to->fields[to->field_count++] = (field){{1, -1}, {{1, 1}, {2, 0}}};
    to->fields[to->field_count++] = (field){{1, -1}, {{0, 2}, {1, 1}}};
    tie_along(to, 1.0 / 3, 1.0 / 3, (double[2]){1, 0});
    tie_along(to, 1.0 / 3, 1.0 / 3, (double[2]){0, 1});
}

static void interpolate_ties(const scheme *by, double inverse[MOST_TIES][MOST_TIES], site *at) {
    for (size_t component = 0; component < MOST_COMPONENTS; component++) {
        double *weights = at->from_ties[by->kind][component];
        for (size_t f = 0; f < by->field_count; f++) {
            kv_add_scaled(by->field_count, weights, field_at(&by->fields[f], component, at->at),
                          inverse[f]);
        }
        for (size_t t = 0; t < by->field_count; t++) {
            weights[t] = fabs(weights[t]) > 1e-12 ? weights[t] : 0;
        }
    }
}

static void tie_strains(family *of, size_t kind) {
    scheme plan = {.of = of, .kind = kind};
    (is_triangle(of) ? plan_triangle : plan_square)(&plan);
    double matrix[MOST_TIES][MOST_TIES] = {{0}};
    for (size_t t = 0; t < plan.field_count; t++) {
        const tie *next = &of->ties[kind][t];
        for (size_t f = 0; f < plan.field_count; f++) {
            for (size_t c = 0; c < MOST_COMPONENTS; c++) {
                matrix[t][f] += next->factors[c] * field_at(&plan.fields[f], c, next->at);
            }
        }
    }
    (void)kv_invert(plan.field_count, MOST_TIES, &matrix[0][0]);
    for (size_t p = 0; p < of->point_count; p++) {
        interpolate_ties(&plan, matrix, &of->points[p]);
    }
}

/* ---- From the points to the stations ---- */

static void fit_terms(const double at[2], double terms[MOST_POINTS]) {
    const double r = at[0];
    const double s = at[1];
    memcpy(terms, (double[]){1, r, s, r * s, r * r, s * s, r * r * s, r * s * s, r * r * s * s},
           MOST_POINTS * sizeof *terms);
}

/* The value at a station of the least-squares fit of so many terms to values at the points. */
static void fit(const family *family, size_t count, const site *station, double *from_points) {
    double terms[MOST_POINTS][MOST_POINTS];
    double inverse[MOST_POINTS][MOST_POINTS] = {{0}};
    double wanted[MOST_POINTS];
    for (size_t p = 0; p < family->point_count; p++) {
        fit_terms(family->points[p].at, terms[p]);
        for (size_t i = 0; i < count; i++) {
            kv_add_scaled(count, inverse[i], family->points[p].weight * terms[p][i], terms[p]);
        }
    }
    (void)kv_invert(count, MOST_POINTS, &inverse[0][0]);
    fit_terms(station->at, wanted);
    for (size_t p = 0; p < family->point_count; p++) {
        for (size_t i = 0; i < count; i++) {
            from_points[p] +=
                family->points[p].weight * wanted[i] * kv_dot(count, inverse[i], terms[p]);
        }
    }
}

/* The shear forces of a thin wall swing from point to point, so they get fewer terms. */
static void fit_stations(family *family) {
    for (size_t s = 0; s <= family->node_count; s++) {
        site *station = &family->stations[s];
        fit(family, is_triangle(family) ? 3 : family->node_count, station, station->from_points);
        fit(family, is_triangle(family) ? 1 : 3, station, station->shear_from_points);
    }
}

void family_create(size_t node_count, family *created) {
    created->node_count = node_count;
    add_points(created);
    add_stations(created);
    fit_stations(created);
    tie_strains(created, SHEAR);
    if (degree_of(created) == 2) {
        tie_strains(created, MEMBRANE);
    }
}
