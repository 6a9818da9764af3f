/* The operations that the beam does alone. */
#include "nonuniform.h"

static const void *beam_of(const void *element) {
    return ((const nonuniform *)element)->beam.element;
}

static kv_status respond(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    return kv_beam_force.respond(beam_of(element), state, response, context);
}

const kv_element_force nonuniform_force = {respond};

static kv_status accept(const void *element, const kv_load *load, kv_context *context) {
    return kv_beam_load.accept(beam_of(element), load, context);
}

static void apply(const void *element, const kv_load *load, const double *unknowns, double *force,
                  double *derivative) {
    kv_beam_load.apply(beam_of(element), load, unknowns, force, derivative);
}

const kv_element_load nonuniform_load = {accept, apply};

static size_t point_count(const void *element) {
    return kv_beam_interpolation.point_count(beam_of(element));
}

static double interpolate(const void *element, size_t point, const char *unknown, double *shape) {
    return kv_beam_interpolation.interpolate(beam_of(element), point, unknown, shape);
}

const kv_element_interpolation nonuniform_interpolation = {point_count, interpolate};

static void weigh(const void *element, size_t point, double *weights) {
    kv_beam_sampling.weigh(beam_of(element), point, weights);
}

const kv_element_sampling nonuniform_sampling = {.weigh = weigh};

static kv_status linearise(const void *element, const kv_base_state *base, unsigned parts,
                           double *terms, kv_context *context) {
    return kv_beam_stability.linearise(beam_of(element), base, parts, terms, context);
}

static kv_status survey(const void *element, const kv_base_state *base, bool thorough,
                        kv_survey *found, kv_context *context) {
    return kv_beam_stability.survey(beam_of(element), base, thorough, found, context);
}

const kv_element_stability nonuniform_stability = {linearise, survey};

static kv_status inspect(const void *element, const kv_element_state *state, const double *motion,
                         kv_hinge_site *sites, kv_context *context) {
    return kv_beam_hinges.inspect(beam_of(element), state, motion, sites, context);
}

static void activate(const void *element, size_t site, bool active, double *history) {
    kv_beam_hinges.activate(beam_of(element), site, active, history);
}

static kv_status describe(const void *element, const kv_element_state *state, kv_beam_piece *piece,
                          kv_context *context) {
    return kv_beam_hinges.describe(beam_of(element), state, piece, context);
}

static kv_status impose(const void *element, const kv_element_state *state,
                        const double forces[KV_BEAM_FORCES], double *history,
                        double plastic[KV_BEAM_FORCES], kv_context *context) {
    return kv_beam_hinges.impose(beam_of(element), state, forces, history, plastic, context);
}

static void note_kink(const void *element, double position, double rotation, double *history) {
    kv_beam_hinges.note_kink(beam_of(element), position, rotation, history);
}

const kv_element_hinges nonuniform_hinges = {inspect, activate, describe, impose, note_kink};
