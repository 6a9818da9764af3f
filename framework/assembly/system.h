/* The inside of a system, shared by the files of this folder.
 *
 * A "dof" is an unknown of the whole structure. The free ones come first and are the equations.
 * "Local" vectors hold the unknowns of every element one after another. */
#ifndef FRAMEWORK_ASSEMBLY_SYSTEM_H
#define FRAMEWORK_ASSEMBLY_SYSTEM_H

#include "model/mesh.h"
#include "model/problem.h"

#include <kevalas/stability.h>

/* An element plugin, with the interfaces that it offers. */
typedef struct element_type {
    const char *shape;
    const kv_instance *instance;
    const kv_element *base;
    const kv_element_force *force;
    const kv_element_load *load;
    const kv_element_interpolation *interpolation;
    const kv_element_recovery *recovery;
    const kv_element_stability *stability;
} element_type;

/* A pressure, a weight or a force that is spread over one element. */
typedef struct spread_load {
    const kv_load *load;
    size_t load_number;
    bool follows; /* in a buckling mode, also where displacements are small */
} spread_load;

typedef struct element {
    const kv_cell *cell;
    const element_type *type;
    kv_element_layout layout;
    kv_element_view view;
    size_t *dofs;
    size_t first_local;
    size_t first_history;
    size_t first_station;
    size_t first_value;
    double *springs; /* a matrix, or NULL */
    spread_load *loads;
    size_t load_count;
    int32_t *slots; /* see matrix_slots; NULL in a large model */
} element;

typedef struct dof {
    const char *name;
    kv_unknown_kind kind;
    size_t node;    /* KV_INTERIOR for one that no other element shares */
    size_t element; /* the first that has it */
    bool held;      /* by its element */
    bool idle;      /* it is held since the others can do all that it does: see idle.c */
    bool supported;
    bool prescribed;
    bool hoopwise;
    double spring;
} dof;

typedef struct dof_list {
    size_t *dofs;
    size_t count;
} dof_list;

/* What a load, or a sum of loads, does that does not depend on the deformation. */
typedef struct load_set {
    double *nodal;           /* by dof */
    double *local;           /* on the elements */
    double *prescribed;      /* by dof */
    kv_temperature *heating; /* by element */
} load_set;

/* A support, a prescribed displacement or a spring, for one unknown at one place. */
typedef struct restraint {
    const place *at;
    const char *unknown;
    kv_unknown_kind kind;
    dof_list list;
    double *stiffness; /* of a spring: its total force is the sum of these times the dofs */
    double modulus;    /* of a spring, per length or area of its place */
} restraint;

/* A node's translation along a direction, or its rotation about one, that a support holds. */
typedef struct held_direction {
    const place *at;
    const kv_value *where;
    size_t node;
    kv_unknown_kind kind;
    double given[3];
    size_t dofs[3];
    double vector[3]; /* what other supports leave of it, as a unit vector; or zero */
    const struct held_direction *earlier; /* of that node and kind */
    double reaction;                      /* in the trial state */
} held_direction;

typedef struct state {
    kv_state view;
    double *unknowns; /* by dof, as are the next two */
    double *residual;
    double *load_rate;
    double *history;
    double load_norm; /* the largest so far */
} state;

typedef struct matrix {
    kv_pattern pattern;
    size_t *diagonal; /* the slot of each diagonal entry */
    double *scale;    /* gives the first tangent a unit diagonal */
    /* Factorizing scales the tangent in place and swaps these two, so a model that has only one
     * tangent never touches the memory of the other. */
    double *tangent;
    double *scaled; /* as the solver has it */
    enum { TANGENT_FRESH, TANGENT_SCALED, TANGENT_GONE } stage;
    double shift; /* of the diagonal in `scaled` */
    const kv_solver *solver;
    void *factorization;
    bool factorized; /* the factorization is that of the latest tangent */
} matrix;

typedef struct probe {
    kv_probe view;
    const kv_value *where;
    size_t dof;
    size_t *values; /* indices into the recovered values */
    size_t value_count;
    int take;      /* +1 for the largest, -1 for the smallest, 0 for the first */
    bool averaged; /* over the elements of one part that meet at a point */
} probe;

/* Room for one element's vectors and matrices. */
typedef struct workspace {
    double *unknowns;
    double *force;
    double *tangent;
    double *rate;
    double *applied;
    double *load;
    double *derivative;
    int32_t *slots;
    kv_element_state state;
} workspace;

/* The elements that this process assembles. */
typedef struct share {
    const kv_team *team; /* NULL if those are all */
    size_t first;
    size_t end;
} share;

typedef struct batch batch;
typedef struct samples samples;

/* Some of the committed states, as they are drawn. */
typedef struct film {
    kv_value **frames;
    size_t count;
    size_t skipped; /* steps between two frames */
    size_t waited;
} film;

struct kv_system {
    kv_context *context;
    const kv_problem *problem;
    kv_system_options options;
    const kv_value *supports;
    bool hoopwise; /* as in kv_element_setup */
    kv_system_info info;
    const kv_geometry *geometry;
    const void *geometry_self;
    kv_mesh *mesh;

    element_type **types;
    size_t type_count;
    element *elements;
    size_t element_count;
    size_t local_count;
    size_t largest_element;
    size_t history_size;
    size_t value_count;

    kv_context *numbering; /* owns the dofs until they are in their final order */
    dof *dofs;
    size_t dof_count;
    dof_list *node_dofs;
    const bool *turned; /* as in kv_element_setup */
    const bool *pushed;
    const double **idle_axes; /* by node, or NULL */
    double rotation_length;   /* makes rotations comparable with translations */

    restraint *restraints;
    size_t restraint_count;
    held_direction *directions;
    size_t direction_count;
    const held_direction **latest_direction; /* by node and kind */

    load_set *loads; /* for each of the model's; empty for those not in use */
    load_set fixed;
    load_set scaled;
    double *fixed_factors;
    double *scaled_factors;

    state committed;
    state trial;
    double *applied;    /* by dof: the forces on the trial state */
    double *end_forces; /* local */
    double *stand_in;   /* by dof: forces that stand for heating and prescribed displacements */
    double *values;     /* of the stations */
    bool recovered;     /* `values` are those of the trial state */
    workspace work;
    share share;
    batch *batch; /* NULL without threads */

    matrix matrix;
    double
        rounding_share; /* what the matrix may be off by in its softest motion; 0 if negligible */
    probe *probes;

    size_t steps; /* commits so far */
    samples *samples;
    film film;
};

static inline size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

/* system.c: the same mesh, with other unknowns and supports, and without loads. */
kv_status system_open_for_modes(const kv_system *base, const kv_value *supports,
                                kv_context *context, kv_system **result);

/* elements.c: makes the mesh too, unless the system has one. */
kv_status elements_create(kv_system *system, kv_context *context);

/* layouts.c */
kv_status layout_check(const kv_system *system, const element *item, kv_context *context);
void warn_of_ignored_yielding(const kv_system *system, kv_context *context);

/* doubts.c */
/* Of a lone support that carries nothing, and yet holds a ring in a mode with waves. */
void warn_of_idle_ring(const kv_system *system, kv_context *context);
void warn_of_point_supports(const kv_system *system, kv_context *context);
/* Of a largest stress that its neighbours on a mesh do not bear out. It needs the stations. */
kv_status warn_of_rough_peak(kv_system *system, kv_context *context);

/* coverage.c */
bool load_acts_on_marked(const kv_mesh *mesh, const kv_value *part);
kv_status loads_check_places(const kv_system *system, kv_context *context);

/* dofs.c */
void dofs_create(kv_system *system);
void dofs_put_free_first(kv_system *system);
size_t dofs_find(const kv_system *system, size_t node, const char *name);
dof_list dofs_at(const kv_system *system, const place *at, const char *name, kv_context *context);
/* The shared unknowns that there are at a place. */
name_list dofs_names_at(const kv_system *system, const place *at, kv_context *context);
kv_status dofs_reject_name(const kv_system *system, const place *at, const char *name,
                           const kv_value *where, kv_context *context);
double dof_length(const kv_system *system, size_t number);
size_t count_names(const char *const *names);
bool is_among(const char *const *names, const char *name);

/* restraints.c */
kv_status supports_apply(kv_system *system, kv_context *context);
kv_status springs_apply(kv_system *system, kv_context *context);
/* Notes that the reaction in this unknown is to be reported. */
void restraint_add(kv_system *system, const place *at, const char *unknown);
void restraint_note_place(kv_system *system, const place *at, const kv_value *where);

/* reactions.c */
/* Puts `reactions` and `total_reactions`. */
void reactions_report(const kv_system *system, kv_value *results);
void warn_of_pulling_beds(const kv_system *system, kv_context *context);

/* facets.c: what the positions of its nodes say of a cell of a surface. */
size_t facet_corner_count(const kv_cell *cell); /* 0 for any other cell */
double facet_area(const kv_mesh *mesh, const kv_cell *cell);
void facet_normal(const kv_mesh *mesh, const kv_cell *cell, double normal[3]);
/* +1 if the cell has a side from one node to the other, -1 for the other way, else 0. */
int facet_side_direction(const kv_cell *cell, size_t from, size_t to);
/* Round the hoop of a meridian's cell; on a mesh, the largest towards a neighbour. */
double wall_curvature(const kv_mesh *mesh, const kv_cell *cell);
/* The translation that is along the height, as `liquid` and gravity mean it. */
const char *vertical_translation(const kv_system *system);

/* open_ends.c */
void warn_of_open_ends(const kv_system *system, kv_context *context);

/* pressures.c */
/* These take the trial state, and the second needs its stations. */
kv_status warn_of_changed_depths(kv_system *system, kv_context *context);
kv_status warn_of_thick_walls(kv_system *system, kv_context *context);

/* directions.c */
kv_status directions_read(kv_system *system, const place *at, const kv_value *entry,
                          kv_context *context);
/* Needs the final numbers of the dofs, and the springs. */
kv_status directions_settle(kv_system *system, kv_context *context);
const char *const *direction_unknowns(const kv_system *system, const held_direction *of);
void directions_project_forces(const kv_system *system, double *by_dof);
/* The same for the trial state's residual, keeping what it takes out. */
void directions_take_reactions(kv_system *system);
void directions_project_matrix(const kv_system *system, const element *item, bool is_stiffness,
                               double *entries);

/* spread.c: values given per length or area of a place. */
const char *dimension_per_place(const char *of_total, int place_dimension, kv_context *context);
/* Cells without size, such as ring stiffeners, take no share of what is spread. */
kv_status spread_require_surface(const kv_system *system, const place *at, const kv_value *where,
                                 kv_context *context);
kv_status spread_check(const kv_system *system, const place *at, const char *unknown,
                       const kv_value *where, kv_context *context);
double spread_measure(const kv_system *system, const place *at, const char *unknown);
size_t spread_point_count(const element *item);
/* Puts the shape into the workspace's `load`, and gives the weight. */
double spread_point(const kv_system *system, const element *item, size_t point,
                    const char *unknown);

/* loads.c */
kv_status loads_prescribe(kv_system *system, kv_context *context);
kv_status loads_create(kv_system *system, kv_context *context);
load_set load_set_create(const kv_system *system);

/* evaluate.c */
void states_create(kv_system *system);
double trial_factor_of(const kv_system *system, size_t load_number);
kv_element_state element_trial_state(const kv_system *system, const element *item);

/* The same, with its unknowns in a place of the caller's. */
kv_element_state element_state_in(const kv_system *system, const element *item, double *unknowns);

/* batches.c */
batch *batch_create(const kv_system *system);
/* For each element of the share in turn. Leaves its unknowns, internal forces, tangent and rate of
 * forces in the workspace. */
kv_status element_respond(kv_system *system, size_t number, bool with_tangent, kv_context *context);

/* blame.c: these give KV_RETRY. `what` is a plural. */
kv_status element_blame(const kv_system *system, const element *item, const char *what,
                        kv_context *context);
kv_status elements_blame_tangent(kv_system *system, kv_context *context);

/* shares.c */
void shares_divide(kv_system *system, const kv_instance *solver);
/* Loads and springs at nodes are one process's to add. */
bool shares_have_nodes(const kv_system *system);
void shares_sum(const kv_system *system, size_t count, double *values);
/* Gives each process an equal part of a matrix's diagonal, so that all scale it alike. */
void shares_level_diagonal(const kv_system *system, double *values);
/* Before and after the loop over the elements. */
void shares_clear_trial(kv_system *system);
void shares_sum_trial(kv_system *system, bool with_tangent);

/* matrix.c */
void matrix_create(kv_system *system, const kv_instance *solver);
/* Where each entry of an element's matrix goes in the pattern, or -1. It lasts until the next call.
 */
const int32_t *matrix_slots(const kv_system *system, const element *item);

/* idle.c */
/* For kv_element_setup. */
void idle_mark_nodes(kv_system *system, kv_context *context); /* as `turned` and `pushed` */
void idle_hold(kv_system *system);
/* Of a prescribed rotation that only the stiffness against drilling would pass on. */
void warn_of_prescribed_drilling(const kv_system *system, kv_context *context);
/* A dof in a vector whose entries from `count` on are zero, without any rotation that is idle. */
double dof_value(const kv_system *system, const double *unknowns, size_t count, size_t number);

/* rigid.c */
typedef struct free_motion {
    size_t motion; /* of the geometry's, the one that it is most like */
    size_t pin;    /* holding this dof removes it */
} free_motion;

typedef struct free_motions {
    free_motion *motions;
    size_t count;
} free_motions;

bool is_hoopwise(const kv_system *system, const char *unknown);
/* On a meridian, those with so many waves; elsewhere all. */
free_motions rigid_find_free(const kv_system *system, size_t waves, kv_context *context);
/* Needs the tangent. Gives whether there were any. */
bool rigid_hold_spins(kv_system *system, const free_motions *loose);
/* Needs the factorization. Fails unless they are all spins on which no torque acts. */
kv_status rigid_check_held(kv_system *system, const free_motions *loose, kv_context *context);

/* factorize.c */
kv_status matrix_factorize(kv_system *system, double shift, size_t *null_pivots,
                           kv_context *context);
kv_status matrix_prepare_solver(kv_system *system);
/* With the scaled matrix. */
kv_status matrix_solve(const kv_system *system, size_t count, double *vectors, kv_context *context);

/* mechanism.c */
kv_status mechanism_check(kv_system *system, bool has_free_body, kv_context *context);

/* recovery.c */
kv_status stations_recover(kv_system *system, kv_context *context);
/* Puts `nodes` and `stations`. */
kv_status tables_report(kv_system *system, kv_value *results, kv_context *context);

/* fields.c: these do nothing unless the problem is drawn. All but a shape need the stations. */
void fields_note_step(kv_system *system);
void fields_draw_state(kv_system *system, kv_value *results);
void fields_draw_shape(kv_system *system, const double *unknowns, kv_value *table);
void fields_draw_mode(kv_system *system, size_t waves, bool is_quadrature, kv_value *shape);

/* probes.c */
kv_status probes_create(kv_system *system, kv_context *context);
void probes_warn_of_jumps(const kv_system *system, kv_context *context);

#endif
