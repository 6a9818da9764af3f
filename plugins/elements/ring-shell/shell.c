/* The element's unknowns and shape functions, and its strains for small displacements. */
#include "shell.h"

#include <kevalas/numeric.h>

#include <string.h>

/* Times the order, the share of a cubic element's mesh that gives the same accuracy. */
static const double cells_per_order = 1.6;

/* Times the order, the angle of a wave that one element resolves. */
static const double phase_per_order = 0.55;

/* With room for the hoopwise ones. */
static kv_unknown *declare_unknowns(size_t nodes, kv_context *context) {
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, KV_FIELDS * nodes + 2);
    for (size_t node = 0; node < nodes; node++) {
        const bool is_end = node == 0 || node + 1 == nodes;
        const size_t at = is_end ? (size_t)(node > 0) : KV_INTERIOR;
        kv_unknown *first = &unknowns[unknown_of(node, 0)];
        first[KV_RING_UR] = (kv_unknown){"ur", at, KV_TRANSLATION, is_end, false};
        first[KV_RING_UZ] = (kv_unknown){"uz", at, KV_TRANSLATION, is_end, false};
        first[KV_RING_ROT] = (kv_unknown){"rot", at, KV_ROTATION, is_end, false};
    }
    return unknowns;
}

static void describe_station(const kv_ring *ring, const kv_ring_station *station,
                             const double *node_fractions) {
    double values[MOST_NODES];
    double slopes[MOST_NODES];
    kv_lagrange(node_count(ring), node_fractions, station->fraction, values, slopes);
    for (size_t node = 0; node < node_count(ring); node++) {
        const double slope = slopes[node] / ring->wall.cell->length;
        for (size_t axis = KV_R; axis <= KV_Z; axis++) {
            const size_t translation = unknown_of(node, axis);
            station->shape[axis][translation] = values[node];
            station->gradient[KV_RING_STRETCH][translation] = slope * station->at.tangent[axis];
            station->gradient[KV_RING_SHEAR][translation] = slope * station->at.normal[axis];
        }
        const size_t rotation = unknown_of(node, KV_RING_ROT);
        station->shape[KV_RING_ROT][rotation] = values[node];
        station->gradient[KV_RING_BEND][rotation] = slope;
        station->gradient[KV_RING_SHEAR][rotation] = values[node];
    }
}

void extrapolate_to(const kv_ring *ring, const kv_ring_station *station, double *factors) {
    const size_t gauss_count = ring->station_count - 2;
    double fractions[HIGHEST_ORDER];
    for (size_t g = 0; g < gauss_count; g++) {
        fractions[g] = ring->stations[g + 1].fraction;
    }
    kv_lagrange(gauss_count, fractions, station->fraction, factors, NULL);
}

/* Stretch and shear are only sound at the Gauss points; between them they swing. */
static void extrapolate_strain(const kv_ring *ring, const kv_ring_station *end, size_t strain) {
    double factors[HIGHEST_ORDER];
    extrapolate_to(ring, end, factors);
    memset(end->gradient[strain], 0, ring->unknown_count * sizeof(double));
    for (size_t g = 0; g + 2 < ring->station_count; g++) {
        kv_add_scaled(ring->unknown_count, end->gradient[strain], factors[g],
                      ring->stations[g + 1].gradient[strain]);
    }
}

static void describe_stations(shell *element) {
    const kv_ring *ring = &element->ring;
    double node_fractions[MOST_NODES];
    double unused_weights[MOST_NODES];
    kv_lobatto_rule(node_count(ring), node_fractions, unused_weights);
    for (size_t node = 0; ring->large_displacements && node < node_count(ring); node++) {
        element->heights[node] =
            kv_meridian_locate(ring->wall.cell, node_fractions[node]).position[KV_Z];
    }
    for (size_t s = 0; s < ring->station_count; s++) {
        describe_station(ring, &ring->stations[s], node_fractions);
    }
    for (size_t s = 0; s < ring->station_count; s++) {
        if (s == 0 || s + 1 == ring->station_count) {
            extrapolate_strain(ring, &ring->stations[s], KV_RING_STRETCH);
            extrapolate_strain(ring, &ring->stations[s], KV_RING_SHEAR);
        }
        kv_ring_set_hoop_strains(ring, &ring->stations[s]);
    }
}

static kv_status prepare(const void *parameters, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    const size_t order = kv_integer(parameters, "order");
    layout->unknown_count = KV_RING_MOTIONS * (order + 1);
    kv_unknown *unknowns = declare_unknowns(order + 1, context);
    end_joint joints[2];
    if (setup->hoopwise) {
        declare_hoopwise(setup, order + 1, unknowns, &layout->unknown_count, joints);
    }
    layout->unknowns = unknowns;
    kv_ring *ring = NULL;
    KV_TRY(kv_ring_open(setup, order, context, layout, &ring));
    ring->shears = true;

    shell *element = KV_NEW(context, shell);
    element->ring = *ring;
    describe_stations(element);
    layout->element = element;
    if (setup->hoopwise) {
        layout->lacks_hoopwise = false;
        element->is_mode = setup->formulation == KV_MODES;
        open_surface(element, joints, context);
    }
    if (element->is_mode) {
        open_mode(element, layout, context);
    }
    return KV_OK;
}

static void advise_mesh(const void *parameters, kv_mesh_request *request) {
    const double order = kv_number(parameters, "order");
    request->refinement = cells_per_order / order * (order < 4 ? 4 / order : 1);
}

static kv_status accept_load(const void *element, const kv_load *load, kv_context *context) {
    return kv_ring_load.accept(element, load, context);
}

static void apply_load(const void *element, const kv_load *load, const double *unknowns,
                       double *force, double *derivative) {
    if (load->kind == KV_PRESSURE) {
        apply_pressure(element, load, unknowns, force, derivative);
    } else {
        kv_ring_load.apply(element, load, unknowns, force, derivative);
    }
}

static kv_status respond(const void *data, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    const shell *element = data;
    if (has_twist(&element->ring)) {
        return kv_surface_respond(&element->surface, state, response, context);
    }
    if (element->ring.large_displacements) {
        return respond_finite(element, state, response, context);
    }
    return kv_ring_force.respond(element, state, response, context);
}

static size_t point_count(const void *element) {
    return kv_ring_interpolation.point_count(element);
}

static double interpolate(const void *data, size_t point, const char *unknown, double *shape) {
    const shell *element = data;
    const bool is_hoop = strcmp(unknown, "ut") == 0;
    if (has_twist(&element->ring) && (is_hoop || strcmp(unknown, "twist") == 0)) {
        return kv_surface_interpolate(&element->surface, point + 1,
                                      is_hoop ? KV_FIELD_UT : KV_FIELD_TWIST, shape);
    }
    return kv_ring_interpolation.interpolate(element, point, unknown, shape);
}

static kv_status recover(const void *data, const kv_element_state *state, const double *end_forces,
                         double *values, kv_context *context) {
    const shell *element = data;
    if (element->is_mode) {
        recover_mode(element, state->unknowns, values);
        return KV_OK;
    }
    if (has_twist(&element->ring)) {
        return recover_twisted(element, state, end_forces, values, context);
    }
    if (element->ring.large_displacements) {
        return recover_finite(&element->ring, state, end_forces, values, context);
    }
    return kv_ring_recovery.recover(element, state, end_forces, values, context);
}

static kv_status linearise(const void *data, const kv_base_state *base, unsigned parts,
                           double *terms, kv_context *context) {
    const shell *element = data;
    return kv_surface_linearise(&element->surface, base, parts, terms, context);
}

static kv_status survey(const void *data, const kv_base_state *base, bool thorough,
                        kv_survey *found, kv_context *context) {
    const shell *element = data;
    KV_TRY(kv_surface_survey(&element->surface, base, thorough, found, context));
    const double order = (double)(node_count(&element->ring) - 1);
    found->cells /= phase_per_order * order * (order < 4 ? order / 6 : 1);
    return KV_OK;
}

static const kv_element element = {prepare, advise_mesh};
static const kv_element_force force = {respond};
static const kv_element_load load = {accept_load, apply_load};
static const kv_element_interpolation interpolation = {point_count, interpolate};
static const kv_element_recovery recovery = {recover};
static const kv_element_stability stability = {linearise, survey};

KV_PLUGIN(NULL, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &force},
          {KV_ELEMENT_LARGE_FORCE, &force}, {KV_ELEMENT_LOAD, &load},
          {KV_ELEMENT_INTERPOLATION, &interpolation}, {KV_ELEMENT_RECOVERY, &recovery},
          {KV_ELEMENT_STABILITY, &stability}, {KV_ELEMENT_SAMPLING, &kv_ring_sampling});
