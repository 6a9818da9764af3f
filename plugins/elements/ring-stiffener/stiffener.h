#ifndef RING_STIFFENER_H
#define RING_STIFFENER_H

#include <kevalas/equilibrium.h>
#include <kevalas/ring.h>

/* The unknowns are a ring's ur, uz and rot, and then ut where that is in use. */
enum { HOOP = KV_RING_MOTIONS, UNKNOWNS };

typedef struct stiffener {
    const char *name;
    const kv_fibres *section;
    kv_law law;
    kv_bulk bulk;
    kv_station station;
    size_t unknown_count;
    bool large_displacements;
    bool sees_site;                  /* its material has an `update` */
    const struct mode_section *mode; /* only for modes */
    kv_equilibrium_form form;        /* only for limit and shakedown loads */
} stiffener;

/* The hoop strain of a fibre, with its first and second derivatives by the unknowns. */
typedef struct fibre_strain {
    double value;
    double gradient[UNKNOWNS];
    double hessian[UNKNOWNS][UNKNOWNS];
} fibre_strain;

/* The strain at which a heated fibre has no stress, and its rate by the load factor. */
typedef struct free_strain {
    double value;
    double rate;
} free_strain;

/* ring_stiffener.c */
free_strain thermal_strain(const stiffener *ring, const kv_fibre *fibre, kv_heating heating);
double fibre_volume(const stiffener *ring, const kv_fibre *fibre);
fibre_strain strain_of(const stiffener *ring, const kv_fibre *fibre, const double *motion);
void tell_site(const stiffener *ring, const kv_fibre *fibre, kv_context *context);
kv_status stress_fibre(const stiffener *ring, size_t index, const kv_element_state *state,
                       double strain, kv_material_response *response, kv_context *context);

/* form.c */
kv_status open_form(stiffener *ring, const kv_element_setup *setup, kv_element_layout *layout,
                    kv_context *context);
extern const kv_element_equilibrium equilibrium;

/* modes.c */
kv_status open_mode(stiffener *ring, const kv_element_setup *setup, kv_element_layout *layout,
                    kv_context *context);
extern const kv_element_stability stability;

#endif
