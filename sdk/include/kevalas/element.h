/* Element plugins: unknowns, forces and results for the cells of a mesh.
 *
 * `prepare` makes one element for each cell. All later operations take that element, leave it
 * unchanged and may run on several threads. Vectors follow the order of the element's unknowns,
 * and matrices are square and stored by rows. Outputs arrive zeroed. */
#ifndef KEVALAS_ELEMENT_H
#define KEVALAS_ELEMENT_H

#include <kevalas/geometry.h>
#include <kevalas/load.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum kv_unknown_kind {
    KV_TRANSLATION, /* a length */
    KV_ROTATION     /* a rotation, a strain or any other pure number */
} kv_unknown_kind;

/* In place of a node: inside the element. */
#define KV_INTERIOR KV_NONE

typedef struct kv_unknown {
    const char *name; /* in lower case, as are those of quantities and faces */
    size_t node;      /* index into the cell's nodes, or KV_INTERIOR */
    kv_unknown_kind kind;
    bool shared; /* the same unknown for all elements that share that name at the node */
    bool held;   /* always zero, as on an axis of symmetry */
} kv_unknown;

/* A result that probes can ask for. */
typedef struct kv_quantity {
    const char *name;
    const char *face;      /* or NULL */
    const char *dimension; /* as in a manifest, or NULL */
} kv_quantity;

/* A point at which the element gives its quantities. */
typedef struct kv_station {
    size_t node; /* as in kv_unknown */
    double position[3];
} kv_station;

typedef struct kv_yield_set kv_yield_set;

typedef struct kv_element_setup {
    const kv_mesh *mesh;
    const kv_cell *cell;
    bool large_displacements;
    bool elastic; /* ignore yielding; a contact may still open and close */
    kv_formulation formulation;
    bool hoopwise;               /* the geometry's hoopwise unknowns are in use */
    const kv_yield_set *surface; /* of a plastic analysis, or NULL */
    const void *stand_in;        /* or NULL: see kv_system_options */
    const bool
        *turned; /* by node of the mesh: supports, springs or loads may act on its rotations */
    const bool
        *pushed; /* by node of the mesh: a force may act at it, or along an edge through it */
} kv_element_setup;

/* Filled in by `prepare`. The arrays must last as long as the element. */
typedef struct kv_element_layout {
    const void *element;
    size_t unknown_count;
    const kv_unknown *unknowns;
    size_t history_size; /* doubles that the host keeps for it; they start as zeros */
    bool unsymmetric;    /* its tangent is */

    /* With KV_ELEMENT_RECOVERY. */
    size_t quantity_count;
    const kv_quantity *quantities;
    size_t station_count;
    const kv_station *stations;
    size_t listed_stations; /* tables of results have only the first so many; 0 for all */

    /* It needs the hoopwise unknowns, and has not declared them. All elements are then prepared
     * again, with `hoopwise`. */
    bool lacks_hoopwise;

    bool has_hinges;  /* so the rotations of its nodes can jump */
    bool feels_loads; /* its internal forces depend on the loads in its state */

    /* Or NULL. For each node, a unit vector about which no element there feels a rotation, or
     * zeros; never for a node that is `turned`. The host then solves for two rotations in place of
     * three. */
    const double (*idle_axes)[3];

    /* With KV_MODES, on a meridian: see stability.h. Left at 0 it is 1. */
    size_t wave_terms;
    /* Or NULL. For an unknown on the axis, the one number of waves that frees it; else KV_NONE. */
    const size_t *only_waves;

    bool loads_faces; /* a pressure acts on the real face of its wall, not on the mid-surface */

    /* It only joins its nodes, as a spring or a gap does, and takes nothing from the cell's
     * section. So it is not checked as a member or a wall, and it may be slack. */
    bool is_connector;

    bool takes_offset; /* it heeds KV_SECTION_OFFSET; any other element is refused an offset */
    bool takes_shear;  /* the same for KV_SECTION_SHEAR */
    bool is_one_way;   /* it is elastic, but not linear: it goes slack or lifts off */
    /* Then, in an equilibrium form, 1 or -1: the only sign that the first parameter can have. */
    int first_sign;
} kv_element_layout;

#define KV_ELEMENT "element.layout", 1

typedef struct kv_element {
    kv_status (*prepare)(const void *self, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout);
    /* Optional: adjusts the refinement and the shortest cells to suit the element. */
    void (*advise_mesh)(const void *self, kv_mesh_request *request);
} kv_element;

typedef struct kv_element_state {
    const double *unknowns; /* totals, from the undeformed shape */
    kv_heating heating;
    const double *committed;
    double *trial;

    /* The forces of the loads on it that keep their direction, as fixed + load_factor scaled; or
     * NULL. */
    const double *fixed_loads;
    const double *scaled_loads;
    double load_factor;
} kv_element_state;

/* The rest of a state. kv_element_state cannot grow, since it lies within a kv_base_state. */
typedef struct kv_conditions {
    /* Or NULL. Where the temperature varies over the cell, `heating` is its mean. Each sample
     * differs from that by fixed + load_factor scaled; see varying.h. */
    const kv_temperature *fixed_heat;
    const kv_temperature *scaled_heat;

    /* If it acts one way: 1 to act both ways for now, -1 to stay slack, or else 0. */
    int engagement;
} kv_conditions;

/* Of the state that the host last gave out on this thread, or of a copy that has the same
 * `fixed_loads`. For any other state they are all zero. Never NULL. */
const kv_conditions *kv_conditions_of(const kv_element_state *state);

typedef struct kv_element_response {
    double *force;      /* internal forces */
    double *tangent;    /* their derivative by the unknowns; NULL when not wanted */
    double *force_rate; /* their derivative by the load factor; NULL where that must be zero */
} kv_element_response;

/* The same table serves small displacements and large ones. An element offers either or both. */
#define KV_ELEMENT_FORCE "element.force", 1
#define KV_ELEMENT_LARGE_FORCE "element.large-displacements", 1

typedef struct kv_element_force {
    kv_status (*respond)(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context);
} kv_element_force;

#define KV_ELEMENT_LOAD "element.load", 1

typedef struct kv_element_load {
    /* Rejects, at load->where, a load that the element cannot take. */
    kv_status (*accept)(const void *element, const kv_load *load, kv_context *context);

    /* Adds the forces of a pressure or of gravity. For a follower load, `unknowns` gives the
     * deformed shape and `derivative`, unless NULL, takes d(force)/d(unknowns). */
    void (*apply)(const void *element, const kv_load *load, const double *unknowns, double *force,
                  double *derivative);
} kv_element_load;

/* Lets the host spread forces, moments and springs over a cell. */
#define KV_ELEMENT_INTERPOLATION "element.interpolation", 1

typedef struct kv_element_interpolation {
    size_t (*point_count)(const void *element);

    /* Gives the undeformed area or length of an integration point, and in `shape` the factors that
     * make the named translation or rotation there from the unknowns. */
    double (*interpolate)(const void *element, size_t point, const char *unknown, double *shape);
} kv_element_interpolation;

#define KV_ELEMENT_RECOVERY "element.recovery", 1

typedef struct kv_element_recovery {
    /* Fills values[station][quantity]. It is called after `respond` for every state that is
     * committed, so stations may keep history of their own. `end_forces` is what the rest of the
     * structure exerts on the element: its internal forces less the loads on it. */
    kv_status (*recover)(const void *element, const kv_element_state *state,
                         const double *end_forces, double *values, kv_context *context);
} kv_element_recovery;

/* Quantities that analyses look for by name: see kv_yielding. The first gives `first_yield` and the
 * warnings of an elastic analysis, and the third the plastic zones. "mises_stress" gives
 * `peak_stress`. One that is named after a translation is drawn as the motion between the nodes. */
#define KV_YIELD_RATIO "yield_ratio"
#define KV_PLASTIC_STRAIN "plastic_strain"
#define KV_PLASTIC_FRACTION "plastic_fraction"
#define KV_UNLOADING "unloading"
#define KV_THEORY_RATIO "theory_ratio" /* above 1 where the element no longer holds */
#define KV_TSAI_WU "tsai_wu"
#define KV_MAX_STRESS "max_stress"
#define KV_FAILURE_RATIO "failure_ratio" /* the larger of those two */
#define KV_WEAKEST_PLY "weakest_ply"
#define KV_FIBRE_PLY "fibre_ply"
#define KV_FIBRE_RATIO "fibre_ratio" /* a ply's stress along its fibres, over their strength */

#ifdef __cplusplus
}
#endif

#endif
