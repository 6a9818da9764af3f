/* A truss bar: two nodes, pinned ends and one axial force N. Loads that are spread over it go half
 * to each end. It stays straight, so it has no Euler buckling of its own. */
#ifndef AXIAL_BAR_H
#define AXIAL_BAR_H

#include <kevalas/beam.h>
#include <kevalas/numeric.h>

enum { ENDS = 2, TRANSLATIONS = 2 * ENDS };

typedef struct bar {
    const kv_cell *cell;
    const kv_member *member;
    kv_formulation formulation;
    bool large_displacements;
    double chord[2];
    double length;
    double only; /* the sign of the one force that it carries; 0 for both */
    kv_bulk bulk;
    kv_station stations[ENDS];
    size_t unknown_count;
    size_t second_end; /* the index of its ux */

    kv_law law;                /* with KV_STIFFNESS and KV_MODES, or if it goes slack unsteered */
    kv_equilibrium_form form;  /* with KV_STATIC and KV_KINEMATIC */
    const struct hinge *hinge; /* with KV_HINGES */
} bar;

/* The unknown of ux or uy at one end, counted as ux, uy, ux, uy. */
static inline size_t unknown_of(const bar *bar, size_t translation) {
    return translation / 2 * bar->second_end + translation % 2;
}

/* With small displacements the chord stays the first one. */
typedef struct pose {
    double chord[2];
    double length;
    double strain;               /* less the thermal one */
    double strain_rate;          /* per unit load factor at fixed ends, from heating */
    double along[KV_BEAM_ENDS];  /* the gradient of the length */
    double across[KV_BEAM_ENDS]; /* that of the chord's angle, times the length */
} pose;

/* forces.c */
pose pose_of(const bar *bar, const kv_element_state *state);
void list_quantities(const bar *bar, kv_element_layout *layout);
extern const kv_element_force bar_force;
extern const kv_element_recovery bar_recovery;
extern const kv_element_stability bar_stability;

/* slack.c: the law of a bar that carries `only` one force. It keeps one number after the law's
 * history, if there is any. */
kv_status slack_respond(const bar *bar, const kv_element_state *state, double strain,
                        kv_material_response *response, kv_context *context);

/* loads.c */
extern const kv_element_load bar_load;
extern const kv_element_interpolation bar_interpolation;
extern const kv_element_sampling bar_sampling;

/* form.c: it appends to the unknowns, which have room for that. */
void form_open(bar *bar, kv_unknown *unknowns, kv_element_layout *layout, kv_context *context);
extern const kv_element_equilibrium bar_equilibrium;

/* hinge.c */
void hinge_open(bar *bar, const kv_yield_set *surface, kv_element_layout *layout,
                kv_context *context);
/* Fills in what a law would. */
void hinge_respond(const bar *bar, const kv_element_state *state, double strain,
                   kv_material_response *response);
void hinge_hold_turns(const bar *bar, const kv_element_state *state,
                      const kv_element_response *response);
extern const kv_element_hinges bar_hinges;

#endif
