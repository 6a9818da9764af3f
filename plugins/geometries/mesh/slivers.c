/* Linear triangles that are too slender to bend in their plane. */
#include "surface.h"
#include "vector.h"

/* The longest side over the height on it. A cantilever of cells like this can be a fifth too stiff.
 */
static const double sliver_aspect = 6;
static const double noticeable_share = 0.1; /* of the whole area */

/* Of the triangle on the first three corners. */
static double measure(const surface *built, const facet *facet, double *longest_side) {
    double sides[3][3];
    double normal[3];
    *longest_side = 0;
    for (size_t i = 0; i < 3; i++) {
        vector_between(built->positions[facet->nodes[i]],
                       built->positions[facet->nodes[(i + 1) % 3]], sides[i]);
        *longest_side = fmax(*longest_side, vector_length(sides[i]));
    }
    kv_cross(sides[0], sides[1], normal);
    return vector_length(normal) / 2;
}

void slivers_warn(const builder *builder) {
    const surface *built = builder->built;
    double whole = 0;
    double in_slivers = 0;
    size_t example = 0;
    for (size_t f = 0; f < built->facet_count; f++) {
        double side = 0;
        const double area = measure(built, &built->facets[f], &side);
        whole += area * (double)(corner_count(&built->facets[f]) - 2);
        if (built->facets[f].cell.node_count == 3 && side * side > sliver_aspect * 2 * area) {
            in_slivers += area;
            example = f;
        }
    }
    if (in_slivers > noticeable_share * whole) {
        kv_warn(builder->raw->context, built->file,
                "%.0f%% of the area is in three-node triangles, such as %s, that are over %g times "
                "as long as high; they are too stiff where a wall bends in its plane, so use "
                "shorter or quadratic ones",
                100 * in_slivers / whole, facet_label(builder, example), sliver_aspect);
    }
}
