/* Loads on a ring in equilibrium form. */
#include "ring_wall.h"

#include <kevalas/numeric.h>
#include <kevalas/ring_form.h>

#include <string.h>

static kv_status accept(const void *element, const kv_load *load, kv_context *context) {
    const kv_ring_form *ring = element;
    return kvi_accept_wall_load(ring->wall.cell, ring->wall.section, load, context);
}

static void apply(const void *element, const kv_load *load, const double *unknowns, double *force,
                  double *derivative) {
    (void)unknowns;
    (void)derivative;
    const kv_ring_form *ring = element;
    for (size_t i = 2; i + 2 < 2 * ring->station_count; i++) {
        const kv_form_station *station = &ring->stations[i / 2];
        const double traction =
            kvi_wall_traction(ring->wall.cell, ring->wall.section, load, &station->at, i % 2);
        kv_add_scaled(ring->unknown_count, force, traction * station->area, station->shape[i % 2]);
    }
}

const kv_element_load kv_ring_form_load = {accept, apply};

static size_t point_count(const void *element) {
    const kv_ring_form *ring = element;
    return ring->station_count - 2;
}

static double interpolate(const void *element, size_t point, const char *unknown, double *shape) {
    const kv_ring_form *ring = element;
    const size_t motion = kv_ring_motion_named(unknown);
    if (motion < KV_RING_ROT) {
        memcpy(shape, ring->stations[point + 1].shape[motion], ring->unknown_count * sizeof *shape);
    }
    return ring->stations[point + 1].area;
}

const kv_element_interpolation kv_ring_form_interpolation = {point_count, interpolate};

static void weigh(const void *element, size_t point, double *weights) {
    const kv_ring_form *ring = element;
    kv_line_weights(kvi_fraction_of(ring->wall.cell, ring->stations[point + 1].at.along), weights);
}

static const double *thermal(const void *element) {
    return ((const kv_ring_form *)element)->thermal;
}

const kv_element_sampling kv_ring_form_sampling = {weigh, thermal};
