/* The element with its hoopwise unknowns: in torsion, with a wall that twists, and for modes.
 *
 * At a node, `twist` turns the normal of the first wall there towards the hoop. Where walls meet
 * at an angle the node also has `drill`, which turns that wall's tangent likewise. Each wall's own
 * twist is a mix of the two, so the joint is rigid. */
#include "shell.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double smooth_joint = 1e-3; /* the sine of a kink too small to need a drill */

enum { POSITION = KV_FIELDS, NORMAL, MODE_QUANTITIES };

static const kv_quantity mode_quantities[MODE_QUANTITIES] = {
    {"ur", NULL, NULL},    {"uz", NULL, NULL},       {"ut", NULL, NULL},    {"rot", NULL, NULL},
    {"twist", NULL, NULL}, {"position", NULL, NULL}, {"normal", NULL, NULL}};

static end_joint joint_at(const kv_element_setup *setup, size_t end) {
    const size_t node = setup->cell->nodes[end];
    const kv_meridian_point own = kv_meridian_locate(setup->cell, (double)end);
    const size_t *cells = NULL;
    kv_mesh_cells_at(setup->mesh, node, &cells);
    const kv_cell *first = kv_mesh_cell(setup->mesh, cells[0]);
    if (own.position[KV_R] == 0 || first == setup->cell) {
        return (end_joint){1, 0};
    }
    const kv_meridian_point reference = kv_meridian_locate(first, first->nodes[0] == node ? 0 : 1);
    end_joint joint = {kv_dot(2, own.normal, reference.normal),
                       kv_dot(2, own.normal, reference.tangent)};
    joint.twist = fabs(joint.twist) < 1e-12 ? 0 : joint.twist;
    return fabs(joint.drill) < smooth_joint ? (end_joint){copysign(1, joint.twist), 0} : joint;
}

void declare_hoopwise(const kv_element_setup *setup, size_t nodes, kv_unknown *unknowns,
                      size_t *count, end_joint joints[2]) {
    for (size_t node = 0; node < nodes; node++) {
        const kv_unknown *radial = &unknowns[unknown_of(node, KV_RING_UR)];
        const bool on_axis =
            radial->shared &&
            kv_mesh_position(setup->mesh, setup->cell->nodes[radial->node])[KV_R] == 0;
        unknowns[(*count)++] =
            (kv_unknown){"ut", radial->node, KV_TRANSLATION, radial->shared, on_axis};
        unknowns[(*count)++] =
            (kv_unknown){"twist", radial->node, KV_ROTATION, radial->shared, on_axis};
    }
    for (size_t end = 0; end < 2; end++) {
        joints[end] = joint_at(setup, end);
        if (joints[end].drill != 0) {
            unknowns[(*count)++] = (kv_unknown){"drill", end, KV_ROTATION, true, false};
        }
    }
}

/* The summands of one station, as they are listed. */
typedef struct listing {
    const shell *element;
    const kv_ring_station *station;
    kv_summand *summands;
    size_t count;
} listing;

static void list_unknown(listing *list, size_t unknown, size_t node, size_t field, double share) {
    const double value = share * shape_value(list->station, node);
    const double radius = list->station->at.position[KV_R];
    list->summands[list->count++] = (kv_summand){unknown, field, 0, value};
    list->summands[list->count++] =
        (kv_summand){unknown, KV_SLOPE_ALONG + field, 0, share * shape_slope(list->station, node)};
    if (list->element->is_mode && radius > 0) {
        list->summands[list->count++] =
            (kv_summand){unknown, KV_SLOPE_ROUND + field, 1, value / radius};
    }
}

/* A point on the axis moves sideways in a mode with one wave. Its hoopwise field is then the
 * derivative of the other by the angle, and its own derivative is minus the other. */
static void list_tied(listing *list, size_t unknown, size_t node, size_t field, double share) {
    const size_t first = list->count;
    list_unknown(list, unknown, node, field, share);
    for (kv_summand *next = &list->summands[first]; next < &list->summands[list->count]; next++) {
        next->value = next->order == 0 ? next->value : -next->value;
        next->order = 1 - next->order;
    }
}

static void list_station(listing *list, const end_joint joints[2]) {
    static const size_t fields[KV_RING_MOTIONS] = {KV_FIELD_UR, KV_FIELD_UZ, KV_FIELD_ROT};
    const kv_ring *ring = &list->element->ring;
    const size_t last = node_count(ring) - 1;
    for (size_t node = 0; node <= last; node++) {
        const double share = node == 0 || node == last ? joints[node > 0].twist : 1;
        for (size_t motion = 0; motion < KV_RING_MOTIONS; motion++) {
            list_unknown(list, unknown_of(node, motion), node, fields[motion], 1);
        }
        list_unknown(list, hoop_unknown_of(ring, node), node, KV_FIELD_UT, 1);
        list_unknown(list, hoop_unknown_of(ring, node) + 1, node, KV_FIELD_TWIST, share);
    }
    size_t drill = hoop_unknown_of(ring, last + 1);
    for (size_t end = 0; end < 2; end++) {
        const size_t node = end * last;
        const kv_meridian_point *at = &ring->stations[end * (ring->station_count - 1)].at;
        if (joints[end].drill != 0) {
            list_unknown(list, drill++, node, KV_FIELD_TWIST, joints[end].drill);
        }
        if (list->element->is_mode && at->position[KV_R] == 0) {
            list_tied(list, unknown_of(node, KV_RING_UR), node, KV_FIELD_UT, 1);
            list_tied(list, unknown_of(node, KV_RING_ROT), node, KV_FIELD_TWIST, at->tangent[KV_R]);
        }
    }
}

void open_surface(shell *element, const end_joint joints[2], kv_context *context) {
    const kv_ring *ring = &element->ring;
    const size_t room = 3 * (ring->unknown_count + 4);
    kv_surface_point *points = KV_ARRAY(context, kv_surface_point, ring->station_count);
    kv_summand *summands = KV_ARRAY(context, kv_summand, ring->station_count * room);
    for (size_t s = 0; s < ring->station_count; s++) {
        const kv_ring_station *station = &ring->stations[s];
        listing list = {element, station, &summands[s * room], 0};
        list_station(&list, joints);
        points[s] = (kv_surface_point){station->at, station->area, list.count, list.summands};
    }
    element->surface = (kv_surface){ring->wall, ring->unknown_count, ring->station_count, points,
                                    ring->large_displacements ? spatial_strains : NULL};
}

void open_mode(shell *element, kv_element_layout *layout, kv_context *context) {
    const size_t count = layout->unknown_count;
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, count);
    size_t *only_waves = KV_ARRAY(context, size_t, count);
    memcpy(unknowns, layout->unknowns, count * sizeof *unknowns);
    memset(only_waves, -1, count * sizeof *only_waves);
    for (size_t end = 0; end < 2; end++) {
        const size_t *at_end = element->ring.end_unknowns[end];
        const bool on_axis = unknowns[at_end[KV_RING_UR]].held;
        for (size_t motion = 0; on_axis && motion < KV_RING_MOTIONS; motion++) {
            unknowns[at_end[motion]].held = false;
            only_waves[at_end[motion]] = motion == KV_RING_UZ ? 0 : 1;
        }
    }
    layout->unknowns = unknowns;
    layout->only_waves = only_waves;
    layout->wave_terms = 3;
    layout->quantity_count = MODE_QUANTITIES;
    layout->quantities = mode_quantities;
}

void recover_mode(const shell *element, const double *unknowns, double *values) {
    for (size_t s = 0; s < element->surface.point_count; s++, values += MODE_QUANTITIES) {
        const kv_surface_point *point = &element->surface.points[s];
        for (size_t i = 0; i < point->summand_count; i++) {
            /* The derivative of a cosine is minus the sine. */
            const kv_summand *next = &point->summands[i];
            if (next->variable < KV_FIELDS) {
                values[next->variable] +=
                    (next->order == 0 ? next->value : -next->value) * unknowns[next->unknown];
            }
        }
        values[POSITION] = point->at.along;
        values[NORMAL] = kv_dot(2, values, point->at.normal);
    }
}

/* The end force works on the slope of the displacement through the stretch and the shear. */
static kv_ring_end resolve_end(const shell *element, size_t end, const double *unknowns,
                               const double *end_forces) {
    const kv_ring *ring = &element->ring;
    const size_t node = end * (node_count(ring) - 1);
    const double sign = end == 0 ? -1 : 1;
    const double force[3] = {sign * end_forces[unknown_of(node, KV_RING_UR)],
                             sign * end_forces[unknown_of(node, KV_RING_UZ)],
                             sign * end_forces[hoop_unknown_of(ring, node)]};
    kv_surface_strains strains;
    kv_surface_strain(&element->surface, end * (ring->station_count - 1), unknowns, &strains);
    const double *stretching = &strains.gradient[KV_STRETCH_1][KV_SLOPE_ALONG];
    const double *director = &strains.gradient[KV_SHEAR_13][KV_SLOPE_ALONG];
    return (kv_ring_end){kv_dot(3, force, stretching) / kv_dot(3, stretching, stretching),
                         kv_dot(3, force, director),
                         sign * end_forces[unknown_of(node, KV_RING_ROT)]};
}

kv_status recover_twisted(const shell *element, const kv_element_state *state,
                          const double *end_forces, double *values, kv_context *context) {
    const kv_ring *ring = &element->ring;
    const size_t last = ring->station_count - 1;
    double strains[HIGHEST_ORDER + 2][KV_WALL_STRAINS] = {{0}};
    for (size_t s = 1; s < last; s++) {
        kv_surface_strains at;
        kv_surface_strain(&element->surface, s, state->unknowns, &at);
        memcpy(strains[s], at.value, sizeof at.value);
    }
    kv_ring_end ends[2] = {{0}};
    for (size_t end = 0; end < 2; end++) {
        const kv_ring_station *station = &ring->stations[end * last];
        double factors[HIGHEST_ORDER];
        extrapolate_to(ring, station, factors);
        for (size_t s = 1; s < last; s++) {
            kv_add_scaled(KV_WALL_STRAINS, strains[end * last], factors[s - 1], strains[s]);
        }
        if (station->at.position[KV_R] > 0) {
            ends[end] = resolve_end(element, end, state->unknowns, end_forces);
        }
    }
    return kv_ring_report(ring, state, (const double *)strains, ends, values, context);
}
