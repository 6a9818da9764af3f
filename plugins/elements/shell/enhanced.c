/* Further unknowns that let linear cells bend in their own plane. A uniform force does no work on
 * them, so the patch test holds, whatever the neighbours are and however the edges are loaded. */
#include "shell.h"

#include <math.h>
#include <string.h>

/* Sliding along a side strains the point there alone, if the triangle is at least 2/3 as high as
 * that side is long. In a slender one that would lock where the diagonals alternate, so the strain
 * is spread over all points, and only this share of its unevenness is kept. Both numbers come from
 * cantilevers that are one to four cells deep, with cells up to eight times as long. */
static const double focus_by_stoutness = 1.5;
static const double least_focus = 0.4;

/* Adds a multiple of the stretches of the displacement gradient a b' to a column. */
static void add_stretch(point_strains *point, size_t column, double factor, const double a[3],
                        const double b[3]) {
    double(*axes)[3] = point->surface.axes;
    const double first[2] = {kv_dot(3, a, axes[0]), kv_dot(3, a, axes[1])};
    const double second[2] = {kv_dot(3, b, axes[0]), kv_dot(3, b, axes[1])};
    point->rows[KV_STRETCH_1][column] += factor * first[0] * second[0];
    point->rows[KV_STRETCH_2][column] += factor * first[1] * second[1];
    point->rows[KV_SHEAR_12][column] += factor * (first[0] * second[1] + first[1] * second[0]);
}

/* Four nodes: the four enhanced strains of Simo and Rifai, which have no mean. */
static void add_bubbles(const shell *element, cell_strains *strains) {
    const family *family = element->family;
    const surface_point centre = surface_at(element, &family->stations[0].shapes);
    for (size_t k = 0; k < BUBBLES; k++) {
        const size_t along = k / 2;
        double gradient[3] = {0};
        kv_add_scaled(3, gradient, centre.inverse[0][along], centre.axes[0]);
        kv_add_scaled(3, gradient, centre.inverse[1][along], centre.axes[1]);
        for (size_t p = 0; p < family->point_count; p++) {
            point_strains *point = &strains->points[p];
            const double size =
                (1 - 2 * family->points[p].at[along]) * centre.area / point->surface.area;
            add_stretch(point, PER_NODE * 4 + k, size, centre.axes[k % 2], gradient);
        }
    }
}

/* Three nodes. The constant stretch of a triangle errs one way, and its neighbour's the other way.
 * So the middle of each side may move along the side and across it. That strains the point there in
 * both cells, until the forces on the side balance. In a flat wall it comes to much the same as the
 * edge-based smoothing of ES-FEM, but needs no nodes beyond the cell. A side that is not joined has
 * these unknowns for itself, and their strains then have no mean. */
static void add_sides(const shell *element, cell_strains *strains) {
    const surface_point *plane = &strains->points[0].surface;
    for (size_t side = 0; side < 3; side++) {
        const triangle_side *joint = &element->sides[side];
        double ways[PER_SIDE][3]; /* along the side and outwards, as long as the side */
        from_to(element->positions[side], element->positions[(side + 1) % 3], ways[0]);
        kv_cross(ways[0], plane->normal, ways[1]);
        const double stoutness = plane->area / kv_dot(3, ways[0], ways[0]);
        const double focus[PER_SIDE] = {fmin(1, fmax(least_focus, focus_by_stoutness * stoutness)),
                                        1};
        for (size_t p = 0; p < 3; p++) {
            for (size_t k = 0; k < PER_SIDE; k++) {
                const double share = joint->is_joined + focus[k] * (p == side ? 2 : -1);
                add_stretch(&strains->points[p], PER_NODE * 3 + PER_SIDE * side + k,
                            joint->signs[k] * share / plane->area, ways[k], ways[1]);
            }
        }
    }
}

void enhanced_add(const shell *element, cell_strains *strains) {
    if (element->family->node_count == 3) {
        add_sides(element, strains);
    } else if (element->family->node_count == 4) {
        add_bubbles(element, strains);
    }
}

/* The host shares unknowns by node and name, so those of a side lie at its lower node and are named
 * after the higher. They move it towards the higher node, and towards the higher far node. */
const kv_unknown *enhanced_join_sides(shell *element, const kv_element_setup *setup,
                                      const kv_unknown *unjoined, kv_context *context) {
    static const char *const names[PER_SIDE] = {"along", "across"};
    const size_t *nodes = setup->cell->nodes;
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, element->unknown_count);
    memcpy(unknowns, unjoined, element->unknown_count * sizeof *unknowns);
    for (size_t side = 0; side < 3; side++) {
        const size_t end = (side + 1) % 3;
        const size_t beyond = joints_node_beyond(setup, side);
        const bool rises = nodes[side] < nodes[end];
        element->sides[side] = (triangle_side){
            beyond != KV_NONE, {rises ? 1 : -1, nodes[(side + 2) % 3] < beyond ? 1 : -1}};
        for (size_t k = 0; beyond != KV_NONE && k < PER_SIDE; k++) {
            unknowns[PER_NODE * 3 + PER_SIDE * side + k] =
                (kv_unknown){kv_format(context, "%s-%zu", names[k], nodes[rises ? end : side]),
                             rises ? side : end, KV_ROTATION, true, false};
        }
    }
    return unknowns;
}
