/* The inside of a beam element, shared by the files of this folder. */
#ifndef SDK_FRAME_BEAM_H
#define SDK_FRAME_BEAM_H

#include <kevalas/beam.h>
#include <kevalas/material_update.h>
#include <kevalas/numeric.h>

/* With fibres, the curvature and the stretch are polynomials with a value of their own at each of
 * five Lobatto points. The forces there are then in exact equilibrium with those at the ends, as in
 * a force-based element, but without an iteration inside the element. */
enum {
    POINTS = 5,
    BENDING_MODES = 3,
    STRETCHING_MODES = 4,
    MODES = BENDING_MODES + STRETCHING_MODES
};
enum { FIRST_BENDING = KV_BEAM_DEFORMATIONS, FIRST_STRETCHING = FIRST_BENDING + BENDING_MODES };
/* With shear deformation, fibres have the shear strain as one more. */
enum { SHEAR = KV_BEAM_DEFORMATIONS + MODES, BASIC, MOST_UNKNOWNS = KV_BEAM_ENDS + MODES + 1 };

/* The history of a beam with hinges. */
enum {
    PLASTIC,
    TOTAL_FLOW = PLASTIC + KV_BEAM_FORCES,
    ACTIVE_SITES,
    /* For results, two numbers for each station: the rotation of the hinges nearest to it, and the
     * deflection that all hinges cause there, over the length. */
    AT_STATIONS
};
enum { KINK, SAG, PER_STATION };

/* An element with hinges that is a whole member has more stations than POINTS. */
enum { MOST_STATIONS = 17 };

typedef enum behaviour { ELASTIC, FREE_HINGES, SET_HINGES, FIBRES } behaviour;

/* What the basic deformations do at a point of an element of unit length. */
typedef struct beam_point {
    double position;
    double weight;
    double slope[BASIC];
    double curvature[BASIC];
    double stretch[BASIC];
    double deflection[BASIC]; /* from the chord, to its left */
    double shift[BASIC];      /* along the chord, beyond the ends' share */
} beam_point;

typedef struct beam {
    const kv_beam_theory *theory;
    const kv_cell *cell;
    const kv_member *member;
    kv_formulation formulation;
    behaviour behaves;
    bool large_displacements;
    double start[2];
    double chord[2];
    double length;
    size_t basic_count;
    size_t unknown_count;
    const beam_point *points;
    kv_bulk bulk;
    double faces[2]; /* their heights above the centroid */

    double shear_stiffness;     /* G As, or INFINITY */
    double shear_strain[BASIC]; /* its gradient */

    kv_law law;           /* of the fibres */
    bool has_update;      /* it sees the site, and may be nonlinear below yield */
    size_t point_history; /* their history at one point, after a flag that they have any */
    const double *no_history;
    kv_member_fibre *corners; /* the fibres that can be the first to yield */
    size_t corner_count;
    double yield_per_strain[2]; /* in compression and in tension */
    size_t row_count;
    kv_member_row *rows;   /* NULL without a plastic moment */
    double softness_share; /* of the usual softness of free hinges: see stiff.c */

    kv_equilibrium_form form;

    size_t station_count;
    const beam_point *station_points;
} beam;

/* The forces that work on the basic deformations. */
typedef struct basic_response {
    double force[BASIC];
    double tangent[BASIC][BASIC];
    double rate[BASIC]; /* per unit load factor */
} basic_response;

/* points.c: Gauss's points, Lobatto's, or POINTS or MOST_STATIONS evenly spaced ones. */
typedef enum point_set { GAUSS, LOBATTO, EVEN, DENSE } point_set;
const beam_point *kvi_beam_points(point_set which);

/* shear.c: once the element has its points. */
void kvi_shear_open(beam *element, kv_context *context);
void kvi_shear_add(const beam *element, const double *basic, basic_response *response);

/* forces.c */
/* The rise at the centroid, which need not lie at half the depth. */
double kvi_centroid_rise(const beam *element, kv_temperature temperature);

void kvi_beam_move(const beam *element, const double *unknowns, kv_beam_motion *motion,
                   double *basic);
/* The stretch and the curvature at a point, less the thermal ones. */
void kvi_beam_strains(const beam *element, const kv_element_state *state, const double *basic,
                      size_t point, double strains[2]);
kv_status kvi_beam_integrate(const beam *element, const kv_element_state *state,
                             const double *basic, basic_response *response, kv_context *context);
/* From the basic deformations to the unknowns. */
void kvi_beam_spread_stiffness(const beam *element, const kv_beam_motion *motion,
                               double stiffness[BASIC][BASIC], double *tangent);

/* fibres.c */
typedef struct section_response {
    double force[2]; /* N and M */
    double tangent[2][2];
    kv_yielding yielding;
    double largest_stress;
    double plastic_fraction;
} section_response;

void kvi_fibres_find_corners(beam *element, kv_context *context);
/* `response` arrives with the elastic forces and tangent. */
kv_status kvi_fibres_respond(const beam *element, const kv_element_state *state, size_t point,
                             const double strains[2], section_response *response,
                             kv_context *context);

/* hinges.c */
kv_status kvi_hinges_respond(const beam *element, const kv_element_state *state,
                             const double *basic, basic_response *response, kv_context *context);
/* With the loads of the state, or with their rates. */
kv_beam_piece kvi_piece_of_loads(const beam *element, const kv_element_state *state, bool rates);
double kvi_piece_row_at(const kv_beam_piece *piece, kv_member_row row, double x);
/* Of its chord, from end to end. */
double kvi_piece_row_slope(const kv_beam_piece *piece, kv_member_row row);

/* stiff.c: for an element with hinges. It may replace `member` with a less stiff one. */
void kvi_stiff_temper(beam *element, const kv_mesh *mesh, kv_context *context);

/* form.c */
kv_status kvi_form_open(beam *element, kv_element_layout *layout, kv_context *context);

/* The factors of a displacement along and across the member, and of the rotation, at x. */
void kvi_form_shapes(const beam *element, double x, double shapes[3][MOST_UNKNOWNS]);

/* results.c */
void kvi_beam_list_quantities(const beam *element, kv_element_layout *layout);

#endif
