#include "bounds.h"

#include <kevalas/numeric.h>

#include <math.h>

static void invert_bernstein(rules *rules) {
    for (size_t k = 0; k < SAMPLES; k++) {
        const double x = (1 - cos(KV_PI * (double)k / (SAMPLES - 1))) / 2;
        double binomial = 1;
        rules->samples[k] = x;
        for (size_t i = 0; i < SAMPLES; i++) {
            rules->bernstein[k][i] =
                binomial * pow(x, (double)i) * pow(1 - x, (double)(SAMPLES - 1 - i));
            binomial *= (double)(SAMPLES - 1 - i) / (double)(i + 1);
        }
    }
    (void)kv_invert(SAMPLES, SAMPLES, &rules->bernstein[0][0]);
}

static void integrate_to(const rules *rules, double limit, double factors[GAUSS_POINTS]) {
    for (size_t g = 1; g <= GAUSS_POINTS; g++) {
        double values[GAUSS_POINTS];
        kv_lagrange(GAUSS_POINTS, &rules->stations[1], limit * rules->stations[g], values, NULL);
        kv_add_scaled(GAUSS_POINTS, factors, limit * rules->weights[g], values);
    }
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    (void)parameters;
    rules *rules = KV_NEW(context, struct rules);
    invert_bernstein(rules);
    kv_gauss_rule(GAUSS_POINTS, &rules->stations[1], &rules->weights[1]);
    rules->stations[STATIONS - 1] = 1;
    for (size_t k = 0; k < SAMPLES; k++) {
        integrate_to(rules, rules->samples[k], rules->to_sample[k]);
    }
    for (size_t s = 0; s < STATIONS; s++) {
        integrate_to(rules, rules->stations[s], rules->to_station[s]);
    }
    *self = rules;
    return KV_OK;
}

bool is_on_axis(const kv_element_setup *setup, size_t end) {
    return kv_mesh_position(setup->mesh, setup->cell->nodes[end])[KV_R] == 0;
}

kv_unknown *declare_nodes(const kv_element_setup *setup, size_t total, kv_context *context) {
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, total);
    for (size_t end = 0; end < 2; end++) {
        kv_ring_declare_node(end, is_on_axis(setup, end), &unknowns[end * KV_RING_MOTIONS]);
    }
    return unknowns;
}

capacity capacity_at(const kv_ring_form *ring, const kv_meridian_point *at) {
    const kv_section_offset *table = kv_offset_of(ring->wall.cell->section);
    capacity result = {.offset = table ? table->offset(ring->wall.self, at->along) : 0};
    double stretches[2];
    kv_meridian_stretches(at, result.offset, stretches);
    for (size_t i = 0; i < KV_RING_RESULTANTS; i++) {
        /* A resultant acts on a cut along the other axis. */
        result.of[i] = kv_ring_form_capacity(ring, at->along, i) * stretches[1 - i % 2];
    }
    return result;
}

static kv_status prepare(const void *self, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    layout->takes_offset = true;
    return (setup->formulation == KV_KINEMATIC ? prepare_kinematic
                                               : prepare_static)(self, setup, context, layout);
}

static void advise_mesh(const void *self, kv_mesh_request *request) {
    (void)self;
    request->refinement = 0.6; /* the analysis refines where it has to */
}

static size_t point_count(const void *element) {
    return kv_ring_form_interpolation.point_count(element);
}

static double interpolate(const void *element, size_t point, const char *unknown, double *shape) {
    const kv_ring_form *ring = element;
    if (kv_ring_motion_named(unknown) == KV_RING_ROT) {
        double fractions[GAUSS_POINTS];
        double weights[GAUSS_POINTS];
        kv_gauss_rule(GAUSS_POINTS, fractions, weights);
        (ring->checks ? static_rotation : kinematic_rotation)(ring->wall.cell, fractions[point],
                                                              shape);
    }
    return kv_ring_form_interpolation.interpolate(element, point, unknown, shape);
}

static const kv_element_interpolation interpolation = {point_count, interpolate};
static const kv_element element = {prepare, advise_mesh};
static const kv_element_equilibrium equilibrium = {kv_ring_form_of, true};

KV_PLUGIN(create, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &kv_ring_form_force},
          {KV_ELEMENT_LOAD, &kv_ring_form_load}, {KV_ELEMENT_INTERPOLATION, &interpolation},
          {KV_ELEMENT_RECOVERY, &kv_ring_form_recovery}, {KV_ELEMENT_EQUILIBRIUM, &equilibrium},
          {KV_ELEMENT_SAMPLING, &kv_ring_form_sampling});
