/* Pressure and self-weight on the undeformed mid-surface of a ring. */
#include "ring_wall.h"

#include <kevalas/numeric.h>

#include <math.h>

kv_status kv_ring_check_load(const kv_load *load, const char *part, bool has_mass, bool expands,
                             kv_context *context) {
    if (load->kind == KV_GRAVITY && (load->vector[KV_R] != 0 || load->vector[2] != 0)) {
        return kv_reject(context, load->where,
                         "on a shell of revolution gravity must act along the axis, as in [0, -g]");
    }
    return kv_check_bulk_load(load, part, has_mass, expands, context);
}

kv_status kvi_accept_wall_load(const kv_cell *cell, const kv_section_wall *wall,
                               const kv_load *load, kv_context *context) {
    const void *section = kv_instance_self(cell->section);
    return kv_ring_check_load(load, cell->part, !isnan(wall->mass(section, 0)),
                              wall->expands(section), context);
}

double kvi_wall_traction(const kv_cell *cell, const kv_section_wall *wall, const kv_load *load,
                         const kv_meridian_point *at, size_t axis) {
    if (load->kind == KV_GRAVITY) {
        return wall->mass(kv_instance_self(cell->section), at->along) * load->vector[axis];
    }
    return kvi_pressure_along(load, at->position[KV_Z], kvi_fraction_of(cell, at->along)) *
           at->normal[axis];
}

static kv_status accept(const void *element, const kv_load *load, kv_context *context) {
    const kv_ring *ring = element;
    return kvi_accept_wall_load(ring->wall.cell, ring->wall.section, load, context);
}

static void apply(const void *element, const kv_load *load, const double *unknowns, double *force,
                  double *derivative) {
    (void)unknowns;
    (void)derivative;
    const kv_ring *ring = element;
    for (size_t s = 1; s + 1 < ring->station_count; s++) {
        const kv_ring_station *station = &ring->stations[s];
        for (size_t axis = KV_R; axis <= KV_Z; axis++) {
            const double traction =
                kvi_wall_traction(ring->wall.cell, ring->wall.section, load, &station->at, axis);
            kv_add_scaled(ring->unknown_count, force, traction * station->area,
                          station->shape[axis]);
        }
    }
}

const kv_element_load kv_ring_load = {accept, apply};
