/* Pressure, self-weight and spread loads on a solid ring. */
#include "solid.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { GAUSS_POINTS = 2 };

static double shape_at(size_t end, size_t point) {
    const double xi = column_xi[point + 1];
    return (end == 0 ? 1 - xi : 1 + xi) / 2;
}

/* The edge that a pressure acts on. */
typedef struct edge {
    double positions[2][2];
    corner_motion motions[2];
} edge;

static edge loaded_edge(const solid *element, const kv_load *load, const double *unknowns) {
    const bool pushes_out = (load->pressure != 0 ? load->pressure : load->unit_weight) > 0;
    corner middle = {0, KV_NONE, 0, KV_NONE};
    edge loaded;
    for (size_t end = 0; end < 2; end++) {
        spine spine = element->spines[end];
        size_t index = pushes_out ? 0 : element->layer_count;
        if (!element->pressure_on_faces) {
            spine.corners = &middle;
            index = 0;
        }
        corner_position(&spine, index, loaded.positions[end]);
        loaded.motions[end] = corner_move(&spine, index, unknowns, element->finite);
    }
    return loaded;
}

static void add_to_unknowns(const corner_motion *motion, const double on_corner[2], double *vector,
                            size_t stride) {
    for (size_t i = 0; i < motion->count; i++) {
        vector[motion->unknowns[i] * stride] += kv_dot(2, on_corner, motion->levers[i]);
    }
}

/* The force on a corner is weight r (dz, -dr), with (dr, dz) the edge. This is its derivative.
 * `gradient` is that of the weight by the height. */
static void add_load_stiffness(const edge *loaded, size_t end, size_t point, double weight,
                               double gradient, double radius, const double span[2], size_t order,
                               double *derivative) {
    for (size_t other = 0; other < 2; other++) {
        const corner_motion *motion = &loaded->motions[other];
        const double sign = other == 0 ? -1 : 1;
        for (size_t j = 0; j < motion->count; j++) {
            const double *lever = motion->levers[j];
            const double growth =
                shape_at(other, point) * (weight * lever[KV_R] + gradient * radius * lever[KV_Z]);
            const double change[2] = {growth * span[KV_Z] + weight * radius * sign * lever[KV_Z],
                                      -growth * span[KV_R] - weight * radius * sign * lever[KV_R]};
            add_to_unknowns(&loaded->motions[end], change, &derivative[motion->unknowns[j]], order);
        }
    }
}

static void apply_pressure(const solid *element, const kv_load *load, const double *unknowns,
                           double *force, double *derivative) {
    const edge loaded = loaded_edge(element, load, unknowns);
    double span[2];
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        span[axis] = (loaded.positions[1][axis] - loaded.positions[0][axis]) +
                     (loaded.motions[1].displacement[axis] - loaded.motions[0].displacement[axis]);
    }
    for (size_t point = 0; point < GAUSS_POINTS; point++) {
        double radius = 0;
        double height = 0;
        for (size_t end = 0; end < 2; end++) {
            radius += shape_at(end, point) *
                      (loaded.positions[end][KV_R] + loaded.motions[end].displacement[KV_R]);
            height += shape_at(end, point) *
                      (loaded.positions[end][KV_Z] + loaded.motions[end].displacement[KV_Z]);
        }
        for (size_t end = 0; end < 2; end++) {
            const double weight = KV_PI * kv_pressure_at(load, height) * shape_at(end, point);
            const double push[2] = {weight * radius * span[KV_Z], -weight * radius * span[KV_R]};
            add_to_unknowns(&loaded.motions[end], push, force, 1);
            if (derivative) {
                const double gradient =
                    KV_PI * kv_pressure_gradient(load, height) * shape_at(end, point);
                add_load_stiffness(&loaded, end, point, weight, gradient, radius, span,
                                   element->unknown_count, derivative);
                corner_add_curvature(&loaded.motions[end], push, 1, element->unknown_count,
                                     derivative);
            }
        }
    }
}

static void apply_gravity(const solid *element, const kv_load *load, const double *undeformed,
                          double *force) {
    for (size_t index = 0; index < element->layer_count; index++) {
        const layer_state state = layer_deform(element, index, undeformed);
        for (size_t k = 0; k < 4; k++) {
            double volume = 0;
            for (size_t i = 0; i < GAUSS_POINTS * element->wall.point_count; i++) {
                const site at = {index, 1 + i % GAUSS_POINTS, i / GAUSS_POINTS};
                const double across = (1 + (k / 2 == 0 ? -1 : 1) * site_eta(element, at)) / 2;
                volume += site_volume(element, at) * shape_at(k % 2, at.column - 1) * across;
            }
            const double weight[2] = {0, volume * element->bulk.density * load->vector[KV_Z]};
            add_to_unknowns(&state.corners[k], weight, force, 1);
        }
    }
}

static void apply(const void *data, const kv_load *load, const double *unknowns, double *force,
                  double *derivative) {
    const solid *element = data;
    double undeformed[element->unknown_count];
    memset(undeformed, 0, sizeof undeformed);
    if (load->kind == KV_GRAVITY) {
        apply_gravity(element, load, undeformed, force);
    } else {
        apply_pressure(element, load, load->follower ? unknowns : undeformed, force, derivative);
    }
}

static kv_status accept(const void *data, const kv_load *load, kv_context *context) {
    const solid *element = data;
    return kv_ring_check_load(load, element->cell->part, !isnan(element->bulk.density),
                              !isnan(element->bulk.expansion), context);
}

const kv_element_load solid_load = {accept, apply};

static size_t point_count(const void *element) {
    (void)element;
    return GAUSS_POINTS;
}

static double interpolate(const void *data, size_t point, const char *unknown, double *shape) {
    const solid *element = data;
    const size_t motion = kv_ring_motion_named(unknown);
    double radius = 0;
    for (size_t end = 0; end < 2; end++) {
        radius += shape_at(end, point) * element->spines[end].at.position[KV_R];
        if (motion < KV_RING_MOTIONS) {
            shape[element->spines[end].first + motion] = shape_at(end, point);
        }
    }
    return KV_PI * radius * element->cell->length;
}

const kv_element_interpolation solid_interpolation = {point_count, interpolate};
