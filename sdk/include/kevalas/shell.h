/* The cells of a shell of any shape. Their nodes have the unknowns ux, uy, uz, rx, ry and rz.
 *
 * A cell has 3 or 6 nodes (a triangle) or 4, 8 or 9 (a quadrilateral): first the corners, then the
 * middles of the sides from the first corner on, then the centre. Its normal follows the corners by
 * the right-hand rule. */
#ifndef KEVALAS_SHELL_H
#define KEVALAS_SHELL_H

#include <kevalas/geometry.h>

#ifdef __cplusplus
extern "C" {
#endif

#define KV_SHELL_CELL "mesh-shell"

/* The `detail` of such a cell. */
typedef struct kv_shell_cell {
    long long number; /* in its file */
    double axis[3];   /* of unit length; projected on the cell, it is the wall's axis 1 */
    /* Or NULL: a cell that shares a side with it, alone, and whose normal points the other way. */
    const struct kv_shell_cell *reversed_neighbour;
} kv_shell_cell;

#ifdef __cplusplus
}
#endif

#endif
