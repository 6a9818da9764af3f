/* The inside of a shell element, shared by the files of this folder. */
#ifndef SHELL_SHELL_H
#define SHELL_SHELL_H

#include "families.h"

#include <kevalas/numeric.h>
#include <kevalas/shell.h>
#include <kevalas/wall.h>

enum { PER_NODE = 6, TURNS = 3, BUBBLES = 4, MOST_UNKNOWNS = PER_NODE * MOST_NODES };

/* After the wall's strains: the rotation about the normal, less that of the wall itself. */
enum { DRILL = KV_WALL_STRAINS, STRAINS };

typedef struct shell {
    const family *family;
    const kv_shell_cell *detail;
    kv_wall wall;
    size_t unknown_count;
    size_t station_count;
    double positions[MOST_NODES][3];
    /* Its own, so that neighbours may meet at any angle; but one for all where they meet smoothly.
     */
    double normals[MOST_NODES][3];
    double idle_axes[MOST_NODES][3]; /* those normals about which the node does not turn */
    bool ties_membrane;
    double shear_share; /* multiplies the shear strains */
    double drill_stiffness;
} shell;

/* ---- surface.c ---- */

typedef struct surface_point {
    double position[3];
    double tangents[2][3]; /* by r and s */
    double normal[3];
    double area;          /* per unit of r and s */
    double axes[2][3];    /* the wall's */
    double inverse[2][2]; /* [axis][r or s]: the rates of r and s along the axes */
} surface_point;

/* The sum of a factor times a vector for each node. */
static inline void blend(const shell *element, const double *factors, const double vectors[][3],
                         double sum[3]) {
    sum[0] = sum[1] = sum[2] = 0;
    for (size_t i = 0; i < element->family->node_count; i++) {
        kv_add_scaled(3, sum, factors[i], vectors[i]);
    }
}

/* Gives the length that it had. */
double normalise(double vector[3]);

surface_point surface_at(const shell *element, const shapes *at);

/* Whether the cell's axis is too close to this normal to give a direction in the wall. */
bool lacks_axis(const shell *element, const double normal[3]);

/* The slopes of a node's shape function along the wall's axes. */
static inline void slopes_along(const surface_point *point, const shapes *at, size_t node,
                                double slopes[2]) {
    for (size_t axis = 0; axis < 2; axis++) {
        slopes[axis] = point->inverse[axis][0] * at->slope[0][node] +
                       point->inverse[axis][1] * at->slope[1][node];
    }
}

/* ---- joints.c ---- */

/* By the number of a cell's nodes; NULL where there is none. */
typedef const family *family_table[MOST_NODES + 1];

/* Gives the element its positions, normals and idle axes. */
void joints_place(shell *element, const family_table families, const kv_element_setup *setup);

/* ---- strains.c: the strains per unit of each unknown ---- */

/* A multiple of four, which suits vector instructions. */
enum { ROW = 56 };

typedef struct tied_strains {
    double rows[TIED_KINDS][MOST_TIES][ROW];
    double metric[MOST_TIES];
} tied_strains;

typedef struct point_strains {
    surface_point surface;
    double rows[STRAINS][ROW];
} point_strains;

void strains_at_ties(const shell *element, tied_strains *tied);
void strains_at(const shell *element, const tied_strains *tied, const site *at,
                point_strains *strains);

/* The wall at a point of a state. `index` counts the points, and then the stations. */
kv_wall_point wall_point_of(const shell *element, const kv_element_state *state,
                            const point_strains *strains, size_t index);

/* ---- The element's interfaces ---- */

extern const kv_element_force shell_force;
extern const kv_element_recovery shell_recovery;
extern const kv_element_load shell_load;
extern const kv_element_interpolation shell_interpolation;
extern const kv_element_stability shell_stability;

extern const char *const unknown_names[PER_NODE];

#endif
