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

/* A straight edge that a pressure acts on. */
typedef struct edge {
    double positions[2][2];
    corner_motion motions[2];
    double fractions[2]; /* of the cell, where its ends take their pressure */
} edge;

/* -1 for the inner face, 1 for the outer and 0 for the mid-surface. */
static int loaded_face(const solid *element, const kv_load *load, const wall_end *wall) {
    if (!wall->has_offset && !element->pressure_on_faces) {
        return 0;
    }
    const bool pushes_out = (load->pressure != 0 ? load->pressure : load->unit_weight) > 0;
    return load->face != 0 ? load->face : pushes_out ? -1 : 1;
}

static void set_edge_end(const spine *spine, size_t index, const double *unknowns, bool finite,
                         size_t end, edge *loaded) {
    corner_position(spine, index, loaded->positions[end]);
    loaded->motions[end] = corner_move(spine, index, unknowns, finite);
}

/* The same for a point that is fixed to the node. */
static void set_rigid_end(const spine *own, const double lever[2], const double *unknowns,
                          bool finite, size_t end, edge *loaded) {
    corner tip = {1, KV_NONE, 0, KV_NONE};
    const spine arm = {.wall = own->wall,
                       .reach = {lever[KV_R], lever[KV_Z]},
                       .first = own->first,
                       .corners = &tip};
    set_edge_end(&arm, 0, unknowns, finite, end, loaded);
}

static edge face_edge(const solid *element, int face, const double *unknowns) {
    edge loaded = {.fractions = {0, 1}};
    for (size_t end = 0; end < 2; end++) {
        if (face == 0) {
            set_rigid_end(&element->spines[end], (double[2]){0}, unknowns, element->finite, end,
                          &loaded);
        } else {
            set_edge_end(&element->spines[end], face < 0 ? 0 : element->layer_count, unknowns,
                         element->finite, end, &loaded);
        }
    }
    return loaded;
}

/* Where the loaded faces of a joint are made to meet, from the node: halfway between two that have
 * an offset; on the neighbour's, if it has none and so adds no ledge; and at a branch, at the node.
 */
static void find_meeting(const solid *element, const kv_load *load, const spine *own,
                         double lever[2]) {
    const wall_end *next = &own->next.wall;
    const double share = next->has_offset ? 0.5 : 1; /* at a branch `next` is zeros */
    const double here =
        own->wall.offset + loaded_face(element, load, &own->wall) * own->wall.thickness / 2;
    const double there =
        next->offset + own->next.way * loaded_face(element, load, next) * next->thickness / 2;
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        lever[axis] =
            (1 - share) * here * own->wall.at.normal[axis] + share * there * next->at.normal[axis];
    }
}

/* At a step, a square kink or a branch, the pressure also acts on the ledge between the faces. */
static bool has_ledge(const solid *element, const kv_load *load, const spine *own) {
    const bool is_continued = own->is_shared && loaded_face(element, load, &own->next.wall) != 0;
    return own->wall.has_offset && !own->is_free && !is_continued &&
           own->wall.at.position[KV_R] > 0;
}

static edge ledge_edge(const solid *element, const kv_load *load, const edge *face, size_t end,
                       const double *unknowns) {
    edge ledge = {.fractions = {(double)end, (double)end}};
    memcpy(ledge.positions[1 - end], face->positions[end], sizeof ledge.positions[0]);
    ledge.motions[1 - end] = face->motions[end];
    double lever[2];
    find_meeting(element, load, &element->spines[end], lever);
    set_rigid_end(&element->spines[end], lever, unknowns, element->finite, end, &ledge);
    return ledge;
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

static void press_edge(const solid *element, const kv_load *load, edge loaded, double *force,
                       double *derivative) {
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
        double weights[KV_LINE_SAMPLES];
        kv_line_weights(shape_at(0, point) * loaded.fractions[0] +
                            shape_at(1, point) * loaded.fractions[1],
                        weights);
        const double pressure = kv_pressure_within(load, height, KV_LINE_SAMPLES, weights);
        for (size_t end = 0; end < 2; end++) {
            const double weight = KV_PI * pressure * shape_at(end, point);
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

static void apply_pressure(const solid *element, const kv_load *load, const double *unknowns,
                           double *force, double *derivative) {
    const edge face =
        face_edge(element, loaded_face(element, load, &element->spines[0].wall), unknowns);
    press_edge(element, load, face, force, derivative);
    for (size_t end = 0; end < 2; end++) {
        if (has_ledge(element, load, &element->spines[end])) {
            press_edge(element, load, ledge_edge(element, load, &face, end, unknowns), force,
                       derivative);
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
        radius += shape_at(end, point) * element->spines[end].wall.at.position[KV_R];
        if (motion < KV_RING_MOTIONS) {
            shape[element->spines[end].first + motion] = shape_at(end, point);
        }
    }
    return KV_PI * radius * element->cell->length;
}

const kv_element_interpolation solid_interpolation = {point_count, interpolate};

static void weigh(const void *element, size_t point, double *weights) {
    (void)element;
    kv_line_weights(shape_at(1, point), weights);
}

const kv_element_sampling solid_sampling = {weigh, NULL};
