/* Helpers for the elements of plane frames, and what the analyses of hinges ask of them.
 *
 * A beam element is defined by how its basic deformations follow from its six end unknowns. The SDK
 * does the rest: elastic bending, hinges, fibres, loads, results, buckling and limit analysis. */
#ifndef KEVALAS_BEAM_H
#define KEVALAS_BEAM_H

#include <kevalas/equilibrium.h>
#include <kevalas/member.h>
#include <kevalas/stability.h>
#include <kevalas/varying.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { KV_BEAM_ENDS = 6 };

/* The first three go with the forces N, Ma and Mb, the last two of which are anticlockwise. */
enum {
    KV_BEAM_LENGTHENING,
    KV_BEAM_TURN_A, /* of each end, from the chord */
    KV_BEAM_TURN_B,
    KV_BEAM_FORCES,
    KV_BEAM_TILT = KV_BEAM_FORCES, /* of the chord, from the axis that the lengthening is along */
    KV_BEAM_DEFORMATIONS
};

typedef struct kv_beam_motion {
    double value[KV_BEAM_DEFORMATIONS];
    double gradient[KV_BEAM_DEFORMATIONS][KV_BEAM_ENDS];
    double hessian[KV_BEAM_FORCES][KV_BEAM_ENDS][KV_BEAM_ENDS];
} kv_beam_motion;

/* The motion in the fixed axes of a chord, which runs from the first end to the second. It leaves
 * the hessian alone. */
void kv_beam_move_linearly(const double chord[2], const double *unknowns, kv_beam_motion *motion);

typedef struct kv_beam_theory {
    /* For large displacements. `motion` arrives zeroed. */
    void (*move)(const double chord[2], const double *unknowns, kv_beam_motion *motion);
    bool averages_stretch;   /* an elastic beam's, which keeps it from locking */
    double largest_rotation; /* that it holds for; 0 if there is none */
} kv_beam_theory;

/* A plugin whose `self` is a kv_beam_theory offers these. */
extern const kv_element kv_beam_element;
extern const kv_element_force kv_beam_force;
extern const kv_element_load kv_beam_load;
extern const kv_element_interpolation kv_beam_interpolation;
extern const kv_element_sampling kv_beam_sampling; /* not among KV_BEAM_INTERFACES */
extern const kv_element_recovery kv_beam_recovery;
extern const kv_element_stability kv_beam_stability;
extern const kv_element_equilibrium kv_beam_equilibrium;

/* ---- Hinges ---- */

/* Each row of the yield surface has a site in each half of an element: where it is most exceeded. A
 * hinge at a site moves with it. Two further rows blunt the surface's tips, in tension and in
 * compression, so that a bar can yield along its axis without turning. */
static inline size_t kv_hinge_site_count(const kv_yield_set *surface) {
    return 2 * (surface->cone_count + 2);
}

typedef struct kv_hinge_site {
    bool active;
    double position; /* from 0 to 1 along the element */
    double excess;   /* the row's left-hand side less 1 */
    double excess_rate;
    /* Of an active site, in units of the elastic deformation at yield. */
    double flow; /* since the committed state */
    double flow_rate;
    double rotation; /* since the committed state; positive with a positive moment */
} kv_hinge_site;

/* An element's forces, and what is needed to vary them. Along it, with x from 0 to 1,
 *
 *     N = forces[0] + axial_load (1/2 - x)
 *     M = -(forces[1] - end_loads[0]) (1 - x) + (forces[2] - end_loads[1]) x + bulge x (1 - x). */
typedef struct kv_beam_piece {
    const kv_member *member;
    double length;
    double chord[2]; /* displaced, with large displacements */
    double forces[KV_BEAM_FORCES];
    double axial_load;
    double end_loads[2];
    double bulge;
} kv_beam_piece;

double kv_piece_axial_force(const kv_beam_piece *piece, double x);
double kv_piece_moment(const kv_beam_piece *piece, double x);

/* Where a row is most exceeded in one half of a piece. */
double kv_piece_site(const kv_beam_piece *piece, kv_member_row row, size_t half);

#define KV_ELEMENT_HINGES "element.hinges", 1

/* With KV_HINGES, the sites that are active are held on the surface, and the others are not
 * looked at. Which they are is part of the history. */
typedef struct kv_element_hinges {
    /* Fills in all its sites. Rates are per unit load factor, for which the
     * unknowns change by `motion`; without that they are 0. */
    kv_status (*inspect)(const void *element, const kv_element_state *state, const double *motion,
                         kv_hinge_site *sites, kv_context *context);
    void (*activate)(const void *element, size_t site, bool active, double *history);

    kv_status (*describe)(const void *element, const kv_element_state *state, kv_beam_piece *piece,
                          kv_context *context);

    /* Writes the history in which the state has these forces, and gives its plastic deformations.
     */
    kv_status (*impose)(const void *element, const kv_element_state *state,
                        const double forces[KV_BEAM_FORCES], double *history,
                        double plastic[KV_BEAM_FORCES], kv_context *context);
    /* Then says where a part of them is, for the results along the element. */
    void (*note_kink)(const void *element, double position, double rotation, double *history);
} kv_element_hinges;

extern const kv_element_hinges kv_beam_hinges;

/* All the interfaces of a beam, for KV_PLUGIN. */
/* clang-format off */
#define KV_BEAM_INTERFACES                                                                         \
    {KV_ELEMENT, &kv_beam_element}, {KV_ELEMENT_FORCE, &kv_beam_force},                            \
    {KV_ELEMENT_LARGE_FORCE, &kv_beam_force}, {KV_ELEMENT_LOAD, &kv_beam_load},                    \
    {KV_ELEMENT_INTERPOLATION, &kv_beam_interpolation}, {KV_ELEMENT_RECOVERY, &kv_beam_recovery},  \
    {KV_ELEMENT_STABILITY, &kv_beam_stability}, {KV_ELEMENT_EQUILIBRIUM, &kv_beam_equilibrium},    \
    {KV_ELEMENT_HINGES, &kv_beam_hinges}
/* clang-format on */

#ifdef __cplusplus
}
#endif

#endif
