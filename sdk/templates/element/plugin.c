/* A shear-deformable ring element with two nodes, after Zienkiewicz, Bauer, Morgan and Onate
 * (1977).
 *
 * ur, uz and rot vary linearly, and one Gauss point keeps it free of locking. The section turns
 * its strains into forces, so it works with every wall and material, plastic ones too. */
#include <kevalas/numeric.h>
#include <kevalas/ring.h>

enum { PER_NODE = 3, UNKNOWNS = 2 * PER_NODE, GAUSS_POINTS = 1 };

/* Name, node, kind, whether the neighbours share it, whether it is held at zero. */
static const kv_unknown unknowns[UNKNOWNS] = {
    {"ur", 0, KV_TRANSLATION, true, false}, {"uz", 0, KV_TRANSLATION, true, false},
    {"rot", 0, KV_ROTATION, true, false},   {"ur", 1, KV_TRANSLATION, true, false},
    {"uz", 1, KV_TRANSLATION, true, false}, {"rot", 1, KV_ROTATION, true, false},
};

/* What one node's unknowns add to the displacements and the strains at a station. */
static void describe_node(const kv_ring_station *station, size_t node, double length) {
    const double value = node == 0 ? 1 - station->fraction : station->fraction;
    const double slope = (node == 0 ? -1 : 1) / length;
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        const size_t translation = PER_NODE * node + axis;
        station->shape[axis][translation] = value;
        station->gradient[KV_RING_STRETCH][translation] = slope * station->at.tangent[axis];
        station->gradient[KV_RING_SHEAR][translation] = slope * station->at.normal[axis];
    }
    const size_t rotation = PER_NODE * node + KV_RING_ROT;
    station->shape[KV_RING_ROT][rotation] = value;
    station->gradient[KV_RING_BEND][rotation] = slope;
    station->gradient[KV_RING_SHEAR][rotation] = value;
}

static kv_status prepare(const void *parameters, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    (void)parameters;
    layout->unknown_count = UNKNOWNS;
    layout->unknowns = unknowns;
    kv_ring *ring = NULL;
    KV_TRY(kv_ring_open(setup, GAUSS_POINTS, context, layout, &ring));
    ring->shears = true;
    for (size_t s = 0; s < ring->station_count; s++) {
        describe_node(&ring->stations[s], 0, setup->cell->length);
        describe_node(&ring->stations[s], 1, setup->cell->length);
        kv_ring_set_hoop_strains(ring, &ring->stations[s]);
    }
    return KV_OK;
}

static void advise_mesh(const void *parameters, kv_mesh_request *request) {
    request->refinement = kv_number(parameters, "refinement");
}

/* With B the gradient of the strains: force = B'N, and tangent = B'DB. */
static kv_status respond(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    const kv_ring *ring = element;
    const size_t gauss_point = 1; /* stations 0 and 2 are the ends */
    double *const *gradient = ring->stations[gauss_point].gradient;
    double strain[KV_RING_STRAINS];
    for (size_t k = 0; k < KV_RING_STRAINS; k++) {
        strain[k] = kv_dot(UNKNOWNS, gradient[k], state->unknowns);
    }
    kv_ring_forces wall;
    KV_TRY(kv_ring_section_forces(ring, gauss_point, state, strain, context, &wall));

    for (size_t k = 0; k < KV_RING_STRAINS; k++) {
        kv_add_scaled(UNKNOWNS, response->force, wall.force[k], gradient[k]);
        if (response->force_rate) {
            kv_add_scaled(UNKNOWNS, response->force_rate, wall.rate[k], gradient[k]);
        }
        for (size_t i = 0; response->tangent && i < UNKNOWNS; i++) {
            for (size_t m = 0; m < KV_RING_STRAINS; m++) {
                kv_add_scaled(UNKNOWNS, &response->tangent[i * UNKNOWNS],
                              gradient[k][i] * wall.tangent[k][m], gradient[m]);
            }
        }
    }
    return KV_OK;
}

static const kv_element element = {prepare, advise_mesh};
static const kv_element_force force = {respond};

/* Loads and results follow from the shapes and gradients, so the SDK's tables serve for those. */
KV_PLUGIN(NULL, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &force},
          {KV_ELEMENT_LOAD, &kv_ring_load}, {KV_ELEMENT_INTERPOLATION, &kv_ring_interpolation},
          {KV_ELEMENT_RECOVERY, &kv_ring_recovery});
