#include "patches.h"
#include "vector.h"

#include <string.h>

/* The cosine of the sharpest turn that is taken for a coarse curve, and not for a corner. It lets a
 * circle have six divisions. */
static const double smooth_cosine = 0.45;

/* The error of an estimated bulge, as a share of it. */
static const double estimate_doubt = 0.3;

static const double least_bulge = 1e-4; /* of the chord */

enum { PROJECTIONS = 8 };

/* ---- Sides ---- */

/* A parabola misses a circle by about (bulge / chord)^2 of its bulge, and other curves by more. */
static double parabola_doubt(const arc *curve) {
    return 0.004 +
           2 * kv_dot(3, curve->bulge, curve->bulge) / kv_dot(3, curve->chord, curve->chord);
}

/* As its nodes have it. */
static arc own_arc(const surface *built, size_t side) {
    size_t nodes[3];
    side_nodes(built, side, nodes);
    arc curve = {.start = built->positions[nodes[0]]};
    vector_between(curve.start, built->positions[nodes[1]], curve.chord);
    if (nodes[2] != KV_NONE) {
        vector_between(curve.start, built->positions[nodes[2]], curve.bulge);
        kv_add_scaled(3, curve.bulge, -0.5, curve.chord);
        curve.doubt = parabola_doubt(&curve) * vector_length(curve.bulge);
    }
    return curve;
}

static bool is_bent(const arc *curve) {
    double area[3];
    kv_cross(curve->chord, curve->bulge, area);
    return vector_length(area) > least_bulge * kv_dot(3, curve->chord, curve->chord);
}

/* From the turn to the next free side, with unit tangents t and lengths L:
 * curvature = 2 (t' - t) / (L + L'), and bulge = -curvature L^2 / 8, square to the side. */
static bool estimate_bulge(const patch_list *list, size_t start, size_t end, double bulge[3]) {
    const surface *built = list->builder->built;
    double cosine = 0;
    const size_t next = straightest_side(list->builder, start, end, list->is_free, &cosine);
    if (next == KV_NONE || cosine < smooth_cosine) {
        return false;
    }
    double own[3];
    vector_between(built->positions[start], built->positions[end], own);
    vector_between(built->positions[end], built->positions[next], bulge);
    const double length = vector_normalise(own);
    const double next_length = vector_normalise(bulge);
    const double turn = acos(fmin(cosine, 1));
    kv_add_scaled(3, bulge, -cosine, own);
    vector_normalise(bulge);
    for (size_t i = 0; i < 3; i++) {
        bulge[i] *= -turn * length * length / (4 * (length + next_length));
    }
    return true;
}

/* The end that bends less decides, so that a straight side stays so beside a fillet. */
arc side_arc(const patch_list *list, size_t side) {
    arc curve = own_arc(list->builder->built, side);
    if (is_bent(&curve) || !list->is_free[side]) {
        return curve;
    }
    size_t nodes[3];
    side_nodes(list->builder->built, side, nodes);
    double least = INFINITY;
    for (size_t end = 0; end < 2; end++) {
        double bulge[3];
        if (estimate_bulge(list, nodes[1 - end], nodes[end], bulge) &&
            vector_length(bulge) < least) {
            least = vector_length(bulge);
            memcpy(curve.bulge, bulge, sizeof bulge);
            curve.doubt = estimate_doubt * least;
        }
    }
    return curve;
}

void arc_point(const arc *curve, double s, double point[3]) {
    for (size_t i = 0; i < 3; i++) {
        point[i] = curve->start[i] + s * curve->chord[i] + 4 * s * (1 - s) * curve->bulge[i];
    }
}

static double within_unit(double value) {
    return value > 1 ? 1 : value > 0 ? value : 0;
}

double arc_clearance(const arc *curve, const double point[3]) {
    double s = 0.5;
    double nearest[3];
    for (size_t step = 0; step < PROJECTIONS; step++) {
        double gap[3];
        double tangent[3] = {curve->chord[0], curve->chord[1], curve->chord[2]};
        kv_add_scaled(3, tangent, 4 - 8 * s, curve->bulge);
        arc_point(curve, s, nearest);
        vector_between(nearest, point, gap);
        s = within_unit(s + kv_dot(3, gap, tangent) / kv_dot(3, tangent, tangent));
    }
    arc_point(curve, s, nearest);
    double gap[3];
    double axis[3];
    vector_between(nearest, point, gap);
    kv_cross(curve->chord, curve->bulge, axis);
    vector_normalise(axis);
    const double off_plane = kv_dot(3, gap, axis);
    kv_add_scaled(3, gap, -off_plane, axis);
    return hypot(off_plane, fmax(vector_length(gap) - 4 * s * (1 - s) * curve->doubt, 0));
}

/* ---- Facets ---- */

static patch measure(const surface *built, size_t f) {
    const facet *cell = &built->facets[f];
    const size_t corners = corner_count(cell);
    patch patch = {0};
    double longest = 0;
    for (size_t k = 0; k < corners; k++) {
        const arc side = own_arc(built, 4 * f + k);
        double arm[3];
        double area[3];
        vector_between(built->positions[cell->nodes[0]], side.start, arm);
        kv_cross(arm, side.chord, area);
        kv_add_scaled(3, patch.normal, 0.5, area);
        longest = fmax(longest, vector_length(side.chord));
        patch.is_curved = patch.is_curved || is_bent(&side);
    }
    patch.width = vector_normalise(patch.normal) * (corners == 3 ? 2 : 1) / longest;
    return patch;
}

/* The mean normal of the facets at a node that continue one smoothly. */
static void smooth_normal(const patch_list *list, size_t f, size_t node, double normal[3]) {
    const builder *builder = list->builder;
    memset(normal, 0, 3 * sizeof *normal);
    for (size_t i = builder->first_facet[node]; i < builder->first_facet[node + 1]; i++) {
        const double *other = list->patches[builder->node_facets[i]].normal;
        const double cosine = kv_dot(3, other, list->patches[f].normal);
        if (fabs(cosine) > smooth_cosine) {
            kv_add_scaled(3, normal, copysign(1, cosine), other);
        }
    }
    vector_normalise(normal);
}

/* Between the normals n and n' at the ends of a chord c, sag = (n' - n) . c / 8. */
static void estimate_sags(const patch_list *list, size_t f) {
    const surface *built = list->builder->built;
    const size_t corners = corner_count(&built->facets[f]);
    double normals[4][3];
    for (size_t k = 0; k < corners; k++) {
        smooth_normal(list, f, built->facets[f].nodes[k], normals[k]);
    }
    for (size_t k = 0; k < corners; k++) {
        double turn[3];
        const arc side = own_arc(built, 4 * f + k);
        vector_between(normals[k], normals[k + 1 < corners ? k + 1 : 0], turn);
        list->patches[f].sags[k] = kv_dot(3, turn, side.chord) / 8;
    }
}

patch_list patches_create(const builder *builder) {
    const surface *built = builder->built;
    const patch_list list = {builder, KV_ARRAY(builder->raw->context, patch, built->facet_count),
                             KV_ARRAY(builder->raw->context, bool, 4 * built->facet_count)};
    for (size_t f = 0; f < built->facet_count; f++) {
        list.patches[f] = measure(built, f);
        for (size_t side = 4 * f; side < 4 * f + corner_count(&built->facets[f]); side++) {
            list.is_free[side] = is_free_side(builder, side);
        }
    }
    for (size_t f = 0; f < built->facet_count; f++) {
        if (!list.patches[f].is_curved) {
            estimate_sags(&list, f);
        }
    }
    return list;
}

box patch_bounds(const patch_list *list, size_t f) {
    const surface *built = list->builder->built;
    const facet *cell = &built->facets[f];
    box bounds = box_at(built->positions[cell->nodes[0]]);
    for (size_t k = 1; k < cell->cell.node_count; k++) {
        box_include(&bounds, built->positions[cell->nodes[k]]);
    }
    double margin = 0;
    for (size_t k = 0; k < corner_count(cell); k++) {
        const arc side = side_arc(list, 4 * f + k);
        margin = fmax(margin, fmax(vector_length(side.bulge), 2 * fabs(list->patches[f].sags[k])));
    }
    box_widen(&bounds, 1.5 * margin);
    return bounds;
}

/* ---- The nearest spot on a facet ---- */

/* x(u, v) = sum of L_k x_k over the corners, plus B_k bulge_k over the sides, plus a dome. */
typedef struct facet_shape {
    size_t corners;
    double positions[4][3]; /* from the first corner */
    arc sides[4];
    double dome[3]; /* of a ninth node */
} facet_shape;

/* Also gives the B_k, which are 1 in the middle of their side and 0 on the others. */
static void locate(const facet_shape *shape, double u, double v, double point[3],
                   double bubbles[4]) {
    const double across = 4 * u * (1 - u);
    const double along = 4 * v * (1 - v);
    const double w = 1 - u - v;
    const bool is_triangle = shape->corners == 3;
    const double *linear = is_triangle
                               ? (double[4]){w, u, v}
                               : (double[4]){(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v};
    memcpy(bubbles,
           is_triangle ? (double[4]){4 * w * u, 4 * u * v, 4 * v * w}
                       : (double[4]){across * (1 - v), along * u, across * v, along * (1 - u)},
           4 * sizeof *bubbles);
    memset(point, 0, 3 * sizeof *point);
    kv_add_scaled(3, point, across * along, shape->dome);
    for (size_t k = 0; k < shape->corners; k++) {
        kv_add_scaled(3, point, linear[k], shape->positions[k]);
        kv_add_scaled(3, point, bubbles[k], shape->sides[k].bulge);
    }
}

static facet_shape shape_of(const surface *built, size_t f) {
    const facet *cell = &built->facets[f];
    const double *first = built->positions[cell->nodes[0]];
    facet_shape shape = {.corners = corner_count(cell)};
    for (size_t k = 0; k < shape.corners; k++) {
        shape.sides[k] = own_arc(built, 4 * f + k);
        vector_between(first, shape.sides[k].start, shape.positions[k]);
    }
    if (cell->cell.node_count == MOST_NODES) {
        double centre[3];
        locate(&shape, 0.5, 0.5, centre, (double[4]){0});
        vector_between(first, built->positions[cell->nodes[MOST_NODES - 1]], shape.dome);
        kv_add_scaled(3, shape.dome, -1, centre);
    }
    return shape;
}

/* Central differences are exact, as x is quadratic in u and in v. */
static void find_tangents(const facet_shape *shape, const double spot[2], double tangents[2][3]) {
    for (size_t k = 0; k < 2; k++) {
        const double step[2] = {k == 0 ? 0.5 : 0, k == 1 ? 0.5 : 0};
        double ends[2][3];
        locate(shape, spot[0] - step[0], spot[1] - step[1], ends[0], (double[4]){0});
        locate(shape, spot[0] + step[0], spot[1] + step[1], ends[1], (double[4]){0});
        vector_between(ends[0], ends[1], tangents[k]);
    }
}

/* A Gauss-Newton step, kept within the facet. Gives how far the spot moved. */
static double approach(size_t corners, double tangents[2][3], const double gap[3], double spot[2]) {
    const double a = kv_dot(3, tangents[0], tangents[0]);
    const double b = kv_dot(3, tangents[0], tangents[1]);
    const double c = kv_dot(3, tangents[1], tangents[1]);
    const double p = kv_dot(3, tangents[0], gap);
    const double q = kv_dot(3, tangents[1], gap);
    const double u = within_unit(spot[0] + (c * p - b * q) / (a * c - b * b));
    const double v = within_unit(spot[1] + (a * q - b * p) / (a * c - b * b));
    const double excess = corners == 3 && u + v > 1 ? (u + v - 1) / 2 : 0;
    const double moved = fabs(u - excess - spot[0]) + fabs(v - excess - spot[1]);
    spot[0] = u - excess;
    spot[1] = v - excess;
    return moved;
}

foot patch_foot(const patch_list *list, size_t f, const double point[3]) {
    const facet_shape shape = shape_of(list->builder->built, f);
    double target[3];
    vector_between(shape.sides[0].start, point, target);
    double spot[2] = {0.4, 0.4};
    double tangents[2][3];
    double gap[3];
    double bubbles[4];
    for (size_t step = 0; step < PROJECTIONS; step++) {
        double nearest[3];
        locate(&shape, spot[0], spot[1], nearest, bubbles);
        vector_between(nearest, target, gap);
        find_tangents(&shape, spot, tangents);
        if (approach(shape.corners, tangents, gap, spot) < 1e-9) {
            break;
        }
    }
    double normal[3];
    kv_cross(tangents[0], tangents[1], normal);
    vector_normalise(normal);
    foot found = {.height = kv_dot(3, gap, normal)};
    kv_add_scaled(3, gap, -found.height, normal);
    found.aside = vector_length(gap);
    for (size_t k = 0; k < shape.corners; k++) {
        found.sag += bubbles[k] * list->patches[f].sags[k];
        found.doubt += bubbles[k] * parabola_doubt(&shape.sides[k]) *
                       fabs(kv_dot(3, shape.sides[k].bulge, normal));
    }
    return found;
}
