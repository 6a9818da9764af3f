/* The thin-shell ring element of Klochkov, Nikolaev and Dzhabrailov, "A finite element analysis of
 * axisymmetric loaded shells of revolution with a branching meridian under elastic-plastic
 * deforming".
 *
 * Displacements are small, normals stay normal, and the meridian is exact. Hermite's cubics
 * interpolate the displacement vector u itself, not its components along the tangent t and the
 * normal n, so a rigid translation strains nothing on any curve. At a node u' = stretch t - rot n.
 *
 * The branch conditions: all walls at a node share ur, uz and rot, and each keeps its own stretch.
 * Here that holds at every node, which also lets the stretch jump at a step or a ring load. */
#include <kevalas/numeric.h>
#include <kevalas/ring.h>

enum { UR, UZ, ROT, STRETCH, PER_NODE, UNKNOWNS = 2 * PER_NODE, GAUSS_POINTS = 4 };

static const kv_unknown unknowns[UNKNOWNS] = {
    {"ur", 0, KV_TRANSLATION, true, false}, {"uz", 0, KV_TRANSLATION, true, false},
    {"rot", 0, KV_ROTATION, true, false},   {"stretch", 0, KV_ROTATION, false, false},
    {"ur", 1, KV_TRANSLATION, true, false}, {"uz", 1, KV_TRANSLATION, true, false},
    {"rot", 1, KV_ROTATION, true, false},   {"stretch", 1, KV_ROTATION, false, false},
};

/* What an unknown does at a station, if it moves the wall by `shape` times `direction`. */
static void set_unknown(const kv_ring_station *station, size_t unknown, kv_cubic shape,
                        const double direction[2]) {
    const kv_ring_motion motion = kv_ring_thin_motion(&station->at, shape, direction);
    station->shape[KV_RING_UR][unknown] = shape.value * direction[KV_R];
    station->shape[KV_RING_UZ][unknown] = shape.value * direction[KV_Z];
    station->shape[KV_RING_ROT][unknown] = motion.rotation;
    station->gradient[KV_RING_STRETCH][unknown] = motion.stretch;
    station->gradient[KV_RING_BEND][unknown] = motion.bend;
}

static void set_node(const kv_ring *ring, const kv_ring_station *station, size_t node) {
    const kv_meridian_point *end = &ring->stations[node * (ring->station_count - 1)].at;
    const kv_cubic position = kv_position_cubic(node, station->fraction, ring->wall.cell->length);
    const kv_cubic slope = kv_slope_cubic(node, station->fraction, ring->wall.cell->length);
    const size_t first = node * PER_NODE;
    set_unknown(station, first + UR, position, (double[]){1, 0});
    set_unknown(station, first + UZ, position, (double[]){0, 1});
    set_unknown(station, first + ROT, slope, (double[]){-end->normal[KV_R], -end->normal[KV_Z]});
    set_unknown(station, first + STRETCH, slope, end->tangent);
}

static kv_status prepare(const void *self, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    (void)self;
    layout->unknown_count = UNKNOWNS;
    layout->unknowns = unknowns;
    kv_ring *ring = NULL;
    KV_TRY(kv_ring_open(setup, GAUSS_POINTS, context, layout, &ring));
    for (size_t s = 0; s < ring->station_count; s++) {
        set_node(ring, &ring->stations[s], 0);
        set_node(ring, &ring->stations[s], 1);
        kv_ring_set_hoop_strains(ring, &ring->stations[s]);
    }
    return KV_OK;
}

/* Its moments are only linear, and a long cell on a thin curved wall is too stiff in bending. */
static void advise_mesh(const void *self, kv_mesh_request *request) {
    (void)self;
    request->refinement = 2;
}

static const kv_element element = {prepare, advise_mesh};

KV_PLUGIN(NULL, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &kv_ring_force},
          {KV_ELEMENT_LOAD, &kv_ring_load}, {KV_ELEMENT_INTERPOLATION, &kv_ring_interpolation},
          {KV_ELEMENT_RECOVERY, &kv_ring_recovery}, {KV_ELEMENT_SAMPLING, &kv_ring_sampling});
