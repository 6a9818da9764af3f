/* Geometry plugins: from the model's `geometry` to nodes, cells and named places.
 *
 * A cell is a piece of geometry with a section. Elements give it unknowns and stiffness; they
 * choose cells by the name of their shape. Each analysis gets a mesh of its own. */
#ifndef KEVALAS_GEOMETRY_H
#define KEVALAS_GEOMETRY_H

#include <kevalas/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kv_mesh kv_mesh;

/* What a cell is, whatever its number of nodes. Nodes are in VTK's order: the corners, the middles
 * of the edges, and then those of faces and of the cell. */
typedef enum kv_topology {
    KV_UNDECLARED, /* the host takes it for a point, a line or, in space, a cell of shell.h */
    KV_POINT,
    KV_LINE,
    KV_TRIANGLE,      /* 3 or 6 nodes */
    KV_QUADRILATERAL, /* 4, 8 or 9 */
    KV_TETRAHEDRON,   /* 4 or 10 */
    KV_WEDGE,         /* 6 or 15 */
    KV_HEXAHEDRON     /* 8, 20 or 27 */
} kv_topology;

typedef struct kv_cell {
    size_t size; /* sizeof(kv_cell) */
    const char *shape;
    const char *part; /* the segment or member that it belongs to */
    size_t node_count;
    const size_t *nodes;
    const kv_instance *section;
    double length;         /* a typical dimension; 0 for a point */
    double span[2];        /* where it starts and ends, from 0 to 1 along its part */
    const void *detail;    /* defined by the shape: see meridian.h */
    const kv_value *where; /* its part in the model, for messages; by default the geometry */
    kv_topology topology;
} kv_cell;

/* Building. Pointers are kept, so they must live in the context given to `mesh`. */
size_t kv_mesh_add_node(kv_mesh *mesh, const double position[3]);
size_t kv_mesh_add_cell(kv_mesh *mesh, const kv_cell *cell);

/* A place holds either nodes or cells. Its `dimension` says what loads on it are given per: 0 for
 * totals, 1 per length, 2 per area. The host adds the place `all`, so that name is taken. */
size_t kv_mesh_add_place(kv_mesh *mesh, const char *name, int dimension);
/* `weight` is the node's share of the place: 1 at a true point, the circumference for a ring. */
void kv_mesh_place_node(kv_mesh *mesh, size_t place, size_t node, double weight);
void kv_mesh_place_cell(kv_mesh *mesh, size_t place, size_t cell);

/* A place of points may stand for an edge or for a surface, as a node set does, and a `total` load
 * is then spread over that. Give each node of the edge its length, or give the surface's cells. */
void kv_mesh_mark_edge(kv_mesh *mesh, size_t place, size_t node, double length);
void kv_mesh_mark_surface(kv_mesh *mesh, size_t place, size_t cell);

/* Reading. */
size_t kv_mesh_cell_count(const kv_mesh *mesh);
const kv_cell *kv_mesh_cell(const kv_mesh *mesh, size_t cell);
const double *kv_mesh_position(const kv_mesh *mesh, size_t node);

/* The cells that meet at a node. Only once the mesh is complete. */
size_t kv_mesh_cells_at(const kv_mesh *mesh, size_t node, const size_t **cells);

/* A map whose keys are the places that the model's `constraints` name, for any of its parameters.
 * Those may touch other parts without sharing nodes with them. */
const kv_value *kv_constrained_places(const kv_value *parameter, kv_context *context);

/* What the elements are for. */
typedef enum kv_formulation {
    KV_STIFFNESS,
    KV_STATIC, /* this and the next: see equilibrium.h */
    KV_KINEMATIC,
    KV_MODES, /* see stability.h */
    KV_HINGES /* see beam.h */
} kv_formulation;

/* What the mesh must resolve, where the model leaves its size open. */
typedef struct kv_mesh_request {
    double refinement;       /* cells needed for each that a cubic element would need */
    double shortest;         /* no cell shorter than this many wall thicknesses */
    double shortest_at_kink; /* the same for a cell beside a kink */
    bool plastic;            /* hinges may form */
    bool large_displacements;
    const kv_value *disturbed; /* a map whose keys are the places with supports, springs or loads */
    const kv_value *springs;   /* the model's, by place and unknown */
    size_t level_count;
    const double *levels; /* of liquids: the pressure has a kink at these heights */
    /* Or NULL: for each part, the rising list of places from 0 to 1 where its cells are to end. */
    const kv_value *cuts;
    bool wavy; /* the wall may wrinkle anywhere */
    /* Or NULL: a mode's shape, from kv_modes_report_shape, by which the structure is out of true.
     */
    const kv_value *distortion;
    double distortion_size; /* multiplies it */
    kv_formulation formulation;
    bool
        keeps_members_whole; /* one cell for each, unless the model gives `elements`: for a truss */
    double least_slenderness; /* the radius over the thickness below which a wall earns a warning */
    bool ignores_divisions;   /* the model's `elements` do not count */
    const kv_value *whole_parts; /* or NULL: a map whose keys are further parts to keep whole */

    /* Or NULL. For each part along which a load or the section varies, a rising list of places
     * between 0 and 1, which may be empty. Cells must end there, even with `cuts` or `elements`. At
     * a kink something has a step or a corner, or a point load acts, so a wall bends there. Breaks
     * only keep cells short enough to follow a smooth curve. */
    const kv_value *kinks;
    const kv_value *breaks;

    const kv_value *supports; /* or NULL: the model's, as a list for each place */
} kv_mesh_request;

/* The names by which a model refers to this geometry. Lists end with NULL. */
typedef struct kv_geometry_names {
    const char *shape;               /* of the main cells, for which `element` is chosen */
    const char *const *coordinates;  /* in the order of a position */
    const char *const *translations; /* in the order of a `force` */
    const char *const *rotations;    /* in the order of a `moment` */
    /* NULL, but for a meridian: the unknowns that move round the axis. Elements leave them out
     * unless they are needed, and where the others go with cos(n theta) they go with its sine. */
    const char *const *hoopwise;
    bool places_ignore_case; /* as in some mesh files */
} kv_geometry_names;

/* A motion that strains nothing. */
typedef struct kv_rigid_motion {
    const char *name; /* "a shift along the axis" */
    size_t waves;     /* round the axis of a shell of revolution; elements only approximate those */
} kv_rigid_motion;

#define KV_GEOMETRY "geometry.mesh", 1

typedef struct kv_geometry {
    const kv_geometry_names *names;

    kv_status (*mesh)(const void *self, const kv_mesh_request *request, kv_mesh *mesh,
                      kv_context *context);

    double (*extent)(const void *self); /* the size of the whole structure */

    size_t rigid_motion_count;
    const kv_rigid_motion *rigid_motions;
    /* The value of a translation or rotation in one of them; NAN if it depends on the wall. */
    double (*rigid_motion)(const void *self, size_t motion, const char *unknown,
                           const double position[3]);

    /* Optional, for drawing: the point at a fraction of a line cell that is not straight, and the
     * components along the coordinates of a vector that is given along the `translations`. */
    void (*locate)(const kv_cell *cell, double fraction, double position[3]);
    void (*to_coordinates)(const double position[3], double vector[3]);
} kv_geometry;

#ifdef __cplusplus
}
#endif

#endif
