/* Rings that bound the collapse load of a thin shell from both sides.
 *
 * Both rest on Bernstein's polynomials, which are positive and add up to 1. A field is an average
 * of its Bernstein coefficients, so if those lie within a convex surface, it does everywhere; and
 * the dissipation of a field is at most the mean of theirs. */
#ifndef RING_BOUNDS_H
#define RING_BOUNDS_H

#include <kevalas/ring_form.h>

enum { SAMPLES = 7, GAUSS_POINTS = 10, STATIONS = GAUSS_POINTS + 2 };

/* What is the same for all elements. Fractions run from 0 to 1. */
typedef struct rules {
    double samples[SAMPLES];            /* Chebyshev-Lobatto points */
    double bernstein[SAMPLES][SAMPLES]; /* coefficients from the values there */
    double stations[STATIONS];          /* the ends, and Gauss's points between them */
    double weights[STATIONS];
    /* Integrals from 0 to each sample and station, from the values at Gauss's points. */
    double to_sample[SAMPLES][GAUSS_POINTS];
    double to_station[STATIONS][GAUSS_POINTS];
} rules;

/* The first unknowns of both are ur, uz and rot at each node. */
enum { NODAL_UNKNOWNS = 2 * KV_RING_MOTIONS };
kv_unknown *declare_nodes(const kv_element_setup *setup, size_t total, kv_context *context);
bool is_on_axis(const kv_element_setup *setup, size_t end);

/* The wall's middle lies at `offset` from the drawn meridian. Along each axis it has the relative
 * stresses n = N/force and m = (M - offset N)/moment, where N and M are those of the meridian. */
typedef struct capacity {
    double offset;
    double of[KV_RING_RESULTANTS];
} capacity;

capacity capacity_at(const kv_ring_form *ring, const kv_meridian_point *at);

kv_status prepare_static(const rules *rules, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout);
kv_status prepare_kinematic(const rules *rules, const kv_element_setup *setup, kv_context *context,
                            kv_element_layout *layout);

/* The factors of the rotation at a fraction of the cell, for moments and springs along it. */
void static_rotation(const kv_cell *cell, double fraction, double *shape);
void kinematic_rotation(const kv_cell *cell, double fraction, double *shape);

#endif
