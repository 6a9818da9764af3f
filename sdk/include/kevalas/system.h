/* The assembled structure, as analyses and strategies drive it.
 *
 * A system has a committed state, which is the last accepted one, and a trial state. Each trial is
 * computed afresh from the committed history, so giving one up leaves no trace. Vectors have an
 * entry for each equation, that is for each unknown that is not supported, prescribed or
 * made dependent by a constraint. */
#ifndef KEVALAS_SYSTEM_H
#define KEVALAS_SYSTEM_H

#include <kevalas/analysis.h>
#include <kevalas/element.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kv_system kv_system;

/* What a section's cells get in place of its own description, in a form that its interface defines.
 */
typedef struct kv_stand_in {
    const kv_instance *section;
    const void *description;
} kv_stand_in;

typedef struct kv_system_options {
    size_t size; /* sizeof(kv_system_options) */
    bool large_displacements;
    bool elastic;               /* ignore yielding */
    kv_formulation formulation; /* with KV_STATIC and KV_KINEMATIC there are no probes */
    /* See kv_mesh_request. */
    const kv_value *cuts;
    bool wavy;
    const kv_value *distortion;
    double distortion_size;

    /* With KV_HINGES, where all pressures keep their direction. */
    const kv_yield_set *surface;
    size_t stand_in_count;
    const kv_stand_in *stand_ins;

    bool is_timed; /* time will pass, so an element that would ignore creep is refused */
    /* The analysis uses kv_system_terms. Any other is refused constraints, unless it is
     * KV_STIFFNESS. */
    bool takes_constraints;
    /* It uses kv_system_beds and the elements' `first_sign`. Any other in equilibrium form is
     * refused what acts one way. */
    bool takes_beds;
} kv_system_options;

/* The same structure under other loads, for a check on the side. */
typedef struct kv_restatement {
    size_t size;            /* sizeof(kv_restatement) */
    const double *constant; /* a factor for each load; one that is in both is scaled */
    const double *scaled;
    size_t stand_in_count; /* for all the systems that have none in their options */
    const kv_stand_in *stand_ins;
} kv_restatement;

/* That problem has no probes and is not drawn. Its meshes take no notice of the model's `elements`,
 * and the default element replaces a wall's element that cannot show buckling. */
const kv_problem *kv_problem_restate(const kv_problem *problem, const kv_restatement *restatement,
                                     kv_context *context);

/* Meshes the model and checks its supports, loads and probes against the elements. */
kv_status kv_system_open(const kv_problem *problem, const kv_system_options *options,
                         kv_context *context, kv_system **system);

/* Evaluates and factorizes the unloaded structure. A mechanism fails, by place and unknown. */
kv_status kv_system_start(kv_system *system, kv_context *context);

/* Load i will act with the factor fixed[i] + load_factor scaled[i]. The committed state takes the
 * load factor 0, so `fixed` must be what acts on it. At first nothing is fixed and the problem's
 * scaled loads are scaled. The states are out of date until the system is started or moved. */
void kv_system_set_loading(kv_system *system, const double *fixed, const double *scaled);

typedef struct kv_system_info {
    size_t equation_count;
    /* Multiplying a vector of unknowns by these makes every entry a length, whatever the units. */
    const double *lengths;
    const kv_unknown_kind *kinds;
    double extent; /* the size of the structure */
    bool large_displacements;
    bool path_dependent;   /* some element has a history */
    size_t factorizations; /* so far */
    size_t probe_count;
    size_t station_count;
    size_t element_count;
    const char *const *coordinates; /* their names, ending with NULL */
    bool has_forces;            /* the scaled loads are not only temperatures and displacements */
    const kv_value *point_load; /* the first force on a point of a wall, or NULL */
    const kv_value *spread_restraint; /* the first support or spring on a segment, or NULL */
    bool depends_on_time;             /* some material does */
    bool softens_with_heat;  /* the scaled loads heat a material that depends on temperature */
    const kv_value *one_way; /* the first spring or element that acts one way, or NULL */
} kv_system_info;

typedef struct kv_state {
    double load_factor;
    const double *unknowns;
    const double *residual;     /* loads less internal forces */
    const double *load_rate;    /* d(residual)/d(load factor), as of the latest tangent */
    double error;               /* the residual relative to the largest loads so far */
    double rounding;            /* the part of that error which rounding alone can cause */
    double largest_translation; /* of a node */
    bool has_tangent;           /* the latest tangent is that of this very state */

    /* Norm of the displacement that thermal loads and prescribed displacements cause per unit load
     * factor (a length). Updated with the tangent. */
    double imposed_motion;
    /* g'Kg for the scaled prescribed displacements g, with all else held. Updated with it too. */
    double imposed_stiffness;

    double time;
} kv_state;

/* These views stay valid, and follow the system as it changes. */
const kv_system_info *kv_system_describe(const kv_system *system);
const kv_state *kv_system_committed(const kv_system *system);
const kv_state *kv_system_trial(const kv_system *system);

/* Makes the trial state the committed unknowns plus `increment` (NULL for none), at this load
 * factor. Returns KV_RETRY if an element cannot get there. */
kv_status kv_system_move(kv_system *system, const double *increment, double load_factor,
                         bool with_tangent, kv_context *context);

/* The time of the trial states from now on; not before that of the committed state. It starts at 0.
 */
void kv_system_set_time(kv_system *system, double time);

/* Estimates the materials' integration error in the step to the trial state, by comparing one step
 * with two halves. `share` is about how much of this step would keep that error within `tolerance`,
 * and would meet the materials' own wishes; from 1 on, the step is fine. An analysis that commits a
 * step far too long without asking earns a warning. */
kv_status kv_system_check_step(kv_system *system, double tolerance, double *share,
                               kv_context *context);

/* Accepts the trial state. */
kv_status kv_system_commit(kv_system *system, kv_context *context);

/* Factorizes the latest tangent, unless that is done already. A singular tangent, as at plastic
 * collapse, is stiffened by a trace. */
kv_status kv_system_factorize(kv_system *system, kv_context *context);

/* Solves in place, with the latest factorization, for `count` vectors stored one after another. */
kv_status kv_system_solve(kv_system *system, size_t count, double *vectors, kv_context *context);

/* The negative eigenvalues of the latest factorization; KV_NONE if it is unsymmetric. */
kv_status kv_system_inertia(kv_system *system, size_t *negative, kv_context *context);

/* Solves a linear system at the load factor 1, and refines the solution until rounding is
 * negligible. It needs a factorization, and leaves the solution as the trial state. */
kv_status kv_system_solve_linear(kv_system *system, kv_context *context);

/* Keeps all that acts one way as it is in the trial state, which makes an elastic system linear,
 * and factorizes that. A mechanism fails. The second lets it all open and close again. */
kv_status kv_system_hold_contacts(kv_system *system, kv_context *context);
void kv_system_free_contacts(kv_system *system);

/* ---- For analyses that assemble something of their own ---- */

typedef struct kv_element_view {
    const kv_cell *cell;
    const kv_instance *instance;
    const kv_element_layout *layout;
    const size_t
        *equations; /* of its unknowns; from equation_count on for those that are not free */
} kv_element_view;

const kv_element_view *kv_system_element(const kv_system *system, size_t element);

/* An unknown as a sum of factors times the unknowns of equations. There is one term if it is free,
 * none if it is held, and any number if a constraint or a skew support makes it depend on others. A
 * force on the unknown acts on the equations with the same factors. */
typedef struct kv_terms {
    size_t count;
    const size_t *equations;
    const double *factors;
} kv_terms;

kv_terms kv_system_terms(const kv_system *system, const kv_element_view *element, size_t unknown);

static inline double kv_terms_sum(kv_terms terms, const double *unknowns) {
    double sum = 0;
    for (size_t i = 0; i < terms.count; i++) {
        sum += terms.factors[i] * unknowns[terms.equations[i]];
    }
    return sum;
}

/* An element's part of the trial state. It lasts until the system is next used. */
const kv_element_state *kv_system_element_state(kv_system *system, size_t element);

/* An element's committed history, for an analysis that steers it. */
double *kv_system_element_history(kv_system *system, size_t element);

/* An element's part of a response to the load factor, with the scaled prescribed displacements. */
void kv_system_element_motion(const kv_system *system, size_t element, const double *response,
                              double *motion);

/* The forces of a combination of the loads, with a factor for each, on the undeformed structure:
 * on the equations, or on one element's unknowns. They leave out heating and displacements. */
void kv_system_load_forces(const kv_system *system, const double *factors, double *forces);
void kv_system_element_loads(const kv_system *system, size_t element, const double *factors,
                             double *forces);

/* The stiffness of the springs at the node of an equation. */
double kv_system_spring(const kv_system *system, size_t equation);

/* A spring under an element, at the points of its interpolation or at one node. With the motion u
 * at a point, it pushes back with stiffness size u there. In an equilibrium form, a support along a
 * line is a stiff bed. */
typedef struct kv_bed {
    double stiffness;
    int sense;  /* 0; or it acts only where u has this sign, */
    double gap; /* beyond this size of u */
    size_t point_count;
    const double *sizes;     /* [point]: areas or lengths */
    const double *shapes;    /* [point][unknown]: the factors that give u */
    const double *fractions; /* [point], along a line; NULL for a node or a surface */
    size_t ends[2];          /* the same unknown at the ends of a line, or KV_NONE */
} kv_bed;

/* Those that act one way; in an equilibrium form, also all others along a line. Gives their number.
 */
size_t kv_system_beds(const kv_system *system, size_t element, const kv_bed **beds);

/* Puts lists of the nodes' coordinates, and of their values in a vector of unknowns. */
void kv_system_report_shape(kv_system *system, const double *unknowns, kv_value *table);

/* Puts `mesh`: the element, the solver, and the numbers of elements and equations; and
 * `takeoff`: the volume and the mass. */
void kv_system_report_mesh(const kv_system *system, kv_value *results);

/* ---- Results of the trial state ---- */

typedef struct kv_probe {
    const char *name;
    const char *dimension;
    size_t equation; /* of a probe on an unknown that is free; otherwise KV_NONE */
    bool is_unknown;
} kv_probe;

/* Probes are numbered as in the model. */
const kv_probe *kv_system_probe(const kv_system *system, size_t probe);
kv_status kv_system_read_probe(kv_system *system, size_t probe, double *value, kv_context *context);

/* One value for each station of each element, in mesh order: the largest over the faces, or NAN
 * where the element has no such quantity. */
kv_status kv_system_read_stations(kv_system *system, const char *quantity, double *values,
                                  kv_context *context);

typedef struct kv_peak {
    double value; /* -INFINITY if no element has the quantity */
    size_t station;
} kv_peak;

/* The largest value of a quantity, and the first station that has it. */
kv_status kv_system_find_peak(kv_system *system, const char *quantity, kv_peak *peak,
                              kv_context *context);

/* Puts that value, with its place, under `key`, if it is above zero. */
kv_status kv_system_report_peak(kv_system *system, const char *quantity, const char *dimension,
                                kv_value *results, const char *key, kv_context *context);

/* Where the wall is nearest to breaking, if it can break: puts its `place`, coordinates and `ply`.
 */
kv_status kv_system_report_weakest(kv_system *system, kv_value *results, kv_context *context);

/* A linear response: the unknowns under the fixed loads, and their change with the load factor. */
typedef struct kv_linear_response {
    const double *fixed;
    const double *rate;
} kv_linear_response;

/* Makes its state at a load factor the trial state. */
kv_status kv_system_move_along(kv_system *system, const kv_linear_response *line,
                               double load_factor, kv_context *context);

/* Puts `first_yield`, `first_ply_failure` and `first_fibre_failure` as they are on that line, for
 * materials that can yield or break. The trial state must be a loaded one on the line, and is
 * changed. */
kv_status kv_system_report_strength(kv_system *system, const kv_linear_response *line,
                                    kv_value *results, kv_context *context);

/* The segment or member that a station lies in. */
const char *kv_system_station_part(const kv_system *system, size_t station);

/* Puts a station's `place` and its coordinates by name. */
void kv_system_report_station(const kv_system *system, size_t station, kv_value *results);

/* If displacements are taken as small, warns where the trial state's are not. */
void kv_system_warn_of_turning(const kv_system *system, kv_context *context);

/* Whether the only support is a ring that carries nothing in the trial state, and so is there just
 * to stop a drift. */
bool kv_system_has_idle_support(const kv_system *system);

/* Puts `probes`. */
kv_status kv_system_report_probes(kv_system *system, kv_value *results, kv_context *context);

/* Puts all that a static result has: `probes`, `reactions`, `total_reactions`, `equilibrium_error`,
 * `mesh`, `takeoff`, `nodes` and `stations`; and `contact` and `slack` if something acts one way.
 */
kv_status kv_system_report(kv_system *system, kv_value *results, kv_context *context);

#ifdef __cplusplus
}
#endif

#endif
