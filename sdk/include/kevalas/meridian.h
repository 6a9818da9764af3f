/* The cells of a shell of revolution, shared by meridian geometries and ring elements.
 *
 * r points right and z up. The normal lies to the right of the tangent. The unknowns are `ur`,
 * `uz` and the anticlockwise rotation `rot`. Forces are totals for the whole ring. */
#ifndef KEVALAS_MERIDIAN_H
#define KEVALAS_MERIDIAN_H

#include <kevalas/geometry.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Two nodes, with a kv_meridian_cell as detail. */
#define KV_SHAPE_MERIDIAN "meridian-curve"

/* One node, without detail: a ring such as a stiffener. Its section's offsets are along r and z. */
#define KV_SHAPE_MERIDIAN_POINT "meridian-point"

enum { KV_R, KV_Z };

typedef struct kv_meridian_point {
    double position[2]; /* r is exactly 0 on the axis */
    double tangent[2];
    double normal[2];
    double curvature; /* d(normal)/ds = curvature tangent: positive when turning anticlockwise */
    double along;     /* from 0 to 1 along the segment */
} kv_meridian_point;

typedef struct kv_meridian_cell kv_meridian_cell;
struct kv_meridian_cell {
    /* The exact point at a fraction of the cell's arc length. */
    kv_meridian_point (*locate)(const kv_meridian_cell *cell, double fraction);
};

static inline kv_meridian_point kv_meridian_locate(const kv_cell *cell, double fraction) {
    const kv_meridian_cell *curve = (const kv_meridian_cell *)cell->detail;
    return curve->locate(curve, fraction);
}

/* A surface at a distance along the normal has lengths that are 1 + distance curvature times as
 * long: along the meridian, and round the axis. */
static inline void kv_meridian_stretches(const kv_meridian_point *at, double distance,
                                         double stretches[2]) {
    const double radius = at->position[KV_R];
    stretches[0] = 1 + distance * at->curvature;
    stretches[1] = radius > 0 ? 1 + distance * at->normal[KV_R] / radius : stretches[0];
}

#ifdef __cplusplus
}
#endif

#endif
