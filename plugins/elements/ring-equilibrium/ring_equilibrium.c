/* Kalanta's equilibrium element, as T. Ulitinas, S. Kalanta and J. Atkociunas use it in "Analysis
 * of ultimate limit state of spherical shell", Engineering Structures and Technologies 5 (2013) 69.
 *
 * In shallow theory the arc length is the radius r. The two forces are linear and the two moments
 * quadratic. With w upwards, u along the wall and k the curvature of a dome, the equations are
 *
 *     Nh - (r Ns)' = r load along r        k r (Ns + Nh) - (r Q)' = r load upwards
 *
 * with r Q = (r Ms)' - Mh. They hold on average, by linear weights, and yielding is checked at
 * three points, so the load is no bound. Between elements Ns, Ms and Q are continuous. */
#include <kevalas/numeric.h>
#include <kevalas/ring_form.h>

#include <math.h>
#include <string.h>

static const double deepest_cap = 0.2; /* rise over span */

enum { NS = 0, NH = 2, MS = 4, MH = 7, PARAMETERS = 10 };
enum { WEIGHTS_U = 2 * KV_RING_MOTIONS, WEIGHTS_W = WEIGHTS_U + 2, UNKNOWNS = WEIGHTS_W + 2 };
enum { CHECKS = 3, GAUSS_POINTS = 3, STATIONS = GAUSS_POINTS + 2 };

typedef struct cap {
    double radii[2];
    double curvature; /* positive for a dome */
    double upward;    /* +1 if the normal points up */
    bool at_edge[2];
} cap;

/* What each parameter gives at one place. Moments that stretch the top are positive here. */
typedef struct cut {
    double radius;
    double resultants[KV_RING_RESULTANTS][PARAMETERS];
    double shear[PARAMETERS]; /* times the radius */
    double radial_balance[PARAMETERS];
    double vertical_balance[PARAMETERS];
} cut;

static cut cut_at(const cap *shape, double y) {
    const double length = shape->radii[1] - shape->radii[0];
    const double r = shape->radii[0] + y * length;
    const double linear[2] = {1 - y, y};
    const double bends[3] = {4, -8, 4};
    double values[3];
    double slopes[3];
    kv_lagrange(3, (double[]){0, 0.5, 1}, y, values, slopes);
    cut here = {.radius = r};
    for (size_t i = 0; i < 2; i++) {
        here.resultants[KV_RING_STRETCH][NS + i] = linear[i];
        here.resultants[KV_RING_HOOP_STRETCH][NH + i] = linear[i];
        here.radial_balance[NS + i] = -linear[i] - r * (i == 0 ? -1 : 1) / length;
        here.radial_balance[NH + i] = linear[i];
        here.vertical_balance[NS + i] = shape->curvature * r * linear[i];
        here.vertical_balance[NH + i] = shape->curvature * r * linear[i];
    }
    for (size_t i = 0; i < 3; i++) {
        here.resultants[KV_RING_BEND][MS + i] = values[i];
        here.resultants[KV_RING_HOOP_BEND][MH + i] = values[i];
        here.shear[MS + i] = values[i] + r * slopes[i] / length;
        here.shear[MH + i] = -values[i];
        here.vertical_balance[MS + i] = -2 * slopes[i] / length - r * bends[i] / (length * length);
        here.vertical_balance[MH + i] = slopes[i] / length;
    }
    return here;
}

/* The paper divides the radius equally, where the mesh divides the arc. The angle from the axis is
 * linear along a segment, which gives the radii of the segment's ends. */
static void spread_radii(const kv_meridian_point ends[2], cap *shape) {
    const double sphere = 1 / fabs(shape->curvature);
    const double angles[2] = {asin(shape->radii[0] / sphere), asin(shape->radii[1] / sphere)};
    const double sweep = (angles[1] - angles[0]) / (ends[1].along - ends[0].along);
    const double first = angles[0] - sweep * ends[0].along;
    for (size_t end = 0; end < 2; end++) {
        if (ends[end].along > 0 && ends[end].along < 1 - 1e-12) {
            shape->radii[end] = sphere * ((1 - ends[end].along) * sin(first) +
                                          ends[end].along * sin(first + sweep));
        }
    }
}

static kv_status read_cap(const kv_element_setup *setup, const kv_value *parameters,
                          kv_context *context, cap *shape) {
    const kv_meridian_point ends[2] = {kv_meridian_locate(setup->cell, 0),
                                       kv_meridian_locate(setup->cell, 1)};
    const double upward = copysign(1, ends[0].normal[KV_Z]);
    *shape = (cap){{ends[0].position[KV_R], ends[1].position[KV_R]},
                   upward * (ends[0].curvature + ends[1].curvature) / 2,
                   upward,
                   {false}};
    for (size_t end = 0; end < 2; end++) {
        const double *normal = ends[end].normal;
        const double depth = fabs(normal[KV_R]) / (1 + upward * normal[KV_Z]) / 2;
        const size_t *cells = NULL;
        if (fabs(upward * normal[KV_R] - shape->curvature * shape->radii[end]) > 1e-3) {
            return kv_reject(context, parameters,
                             "'ring-equilibrium' takes only plates and spherical caps about the "
                             "axis, and '%s' is neither; use 'ring-bounds'",
                             setup->cell->part);
        }
        if (!(depth <= deepest_cap * (1 + 1e-9))) {
            return kv_reject(context, parameters,
                             "'ring-equilibrium' uses shallow theory, but the rise of '%s' is more "
                             "than 1/5 of its span; use 'ring-bounds'",
                             setup->cell->part);
        }
        shape->at_edge[end] = kv_mesh_cells_at(setup->mesh, setup->cell->nodes[end], &cells) == 1 &&
                              shape->radii[end] > shape->radii[1 - end];
    }
    if (shape->curvature != 0) {
        spread_radii(ends, shape);
    }
    return KV_OK;
}

static void set_end_forces(const cap *shape, size_t end, double *forces) {
    const cut here = cut_at(shape, (double)end);
    const double outward = shape->radii[end] > shape->radii[1 - end] ? 2 * KV_PI : -2 * KV_PI;
    const double *meridional = here.resultants[KV_RING_STRETCH];
    double *rows = &forces[end * KV_RING_MOTIONS * PARAMETERS];
    kv_add_scaled(PARAMETERS, &rows[KV_RING_UR * PARAMETERS], outward * here.radius, meridional);
    kv_add_scaled(PARAMETERS, &rows[KV_RING_UZ * PARAMETERS], outward, here.shear);
    kv_add_scaled(PARAMETERS, &rows[KV_RING_UZ * PARAMETERS],
                  -outward * shape->curvature * here.radius * here.radius, meridional);
    kv_add_scaled(PARAMETERS, &rows[KV_RING_ROT * PARAMETERS], -outward * here.radius,
                  here.resultants[KV_RING_BEND]);
}

/* A load is resolved across and along the true wall, and acts on the plan area. */
static void set_station(const cap *shape, double y, double weight, const kv_ring_form *ring,
                        kv_form_station *station) {
    const cut here = cut_at(shape, y);
    const double length = 2 * KV_PI * weight * fabs(shape->radii[1] - shape->radii[0]);
    station->at = kv_meridian_locate(ring->wall.cell, y);
    station->area = length * here.radius;
    for (size_t i = 0; i < KV_RING_RESULTANTS; i++) {
        kv_add_scaled(PARAMETERS, &station->field[i * PARAMETERS],
                      i < KV_RING_BEND ? 1 : shape->upward, here.resultants[i]);
    }
    if (here.radius > 0) {
        kv_add_scaled(PARAMETERS, &station->field[KV_RING_SHEAR * PARAMETERS], -1 / here.radius,
                      here.shear);
    }
    for (size_t end = 0; end < 2; end++) {
        const double share = end == 0 ? 1 - y : y;
        kv_add_scaled(PARAMETERS, &ring->forces[(WEIGHTS_U + end) * PARAMETERS], length * share,
                      here.radial_balance);
        kv_add_scaled(PARAMETERS, &ring->forces[(WEIGHTS_W + end) * PARAMETERS], length * share,
                      here.vertical_balance);
        for (size_t axis = KV_R; axis <= KV_Z; axis++) {
            station->shape[axis][WEIGHTS_U + end] =
                -shape->upward * station->at.tangent[axis] * share;
            station->shape[axis][WEIGHTS_W + end] =
                shape->upward * station->at.normal[axis] * share;
        }
    }
}

static void set_checks(const cap *shape, const kv_ring_form *ring) {
    for (size_t row = 0; row < CHECKS * KV_RING_RESULTANTS; row++) {
        const size_t check = row / KV_RING_RESULTANTS;
        const size_t resultant = row % KV_RING_RESULTANTS;
        const double y = (double)check / (CHECKS - 1);
        const double capacity =
            kv_ring_form_capacity(ring, kv_meridian_locate(ring->wall.cell, y).along, resultant);
        const cut here = cut_at(shape, y);
        kv_add_scaled(PARAMETERS, &ring->checks[row * PARAMETERS],
                      (resultant < KV_RING_BEND ? 1 : shape->upward) / capacity,
                      here.resultants[resultant]);
    }
}

static kv_status prepare(const void *parameters, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    cap shape;
    KV_TRY(read_cap(setup, parameters, context, &shape));
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, UNKNOWNS);
    for (size_t end = 0; end < 2; end++) {
        const bool dropped =
            shape.at_edge[end] && strcmp(kv_text(parameters, "edge_equations"), "inner") == 0;
        kv_ring_declare_node(end, shape.radii[end] == 0, &unknowns[end * KV_RING_MOTIONS]);
        unknowns[WEIGHTS_U + end] = (kv_unknown){"u", KV_INTERIOR, KV_TRANSLATION, false, dropped};
        unknowns[WEIGHTS_W + end] = (kv_unknown){"w", KV_INTERIOR, KV_TRANSLATION, false, dropped};
    }
    layout->unknowns = unknowns;
    layout->unknown_count = UNKNOWNS;
    kv_ring_form *ring = NULL;
    KV_TRY(kv_ring_form_open(setup, PARAMETERS, CHECKS, STATIONS, context, layout, &ring));

    double fractions[STATIONS] = {[STATIONS - 1] = 1};
    double weights[STATIONS] = {0};
    kv_gauss_rule(GAUSS_POINTS, &fractions[1], &weights[1]);
    for (size_t s = 0; s < STATIONS; s++) {
        set_station(&shape, fractions[s], weights[s], ring, &ring->stations[s]);
    }
    set_end_forces(&shape, 0, ring->forces);
    set_end_forces(&shape, 1, ring->forces);
    set_checks(&shape, ring);
    return kv_ring_form_finish(ring, context, layout);
}

static void advise_mesh(const void *self, kv_mesh_request *request) {
    (void)self;
    request->refinement = 5;
}

static const kv_element element = {prepare, advise_mesh};
static const kv_element_equilibrium equilibrium = {kv_ring_form_of, false};

KV_PLUGIN(NULL, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &kv_ring_form_force},
          {KV_ELEMENT_LOAD, &kv_ring_form_load},
          {KV_ELEMENT_INTERPOLATION, &kv_ring_form_interpolation},
          {KV_ELEMENT_RECOVERY, &kv_ring_form_recovery}, {KV_ELEMENT_EQUILIBRIUM, &equilibrium},
          {KV_ELEMENT_SAMPLING, &kv_ring_form_sampling});
