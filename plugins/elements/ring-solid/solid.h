/* The moment-scheme ring element of Yu. V. Maksymyuk, "Algorithms for solving problems of nonlinear
 * deformation and stability of elastoplastic axisymmetrical average thickness shells", in total
 * Lagrangian form.
 *
 * A cell is a stack of four-node quadrilaterals, by default one. xi runs along the meridian and eta
 * through a layer, both from -1 to 1. The corners hang on a rigid "spine" through each
 * node, so that the element has the unknowns of a shell, ur, uz and rot, and takes the same
 * supports and loads. Further unknowns let the corners slide along the spine and warp off it. */
#ifndef RING_SOLID_H
#define RING_SOLID_H

#include <kevalas/ring.h>
#include <kevalas/varying.h>

/* ---- spine.c: from the unknowns to the corners ---- */

/* How one corner depends on the unknowns of its node. */
typedef struct corner {
    double height; /* from the node, in reaches */
    size_t slide;  /* the unknown that moves it along the spine, or KV_NONE */
    double slide_sign;
    size_t warp; /* the unknown that moves it across, or KV_NONE */
} corner;

/* A cell's wall at one of its ends. */
typedef struct wall_end {
    kv_meridian_point at; /* on the drawn surface */
    double thickness;
    double offset;   /* from there to the mid-surface */
    bool has_offset; /* the model gives it, so pressures act on the real faces */
} wall_end;

/* The wall that goes on from an end, if there is just one. */
typedef struct neighbour {
    const kv_cell *cell; /* or NULL */
    wall_end wall;
    double way; /* -1 if the two run against each other */
} neighbour;

typedef struct spine {
    wall_end wall;
    neighbour next;
    bool is_free;    /* no other wall meets it */
    bool is_shared;  /* its corners are the neighbour's too */
    double reach[2]; /* from the mid-surface to the outer face */
    size_t first;    /* its ur, which uz and rot follow */
    corner *corners; /* from the inner face out */
} spine;

enum { MOST_LEVERS = 5 };

/* A corner's displacement, with its derivative by each of the unknowns that move it. */
typedef struct corner_motion {
    double displacement[2];
    size_t count;
    size_t unknowns[MOST_LEVERS]; /* ur, uz, rot, and then any others */
    double levers[MOST_LEVERS][2];
} corner_motion;

/* Appends the spine's unknowns to the layout's, which must have room for them. */
void spine_create(const kv_element_setup *setup, size_t end, size_t layers, kv_unknown *unknowns,
                  size_t *count, kv_context *context, spine *created);

/* From the node to the mid-surface. */
void spine_lever(const spine *spine, double lever[2]);

void corner_position(const spine *spine, size_t index, double position[2]);
corner_motion corner_move(const spine *spine, size_t index, const double *unknowns, bool finite);

/* Adds `factor` times the second derivative of force.displacement to a matrix of order `order`. */
void corner_add_curvature(const corner_motion *motion, const double force[2], double factor,
                          size_t order, double *matrix);

/* ---- moments.c: from the corners to the strains ---- */

/* The displacement in a layer is u0 + a xi + b eta + c xi eta. Its "modes" are a, b, c and u0_r. */
enum { A_R, A_Z, B_R, B_Z, C_R, C_Z, MIDDLE_R, MODES };

/* The Maclaurin coefficients of the strains that the scheme keeps. */
enum {
    MERIDIONAL,
    MERIDIONAL_ETA,
    NORMAL,
    NORMAL_XI,
    HOOP,
    HOOP_XI,
    HOOP_ETA,
    SHEAR,
    MOMENTS,
    OWN_NORMAL_ETA = MOMENTS, /* these two are unknowns of the layer itself */
    OWN_NORMAL_XI,
    COEFFICIENTS
};
enum { OWN_UNKNOWNS = COEFFICIENTS - MOMENTS };

/* linear.modes + modes.quadratic.modes/2 */
typedef struct quadratic_form {
    double linear[MODES];
    double quadratic[MODES][MODES];
} quadratic_form;

typedef struct layer {
    double shape[MODES]; /* the undeformed position, in the same terms */
    quadratic_form moments[MOMENTS];
    double aspect;      /* |B|/|A| */
    double centroid[2]; /* xi and eta */
    size_t first_own_unknown;
} layer;

/* The share that a corner has in a mode. Corners are numbered 2 side + end. */
double mode_share(size_t mode, size_t corner_number);
static inline size_t mode_axis(size_t mode) {
    return mode % 2;
}

void layer_create(double positions[4][2], layer *created);
double layer_radius(const layer *layer, double xi, double eta);
double layer_jacobian(const layer *layer, double xi, double eta);

/* The factor of each coefficient in a strain component at a point. */
void strain_factors(const layer *layer, size_t component, double xi, double eta,
                    double factors[COEFFICIENTS]);

/* What works on the coefficients, summed over a layer. */
typedef struct conjugates {
    double force[COEFFICIENTS];
    double rate[COEFFICIENTS];
    double tangent[COEFFICIENTS][COEFFICIENTS];
} conjugates;

/* ---- logarithms.c ---- */

void take_logarithms(const double green[COEFFICIENTS], double logarithmic[COEFFICIENTS]);
void pull_back_conjugates(const double green[COEFFICIENTS], conjugates *sums);

/* ---- The element ---- */

/* Columns of material points through the wall: the first end, two Gauss points, the second end.
 * Those at the ends only give results. */
enum { COLUMNS = 4 };
extern const double column_xi[COLUMNS];

typedef struct solid {
    const kv_cell *cell;
    size_t unknown_count;
    size_t layer_count;
    layer *layers;
    spine spines[2];
    kv_solid_wall wall;
    kv_stress_space space;
    kv_law law;
    double stiffness[KV_COMPONENTS][KV_COMPONENTS]; /* elastic */
    kv_bulk bulk;
    bool sees_site;   /* its material has an `update` */
    bool unsymmetric; /* its material's tangent is */
    bool finite;
    bool pressure_on_faces;
} solid;

/* A layer in a deformed state. */
typedef struct layer_state {
    corner_motion corners[4];
    double modes[MODES];
    double green[COEFFICIENTS];
    double coefficients[COEFFICIENTS]; /* those that the material gets */
} layer_state;

/* The temperatures along an element. */
typedef struct column_heating {
    kv_heating at[COLUMNS];
} column_heating;

/* A material point, by layer, column and index in the wall's rule. */
typedef struct site {
    size_t layer;
    size_t column;
    size_t point;
} site;

/* forces.c */
layer_state layer_deform(const solid *element, size_t index, const double *unknowns);
double site_eta(const solid *element, site at);
double site_height(const solid *element, site at); /* from -1/2 to 1/2 through the whole wall */
double site_volume(const solid *element, site at);
/* The point's strain, less the thermal one, and its history. */
kv_material_point site_point(const solid *element, site at, const layer_state *deformed,
                             const kv_element_state *state, const column_heating *heating);
kv_status site_respond(const solid *element, site at, const kv_material_point *point,
                       const column_heating *heating, kv_material_response *material,
                       kv_context *context);
kv_status solid_respond(const void *element, const kv_element_state *state,
                        const kv_element_response *response, kv_context *context);

/* heating.c */
column_heating heating_of_columns(const kv_element_state *state);
/* With `is_rate`, per unit load factor. */
double thermal_strain(const solid *element, site at, size_t component,
                      const column_heating *heating, bool is_rate);

/* loads.c */
extern const kv_element_load solid_load;
extern const kv_element_interpolation solid_interpolation;
extern const kv_element_sampling solid_sampling;

/* results.c */
enum { STATIONS = 3 };
/* The quantities are those of every wall, and then these, each at the three faces. */
enum {
    TRESCA_STRESS = KV_WALL_QUANTITIES,
    MAX_PRINCIPAL_STRESS = TRESCA_STRESS + KV_FACES,
    MIN_PRINCIPAL_STRESS = MAX_PRINCIPAL_STRESS + KV_FACES,
    QUANTITIES = MIN_PRINCIPAL_STRESS + KV_FACES
};
const kv_quantity *list_quantities(kv_context *context);
extern const kv_element_recovery solid_recovery;

#endif
