/* The upper bound. The velocity is a cubic vector. At each end only its normal part is tied to the
 * node; the element may slip along the wall and kink against the node, which is a plastic hinge. On
 * the axis a hinge has no length, and costs nothing. */
#include "bounds.h"

#include <kevalas/numeric.h>

enum { SLIP, KINK, STRETCH, OWN_PER_END, UNKNOWNS = NODAL_UNKNOWNS + 2 * OWN_PER_END };

typedef struct velocity_field {
    kv_meridian_point at;
    double velocity[2][UNKNOWNS];
    double rotation[UNKNOWNS];
    double strain[KV_RING_RESULTANTS][UNKNOWNS]; /* times the radius */
} velocity_field;

static size_t own_unknown(size_t end, size_t which) {
    return NODAL_UNKNOWNS + end * OWN_PER_END + which;
}

static void set_unknown(velocity_field *field, size_t unknown, kv_cubic shape,
                        const double direction[2]) {
    const kv_ring_motion motion = kv_ring_thin_motion(&field->at, shape, direction);
    const double radius = field->at.position[KV_R];
    field->velocity[KV_R][unknown] = shape.value * direction[KV_R];
    field->velocity[KV_Z][unknown] = shape.value * direction[KV_Z];
    field->rotation[unknown] = motion.rotation;
    field->strain[KV_RING_STRETCH][unknown] = radius * motion.stretch;
    field->strain[KV_RING_HOOP_STRETCH][unknown] = shape.value * direction[KV_R];
    field->strain[KV_RING_BEND][unknown] = radius * motion.bend;
    field->strain[KV_RING_HOOP_BEND][unknown] = field->at.tangent[KV_R] * motion.rotation;
}

static void find_field(const kv_cell *cell, const kv_meridian_point ends[2], double fraction,
                       velocity_field *field) {
    field->at = kv_meridian_locate(cell, fraction);
    for (size_t end = 0; end < 2; end++) {
        const kv_cubic position = kv_position_cubic(end, fraction, cell->length);
        const kv_cubic slope = kv_slope_cubic(end, fraction, cell->length);
        const double turning[2] = {-ends[end].normal[KV_R], -ends[end].normal[KV_Z]};
        set_unknown(field, end * KV_RING_MOTIONS + KV_RING_UR, position, (double[]){1, 0});
        set_unknown(field, end * KV_RING_MOTIONS + KV_RING_UZ, position, (double[]){0, 1});
        set_unknown(field, end * KV_RING_MOTIONS + KV_RING_ROT, slope, turning);
        set_unknown(field, own_unknown(end, SLIP), position, ends[end].tangent);
        set_unknown(field, own_unknown(end, KINK), slope, turning);
        set_unknown(field, own_unknown(end, STRETCH), slope, ends[end].tangent);
    }
}

/* Each Bernstein polynomial has the same integral. */
static void add_sample(const rules *rules, size_t sample, const velocity_field *field,
                       const kv_ring_form *ring) {
    const size_t count = ring->form.parameter_count;
    const capacity wall = capacity_at(ring, &field->at);
    for (size_t i = 0; i < KV_RING_RESULTANTS; i++) {
        const double weight = 2 * KV_PI * ring->wall.cell->length / SAMPLES * wall.of[i];
        for (size_t unknown = 0; unknown < UNKNOWNS; unknown++) {
            const double strain =
                field->strain[i][unknown] +
                (i < KV_RING_BEND ? wall.offset * field->strain[KV_RING_BEND + i][unknown] : 0);
            for (size_t check = 0; check < SAMPLES; check++) {
                ring->forces[unknown * count + check * KV_RING_RESULTANTS + i] +=
                    weight * rules->bernstein[check][sample] * strain;
            }
        }
    }
}

static void add_hinges(const kv_meridian_point ends[2], const kv_ring_form *ring) {
    const size_t count = ring->form.parameter_count;
    size_t first = SAMPLES * KV_RING_RESULTANTS;
    for (size_t end = 0; end < 2; end++) {
        const double length = (end == 0 ? 2 : -2) * KV_PI * ends[end].position[KV_R];
        if (length != 0) {
            const capacity wall = capacity_at(ring, &ends[end]);
            double *slip = &ring->forces[own_unknown(end, SLIP) * count + first];
            double *kink = &ring->forces[own_unknown(end, KINK) * count + first];
            slip[KV_RING_STRETCH] = length * wall.of[KV_RING_STRETCH];
            kink[KV_RING_STRETCH] = wall.offset * slip[KV_RING_STRETCH];
            kink[KV_RING_BEND] = length * wall.of[KV_RING_BEND];
            first += KV_RING_RESULTANTS;
        }
    }
}

kv_status prepare_kinematic(const rules *rules, const kv_element_setup *setup, kv_context *context,
                            kv_element_layout *layout) {
    kv_unknown *unknowns = declare_nodes(setup, UNKNOWNS, context);
    for (size_t end = 0; end < 2; end++) {
        unknowns[own_unknown(end, SLIP)] = (kv_unknown){"slip", end, KV_TRANSLATION, false, false};
        unknowns[own_unknown(end, KINK)] = (kv_unknown){"kink", end, KV_ROTATION, false, false};
        unknowns[own_unknown(end, STRETCH)] =
            (kv_unknown){"stretch", end, KV_ROTATION, false, false};
    }
    layout->unknowns = unknowns;
    layout->unknown_count = UNKNOWNS;
    const size_t check_count = (size_t)SAMPLES + !is_on_axis(setup, 0) + !is_on_axis(setup, 1);
    kv_ring_form *ring = NULL;
    KV_TRY(kv_ring_form_open(setup, check_count * KV_RING_RESULTANTS, check_count, STATIONS,
                             context, layout, &ring));

    const kv_meridian_point ends[2] = {kv_meridian_locate(setup->cell, 0),
                                       kv_meridian_locate(setup->cell, 1)};
    velocity_field field;
    for (size_t sample = 0; sample < SAMPLES; sample++) {
        find_field(setup->cell, ends, rules->samples[sample], &field);
        add_sample(rules, sample, &field, ring);
    }
    add_hinges(ends, ring);
    for (size_t s = 1; s <= GAUSS_POINTS; s++) {
        find_field(setup->cell, ends, rules->stations[s], &field);
        ring->stations[s].at = field.at;
        ring->stations[s].area =
            2 * KV_PI * field.at.position[KV_R] * rules->weights[s] * setup->cell->length;
        kv_add_scaled(UNKNOWNS, ring->stations[s].shape[KV_R], 1, field.velocity[KV_R]);
        kv_add_scaled(UNKNOWNS, ring->stations[s].shape[KV_Z], 1, field.velocity[KV_Z]);
    }
    return KV_OK;
}

void kinematic_rotation(const kv_cell *cell, double fraction, double *shape) {
    const kv_meridian_point ends[2] = {kv_meridian_locate(cell, 0), kv_meridian_locate(cell, 1)};
    velocity_field field;
    find_field(cell, ends, fraction, &field);
    kv_add_scaled(UNKNOWNS, shape, 1, field.rotation);
}
