/* Coordinates are interpolated between the nodes, and not positions. So a chord between two nodes
 * on a circle has their radius throughout. */
#include "regions.h"
#include "vector.h"

enum { SAMPLES = 32 }; /* each way, of a shape that the border of a range cuts */

static kv_status read_coordinate(const kv_value *written, slab *slab, kv_context *context) {
    const bool is_range = kv_kind(written) == KV_LIST;
    slab->name = kv_key(written);
    slab->is_radial = slab->name[0] == 'r';
    for (size_t axis = 0; axis < 3; axis++) {
        slab->direction[axis] = slab->name[0] == "xyz"[axis];
    }
    slab->low = is_range ? kv_number_at(written, 0) : kv_as_number(written);
    slab->high = is_range ? kv_number_at(written, 1) : slab->low;
    return slab->low <= slab->high
               ? KV_OK
               : kv_reject(context, written, "a range runs from its lower bound to its upper");
}

static kv_status read_inclined_plane(const kv_value *normal, const kv_value *through, slab *slab,
                                     kv_context *context) {
    double point[3];
    slab->name = "normal";
    for (size_t axis = 0; axis < 3; axis++) {
        slab->direction[axis] = kv_number_at(normal, axis);
        point[axis] = through ? kv_number_at(through, axis) : 0;
    }
    if (vector_normalise(slab->direction) == 0) {
        return kv_reject(context, normal, "a normal cannot be zero");
    }
    slab->low = slab->high = kv_dot(3, slab->direction, point);
    return KV_OK;
}

kv_status region_read(const kv_value *written, region *region, kv_context *context) {
    static const char *const names[] = {"x", "y", "z", "r"};
    for (size_t i = 0; i < KV_LENGTH(names); i++) {
        const kv_value *bounds = kv_get(written, names[i]);
        if (bounds) {
            KV_TRY(read_coordinate(bounds, &region->slabs[region->slab_count++], context));
        }
    }
    const kv_value *normal = kv_get(written, "normal");
    const kv_value *through = kv_get(written, "through");
    if (!normal) {
        return through ? kv_reject(context, through, "this plane needs a 'normal'") : KV_OK;
    }
    return read_inclined_plane(normal, through, &region->slabs[region->slab_count++], context);
}

static bool is_plane(const slab *slab) {
    return slab->low == slab->high;
}

/* A node within its tolerance of a bound is taken to lie on it. */
static double coordinate(const region *region, const slab *slab, size_t node) {
    const double *position = region->built->positions[node];
    const double value =
        slab->is_radial ? hypot(position[0], position[1]) : kv_dot(3, slab->direction, position);
    const double bound =
        fabs(value - slab->low) < fabs(value - slab->high) ? slab->low : slab->high;
    return fabs(value - bound) <= region->tolerances[node] ? bound : value;
}

double region_miss(const region *region, size_t node) {
    double miss = 0;
    for (const slab *slab = region->slabs; slab < &region->slabs[region->slab_count]; slab++) {
        const double value = coordinate(region, slab, node);
        miss = fmax(miss, fmax(slab->low - value, value - slab->high));
    }
    return miss;
}

/* The coordinates of an outline's corners. */
typedef struct corner_values {
    double of_slab[MOST_SLABS][4];
} corner_values;

static corner_values read_corners(const region *region, outline shape) {
    corner_values values = {0};
    for (size_t s = 0; s < region->slab_count; s++) {
        for (size_t k = 0; k < shape.count; k++) {
            values.of_slab[s][k] = coordinate(region, &region->slabs[s], shape.nodes[k]);
        }
    }
    return values;
}

/* Whether the point with these weights of the corners is in all the slabs but `skipped`. */
static bool holds_point(const region *region, const corner_values *values, const double weights[4],
                        const slab *skipped) {
    const double rounding = 1e-12 * region->built->extent;
    for (size_t s = 0; s < region->slab_count; s++) {
        const slab *slab = &region->slabs[s];
        const double value = kv_dot(4, weights, values->of_slab[s]);
        const double slack = rounding + 1e-14 * fabs(value);
        if (slab != skipped && (value < slab->low - slack || value > slab->high + slack)) {
            return false;
        }
    }
    return true;
}

bool region_planes_hold(const region *region, outline shape) {
    for (const slab *slab = region->slabs; slab < &region->slabs[region->slab_count]; slab++) {
        for (size_t k = 0; is_plane(slab) && k < shape.count; k++) {
            if (coordinate(region, slab, shape.nodes[k]) != slab->low) {
                return false;
            }
        }
    }
    return true;
}

bool region_holds_centre(const region *region, outline shape) {
    const corner_values values = read_corners(region, shape);
    double weights[4] = {0};
    for (size_t k = 0; k < shape.count; k++) {
        weights[k] = 1 / (double)shape.count;
    }
    return holds_point(region, &values, weights, NULL);
}

/* A side or a triangle is sampled as a quadrilateral, some of whose corners coincide. */
static double sample_share(const region *region, const corner_values *values, size_t count) {
    double inside = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        for (size_t j = 0; j < SAMPLES; j++) {
            const double u = ((double)i + 0.5) / SAMPLES;
            const double v = ((double)j + 0.5) / SAMPLES;
            const double weights[][4] = {{1 - u, u},
                                         {(1 - u) * (1 - v), u * (1 - v), v},
                                         {(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v}};
            inside += holds_point(region, values, weights[count - 2], NULL) *
                      (count == 3 ? 2 - 2 * v : 1);
        }
    }
    return inside / (SAMPLES * SAMPLES);
}

double region_share(const region *region, outline shape) {
    const corner_values values = read_corners(region, shape);
    bool is_cut = false;
    for (size_t s = 0; s < region->slab_count; s++) {
        size_t below = 0;
        size_t above = 0;
        for (size_t k = 0; k < shape.count; k++) {
            below += values.of_slab[s][k] < region->slabs[s].low;
            above += values.of_slab[s][k] > region->slabs[s].high;
        }
        if (below == shape.count || above == shape.count) {
            return 0;
        }
        is_cut = is_cut || below + above > 0;
    }
    return is_cut ? sample_share(region, &values, shape.count) : 1;
}

const slab *region_plane_through(const region *region, outline shape) {
    const corner_values values = read_corners(region, shape);
    for (size_t s = 0; s < region->slab_count; s++) {
        const slab *plane = &region->slabs[s];
        for (size_t i = 0; is_plane(plane) && i < shape.count * shape.count; i++) {
            const size_t ends[2] = {i / shape.count, i % shape.count};
            const double below = plane->low - values.of_slab[s][ends[0]];
            const double above = values.of_slab[s][ends[1]] - plane->low;
            if (below > 0 && above > 0) {
                double weights[4] = {0};
                weights[ends[0]] = above / (below + above);
                weights[ends[1]] = below / (below + above);
                if (holds_point(region, &values, weights, plane)) {
                    return plane;
                }
            }
        }
    }
    return NULL;
}
