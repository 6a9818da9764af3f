/* The inside of a shell element, shared by the files of this folder. */
#ifndef SHELL_SHELL_H
#define SHELL_SHELL_H

#include "families.h"

#include <kevalas/numeric.h>
#include <kevalas/shell.h>
#include <kevalas/varying.h>
#include <kevalas/wall.h>

enum { PER_NODE = 6, TURNS = 3, MOST_UNKNOWNS = PER_NODE * MOST_NODES };

enum { CENTRE = 8 }; /* the ninth node */

/* The further unknowns of a four-node cell, and of each side of a three-node one. */
enum { BUBBLES = 4, PER_SIDE = 2 };

/* After the wall's strains: the rotation about the normal, less that of the wall itself. */
enum { DRILL = KV_WALL_STRAINS, STRAINS };

/* The two cells at a joined side have the same unknowns there, with these signs. */
typedef struct triangle_side {
    bool is_joined;
    signed char signs[PER_SIDE];
} triangle_side;

/* Of a cell that has an offset wall, or meets one. */
typedef struct offsets {
    double drawn[MOST_NODES][3];          /* the positions of the nodes */
    double arms[KV_FACES][MOST_NODES][3]; /* from there to the faces and the middle */
} offsets;

typedef struct shell {
    const family *family;
    const kv_shell_cell *detail;
    kv_wall wall;
    size_t unknown_count;
    size_t station_count;
    const offsets *offsets;          /* or NULL */
    double positions[MOST_NODES][3]; /* in the middle of the wall */
    /* Its own, so that neighbours may meet at any angle; but one for all where they meet smoothly.
     */
    double normals[MOST_NODES][3];
    double idle_axes[MOST_NODES][3]; /* those normals about which the node does not turn */
    /* The mean normal of the cells at a node; zeros at a fold. */
    double mean_normals[MOST_NODES][3];
    bool is_kinked[MOST_NODES]; /* the cells at the node differ in their normals */
    bool is_edge[MOST_NODES];   /* a support, fold or step takes the wall's moment at the node */
    triangle_side sides[3];     /* of a three-node cell */
    bool ties_membrane;
    bool is_unsymmetric; /* its wall's tangent may be */
    double shear_share;  /* multiplies the shear strains */
    double drill_stiffness;
    double modulus; /* the order of a stress over its strain */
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

static inline void from_to(const double start[3], const double end[3], double vector[3]) {
    for (size_t i = 0; i < 3; i++) {
        vector[i] = end[i] - start[i];
    }
}

/* Gives the length that it had. */
double normalise(double vector[3]);

surface_point surface_at(const shell *element, const shapes *at);

/* x,r cross x,s of the surface through these positions. */
void facing_at(const shell *element, const double positions[][3], const shapes *at,
               double facing[3]);

static inline const double (*drawn_positions(const shell *element))[3] {
    return element->offsets ? element->offsets->drawn : element->positions;
}

/* The value at the centre of an eight-node shape function. */
static inline double centre_share(size_t node) {
    return node < 4 ? -0.25 : 0.5;
}

/* Moves the ninth node of an eight-node cell along the normal, on to the surface of the others. */
void surface_lift_centre(shell *element);

/* A vector in the plane with the normal `from`, turned by the least rotation into that of `to`. */
void carry(const double vector[3], const double from[3], const double to[3], double carried[3]);

/* The cosine and sine of the angle from a point's axis 1 to that of the centre, carried there. */
void angle_from_centre(const surface_point *centre, const surface_point *point, double angle[2]);

/* The matrix that gives the strains 11, 22 and 12 in one pair of axes from those in another, which
 * is turned from it by the angle with this cosine and sine. */
void strain_rotation(double cosine, double sine, double rotation[3][3]);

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

/* Cells that meet at less than this, about 37 degrees, may be the facets of one curved wall. */
static const double fold_sine = 0.6;
static const double fold_cosine = 0.8;

bool joints_is_shell(const family_table families, const kv_cell *cell);

/* A cell's normal at one of its nodes; false if it is no shell's. */
bool joints_normal(const family_table families, const kv_mesh *mesh, const kv_cell *cell,
                   size_t node, double normal[3]);

/* Gives the element its positions, normals and idle axes. */
void joints_place(shell *element, const family_table families, const kv_element_setup *setup);

/* The far node of the three-node cell at a side of this one; KV_NONE if there is none, or if the
 * forces may jump there: at a fold, a branch, the border of a group or a line of supports. */
size_t joints_node_beyond(const kv_element_setup *setup, size_t side);

/* ---- mitres.c ---- */

/* Of a face or the middle above the drawn surface; 0 for any of them without an offset. */
double wall_height(const kv_cell *cell, size_t face);

bool has_offset_wall(const kv_mesh *mesh, size_t node);

/* Or NULL: a cell in which this one's wall goes on beyond a rib, with its normal the other way. */
const kv_shell_cell *mitres_reversed_across_rib(const family_table families,
                                                const kv_element_setup *setup);

/* Fills in the arms at one node. Gives whether an offset wall has a fold there. */
bool mitres_find_arms(const shell *element, const family_table families,
                      const kv_element_setup *setup, size_t local, offsets *found);

/* ---- offsets.c ---- */

/* Moves an element that has its joints to the middle of its wall. */
kv_status offsets_apply(shell *element, const family_table families, const kv_element_setup *setup,
                        kv_context *context);

/* From a face or the middle to the nodes: forces or strain rates, whose entries are `stride` apart,
 * and a stiffness. */
void offsets_carry(const shell *element, size_t face, size_t stride, double *forces);
void offsets_carry_matrix(const shell *element, size_t face, double *matrix);

/* The other way, for the unknowns. */
void offsets_move(const shell *element, size_t face, const double *unknowns, double *moved);

/* ---- loads.c ---- */

/* The face or the middle on which a pressure or gravity acts. */
size_t loaded_face(const kv_load *load);

/* Adds its forces there, and their derivative unless that is NULL. */
void load_face(const shell *element, const kv_load *load, const double *unknowns, double *force,
               double *derivative);

/* The factors of the cell's samples, from the values of the element's shape functions. */
void weigh_nodes(const shell *element, const double *values, double *weights);

/* ---- strains.c: the strains per unit of each unknown ---- */

/* A multiple of four, which suits vector instructions. */
enum { ROW = 56 };

typedef double lane __attribute__((vector_size(4 * sizeof(double))));

typedef struct point_strains {
    surface_point surface;
    double area;                  /* that the point stands for */
    double slopes[MOST_NODES][2]; /* of the shape functions, along the wall's axes */
    double curving[2][3];         /* the slopes of the interpolated normal */
    double rows[STRAINS][ROW];
} point_strains;

/* A curved cell's stretches follow from its samples: those at the ties, and then the three means.
 * One more makes a multiple of four. */
enum { MOST_SAMPLES = MOST_TIES + 4 };

typedef struct membrane_weights {
    double bow_factors[MOST_TIES];
    double to_mean[MOST_POINTS][3][3]; /* from the displacements' own stretches at a point */
    double from_samples[MOST_POINTS][3][MOST_SAMPLES];
} membrane_weights;

typedef struct cell_strains {
    point_strains points[MOST_POINTS];
    membrane_weights membrane; /* if the element ties it */
} cell_strains;

void strains_find(const shell *element, cell_strains *strains);

/* The wall's rotation about its normal at a point, per unit of a node's displacement. */
static inline void spin_of_node(const point_strains *point, size_t node, double spin[3]) {
    for (size_t k = 0; k < 3; k++) {
        spin[k] = (point->slopes[node][0] * point->surface.axes[1][k] -
                   point->slopes[node][1] * point->surface.axes[0][k]) /
                  2;
    }
}

/* Adds the strain DRILL, as far as it belongs to the nodes that are marked as turning. */
void add_drill(const shell *element, const shapes *at, const point_strains *point,
               const bool *turning, double *row);

/* The tangent along a shear tie, its factors for the nodes, and the director there. */
typedef struct shear_tie {
    double slopes[MOST_NODES];
    double tangent[3];
    double director[3];
    double lean; /* of the director: its part along the tangent is this many tangents */
} shear_tie;

shear_tie shear_tie_at(const shell *element, const tie *at);

/* The wall in a state, without its strains. `index` counts the points, and then the stations.
 * `shape_values` interpolate its temperature. */
kv_wall_point wall_point_at(const shell *element, const kv_element_state *state, size_t index,
                            const double *shape_values);

/* The same with the strains of a point. */
kv_wall_point wall_point_of(const shell *element, const kv_element_state *state,
                            const point_strains *strains, size_t index);

/* ---- forces.c ---- */

/* Whether all its forces and results are zero, without a look at its strains. */
bool is_at_rest(const shell *element, const kv_element_state *state);

/* Moves the context's site to a point, or with its number to a station. */
void tell_site(const surface_point *point, size_t station, kv_context *context);

/* The wall's response to these strains, without heat or yielding. */
kv_status respond_elastically(const shell *element, const double strain[KV_WALL_STRAINS],
                              kv_wall_response *response, kv_context *context);

/* ---- membrane.c ---- */

/* Replaces the displacements' own stretches in a curved quadratic cell by the assumed ones. */
void membrane_tie(const shell *element, cell_strains *strains);

/* ---- enhanced.c: unknowns that only add to the stretches of linear cells ---- */

/* Gives a three-node cell its unknowns: those of the nodes, and then those of the sides. */
const kv_unknown *enhanced_join_sides(shell *element, const kv_element_setup *setup,
                                      const kv_unknown *unjoined, kv_context *context);

void enhanced_add(const shell *element, cell_strains *strains);

/* ---- stress_stiffness.c ---- */

/* Adds the geometric stiffness of a state, in which the points' walls respond as given. `unknowns`
 * and `matrix` are those of the middle of the wall. */
void add_stress_stiffness(const shell *element, const cell_strains *strains,
                          const kv_wall_response *walls, const double *unknowns, double *matrix);

/* Adds that of forces, on the ends of the arms to a face or the middle, times a factor. */
void add_arm_stiffness(const shell *element, size_t face, double factor, const double *forces,
                       double *matrix);

/* ---- The element's interfaces ---- */

extern const kv_element_force shell_force;
extern const kv_element_recovery shell_recovery;
extern const kv_element_load shell_load;
extern const kv_element_interpolation shell_interpolation;
extern const kv_element_sampling shell_sampling;
extern const kv_element_stability shell_stability;

extern const char *const unknown_names[PER_NODE];

#endif
