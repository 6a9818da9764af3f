/* The cells of a circular cylinder, shared by its geometry and its elements.
 *
 * The unknowns are `u`, `v` and `w` (axial, hoop and outward) and the rotations `g1` and `g2`,
 * which turn the normal towards the axial and the hoop direction. */
#ifndef KEVALAS_CYLINDER_H
#define KEVALAS_CYLINDER_H

#include <kevalas/geometry.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Three corners, and then the middles of the sides 12, 23 and 31. */
#define KV_SHAPE_CYLINDER_TRIANGLE "cylinder-triangle-6"

typedef struct kv_cylinder_cell {
    double radius;
    double corners[3][2]; /* on the unrolled surface: along the axis, and round the hoop */
    double zone[2];       /* the heights at which its zone starts and ends */
} kv_cylinder_cell;

#ifdef __cplusplus
}
#endif

#endif
