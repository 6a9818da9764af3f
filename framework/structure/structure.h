/* A model as one analysis discretises it: its elements, unknowns, restraints and loads. It is built
 * once, and does not change afterwards.
 *
 * A dof (degree of freedom) is an unknown of the whole structure. The free ones come first, and are
 * the equations. A local vector holds the unknowns of every element, one after another. */
#ifndef FRAMEWORK_STRUCTURE_STRUCTURE_H
#define FRAMEWORK_STRUCTURE_STRUCTURE_H

#include "model/mesh.h"
#include "model/problem.h"

#include <kevalas/stability.h>
#include <kevalas/varying.h>

/* An element plugin, with the interfaces that it offers. */
typedef struct element_type {
    const kv_instance *instance;
    const kv_element *base;
    const kv_element_force *force;
    const kv_element_load *load;
    const kv_element_interpolation *interpolation;
    const kv_element_sampling *sampling;
    const kv_element_recovery *recovery;
    const kv_element_stability *stability;
} element_type;

/* A pressure, a weight or a distributed force on one element. */
typedef struct element_load {
    const kv_load *load;
    size_t load_number;
    bool follows; /* in a buckling mode, also where displacements are small */
} element_load;

/* An entry of the load stiffness of a closure in a buckling mode, per unit of its load. */
typedef struct tilt_term {
    size_t load_number;
    size_t row; /* among the element's unknowns; KV_NONE for n ut at the column's node */
    size_t column;
    double stiffness;
} tilt_term;

typedef struct bed_source {
    size_t restraint;
    size_t node;          /* of a spring at a node; else KV_NONE */
    size_t first_contact; /* the number of its first point among those of all beds */
} bed_source;

/* An end of a meridian whose closure grows with it: the axial force is thrust (radius + ur)^2. The
 * load's forces have that for ur = 0. */
typedef struct closure {
    size_t load_number;
    size_t ur; /* among the element's unknowns */
    size_t uz;
    size_t rot;
    double arm; /* along r, to the middle of the wall, where the thrust acts */
    double radius;
    double thrust;
} closure;

/* The materials that a section and an element type name, and what their traits add up to. */
typedef struct material_set {
    const kv_instance *section;
    const element_type *type;
    const kv_instance **materials;
    size_t count;
    bool is_monitored;
    bool has_warned;        /* of a temperature that its elements take no account of */
    kv_material_traits any; /* each flag is set if some material sets it */
    /* The latest list of quantities that the state variables were appended to, and the result. */
    const kv_quantity *own_quantities;
    size_t own_count;
    kv_quantity *quantities;
    size_t quantity_count;
} material_set;

typedef struct element {
    const kv_cell *cell;
    const element_type *type;
    kv_element_layout layout;
    kv_element_view view;
    const material_set *materials; /* NULL unless it has a history and some law is monitored */
    bool runs_updates;             /* it calls a law with KV_MATERIAL_UPDATE at its points */
    size_t variable_count;         /* the last so many of its quantities are state variables */
    size_t *dofs;
    size_t first_local;
    size_t first_history;
    size_t first_station;
    size_t first_value;
    double *springs; /* the stiffness matrix of its linear beds, or NULL */
    kv_bed *beds;    /* as in kv_system_beds */
    bed_source *bed_sources;
    size_t bed_count;
    element_load *loads;
    size_t load_count;
    closure *closures;
    size_t closure_count;
    tilt_term *tilt_terms;
    size_t tilt_term_count;
    bool is_unevenly_heated;
} element;

typedef struct dof {
    const char *name;
    kv_unknown_kind kind;
    size_t node;    /* KV_INTERIOR for one that no other element shares */
    size_t element; /* the first that has it */
    bool held;      /* by its element */
    bool drilling;  /* it is held since the others can do all that it does: see drilling.h */
    bool supported;
    bool prescribed;
    bool constrained; /* it is a term of some constraint row */
    bool dependent;   /* such a row has been solved for it */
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
    double *prescribed;      /* by dof, the dependent ones too */
    kv_temperature *heating; /* by element: the mean */
    kv_temperature *uneven;  /* [element][heat_samples]: what the samples differ from that by */
} load_set;

/* A support, a prescribed displacement or a spring, for one unknown at one place. */
typedef struct restraint {
    const place *at;
    const char *unknown;
    kv_unknown_kind kind;
    dof_list list;
    double *stiffness; /* of a spring: its total force is the sum of these times the dofs */
    double modulus;    /* of a spring, per length or area of its place */
    bool is_one_way;   /* then the elements' beds give its forces */
    const kv_value *where;
} restraint;

/* A sum of factors times dofs. */
typedef struct combination {
    size_t count;
    size_t *dofs;
    double *factors;
} combination;

/* One equation of a constraint or a skew support: its terms add up to zero. */
typedef struct constraint_row {
    combination terms; /* the first is the one to solve for, if that can be */
    const kv_value *where;
    double length; /* makes a rotation comparable with a translation */
    /* Or KV_NONE. A dof that is held at zero and that the terms add up to. Its reaction is the
     * row's Lagrange multiplier m, and the row exerts the forces m factor on its terms. */
    size_t slack;
    const place *support; /* where a skew support's reactions are reported; else NULL */
    bool is_redundant;    /* supports and earlier rows imply it */
} constraint_row;

/* A rigid or distributing coupling. */
typedef struct coupling {
    const constraint *constraint;
    size_t node; /* its reference point */
    size_t first_row;
    size_t row_count;
    size_t stencil; /* with KV_MODES, that of the point's rotations */
} coupling;

/* Where a square matrix on some dofs goes among the equations. */
typedef struct stencil {
    size_t own_count;
    const size_t *own;
    /* These are the dofs of T'KT. Unless some own dof is dependent they are the own ones, and
     * `rows` is NULL; otherwise it has each own dof in terms of positions in this list. */
    size_t count;
    const size_t *dofs;
    const combination *rows;
} stencil;

/* What a structure is built from. */
typedef struct structure_request {
    const kv_problem *problem;
    kv_system_options options;
    const restraint_list *supports;
    const struct structure *base; /* or NULL: lends its mesh and its choice of elements */
    bool hoopwise; /* as in kv_element_setup; the model or an element may ask for it too */
} structure_request;

typedef struct structure {
    kv_context *context;
    const kv_problem *problem;
    const model *model;
    kv_system_options options;
    const restraint_list *supports;
    kv_mesh *mesh;
    bool hoopwise;

    const kv_instance **chosen; /* the element plugin of each cell */
    element_type **types;
    size_t type_count;
    material_set **material_sets;
    size_t material_set_count;
    element *elements;
    size_t element_count;
    size_t local_count;
    size_t largest_element;
    size_t longest_history;
    size_t history_size;
    size_t station_count;
    size_t value_count; /* of all quantities at all stations */

    kv_context *numbering; /* owns the dofs until they are in their final order */
    dof *dofs;
    size_t dof_count;
    size_t equation_count;
    dof_list *node_dofs;
    const bool *turned; /* as in kv_element_setup */
    const bool *pushed;
    const double **drilling_axes; /* by node, or NULL */
    double rotation_length;       /* makes rotations comparable with translations */

    restraint *restraints;
    size_t restraint_count;
    constraint_row *rows;
    size_t row_count;
    coupling *couplings;
    size_t coupling_count;
    combination
        *map; /* by dof, for the dependent ones; NULL if there are none: see restraint_map.h */
    dof_list dependents;
    stencil *stencils; /* of each element, and then those of matrices at nodes */
    size_t stencil_count;
    size_t spring_stencil_count; /* the first at nodes: of the springs on dependent dofs */
    size_t largest_stencil;

    size_t heat_samples;        /* the most of any element; 0 unless a temperature varies */
    load_set *loads;            /* for each of the model's; empty for those not in use */
    const kv_value *point_load; /* as in kv_system_info */
    const kv_value *spread_restraint;
    const kv_value *one_way;
    size_t contact_count;
} structure;

/* Meshes the model and checks its supports and loads against the elements. With KV_MODES, loads
 * only hold what they prescribe. If the unknowns could be numbered, `result` is set even on
 * failure, so that the caller's own checks can be reported too. */
kv_status structure_create(const structure_request *request, kv_context *context,
                           structure **result);

static inline bool structure_is_form(const structure *structure) {
    return structure->options.formulation == KV_STATIC ||
           structure->options.formulation == KV_KINEMATIC;
}

static inline size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

#endif
