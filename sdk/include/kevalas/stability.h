/* Buckling modes: small motions away from a state of equilibrium, called the base.
 *
 * Modes have a system of their own, on the base's mesh, whose elements are prepared with KV_MODES.
 * On a geometry with `hoopwise` unknowns a mode varies round the axis as exp(i n theta). Since
 * d/d(theta) is then a factor i n, an element's matrix is a polynomial, the sum of (i n)^k
 * terms[k], with real terms. On any other geometry there is only terms[0]. */
#ifndef KEVALAS_STABILITY_H
#define KEVALAS_STABILITY_H

#include <kevalas/eigen.h>
#include <kevalas/system.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- For elements ---- */

enum { KV_WAVE_TERMS = 5 };

typedef struct kv_acting_load {
    const kv_load *load;
    double factor;
    bool follows; /* a pressure that turns with the wall in a mode */
} kv_acting_load;

typedef struct kv_base_state {
    /* The base element's unknowns must be the first of the mode element's, and its history the
     * same. Those that it lacks are zeros here. */
    kv_element_state state;
    size_t load_count;
    const kv_acting_load *loads; /* all that are spread over the element, but heating */
    bool membrane;               /* take the forces of membrane theory for the solved ones */
} kv_base_state;

enum {
    KV_MATERIAL_PART = 1,
    KV_STRESS_PART = 2,
    KV_FOLLOWER_PART = 4,
    KV_LOAD_PARTS = KV_STRESS_PART | KV_FOLLOWER_PART,
    KV_ALL_PARTS = KV_MATERIAL_PART | KV_LOAD_PARTS
};

/* What an element can tell from the base state alone. It arrives zeroed. */
typedef struct kv_survey {
    double strain; /* the largest */
    double waves;  /* no mode of this state has more waves round the axis */
    /* In a cylinder, the axial compression over that of the classical axisymmetric mode. */
    double axial_share;
    /* Only in a thorough survey: */
    double cells;     /* so many in place of this one would resolve those modes */
    double knockdown; /* for a cylinder in axial compression */
} kv_survey;

#define KV_ELEMENT_STABILITY "element.stability", 1

typedef struct kv_element_stability {
    /* Adds these parts of the tangent to the layout's `wave_terms` matrices, which follow one
     * another. With small displacements the last two must be in proportion to the base state. */
    kv_status (*linearise)(const void *element, const kv_base_state *base, unsigned parts,
                           double *terms, kv_context *context);
    kv_status (*survey)(const void *element, const kv_base_state *base, bool thorough,
                        kv_survey *survey, kv_context *context);
} kv_element_stability;

/* One summand of a variable at a point: value (i n)^order times an unknown. */
typedef struct kv_summand {
    size_t unknown;
    size_t variable;
    size_t order;
    double value;
} kv_summand;

/* Adds to `terms` a stiffness that is given for the variables, as a square matrix by rows. */
void kv_spread_stiffness(size_t summand_count, const kv_summand *summands, size_t variable_count,
                         const double *stiffness, size_t unknown_count, double *terms);

/* ---- For analyses ---- */

typedef struct kv_modes kv_modes;

/* `supports` replaces the model's, unless it is NULL. Prescribed displacements stay held. */
kv_status kv_modes_open(kv_system *base, const kv_value *supports, bool membrane,
                        kv_context *context, kv_modes **modes);

/* Whether modes are told apart by their waves. If not, the number of waves is always 0. */
bool kv_modes_have_waves(const kv_modes *modes);

typedef enum kv_mode_matrix { KV_MODE_STIFFNESS, KV_MODE_SOFTENING } kv_mode_matrix;

/* Sets one of the two matrices from the base's trial state. The softening is minus the parts. A
 * material that has just yielded is taken to go on yielding. */
kv_status kv_modes_linearise(kv_modes *modes, kv_mode_matrix which, unsigned parts,
                             kv_context *context);

/* Surveys the base's trial state, with a result for each element. */
kv_status kv_modes_survey(kv_modes *modes, bool thorough, kv_survey *surveys, kv_context *context);

/* The two matrices for a number of waves, without the rigid motions that the supports leave free.
 * The pencil lasts until the next call. */
kv_status kv_modes_select(kv_modes *modes, size_t waves, kv_context *context, kv_pencil **pencil);

/* Puts a vector of the selected pencil as `nodes` and `stations`, scaled to a largest translation
 * of 1, and gives the element that has that translation. */
kv_status kv_modes_report_shape(kv_modes *modes, const double *vector, kv_value *shape,
                                size_t *element, kv_context *context);

/* Puts `mode_solver` and `removed_motions`, and warns if a follower pressure of the trial state has
 * no potential. */
kv_status kv_modes_report(kv_modes *modes, kv_value *results, kv_context *context);

#ifdef __cplusplus
}
#endif

#endif
