/* The geometry of a shell of revolution: nodes, cells and places from the outline. */
#include "distortion.h"
#include "input_checks.h"
#include "spacing.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { AT_A_POINT, PER_LENGTH, PER_AREA };

typedef struct curved_cell {
    kv_meridian_cell base;
    const curve *shape;
    double parameters[2];
    double distances[2]; /* along the segment */
    size_t nodes[2];
} curved_cell;

static kv_meridian_point locate(const kv_meridian_cell *base, double fraction) {
    const curved_cell *cell = (const curved_cell *)base;
    const double length = fraction * (cell->distances[1] - cell->distances[0]);
    const double parameter = fraction == 1 ? cell->parameters[1]
                                           : curve_advance(cell->shape, cell->parameters[0],
                                                           cell->parameters[1], length);
    kv_meridian_point at = curve_point(cell->shape, parameter);
    at.along = (cell->distances[0] + length) / cell->shape->length;
    return at;
}

static size_t add_node(kv_mesh *mesh, const double position[2]) {
    return kv_mesh_add_node(mesh, (double[3]){position[KV_R], position[KV_Z]});
}

typedef struct mesher {
    const outline *outline;
    const kv_mesh_request *request;
    kv_mesh *mesh;
    kv_context *context;
    size_t *point_nodes; /* KV_NONE until a segment gets there */
    size_t head_place;   /* of the head whose segments are being meshed */
} mesher;

/* Nodes are made in the order in which the segments pass them. */
static size_t node_of_point(const mesher *mesher, size_t number) {
    if (mesher->point_nodes[number] == KV_NONE) {
        const point *joint = &mesher->outline->points[number];
        const double radius = joint->position[KV_R];
        mesher->point_nodes[number] = add_node(mesher->mesh, joint->position);
        const size_t place =
            kv_mesh_add_place(mesher->mesh, joint->name, radius > 0 ? PER_LENGTH : AT_A_POINT);
        kv_mesh_place_node(mesher->mesh, place, mesher->point_nodes[number],
                           radius > 0 ? 2 * KV_PI * radius : 1);
    }
    return mesher->point_nodes[number];
}

static void mesh_segment(const mesher *mesher, const segment *piece, size_t count,
                         const double *distances) {
    const size_t place = kv_mesh_add_place(mesher->mesh, piece->name, PER_AREA);
    curved_cell *cells = KV_ARRAY(mesher->context, curved_cell, count);
    size_t node = node_of_point(mesher, piece->ends[0]);
    double parameter = 0;
    for (size_t i = 0; i < count; i++) {
        const bool is_last = i + 1 == count;
        const double length = distances[i + 1] - distances[i];
        const double next = is_last ? 1 : curve_advance(&piece->shape, parameter, 1, length);
        const size_t next_node =
            is_last ? node_of_point(mesher, piece->ends[1])
                    : add_node(mesher->mesh, curve_point(&piece->shape, next).position);
        cells[i] = (curved_cell){{locate},
                                 &piece->shape,
                                 {parameter, next},
                                 {distances[i], distances[i + 1]},
                                 {node, next_node}};
        const size_t number = kv_mesh_add_cell(
            mesher->mesh, &(kv_cell){.size = sizeof(kv_cell),
                                     .shape = KV_SHAPE_MERIDIAN,
                                     .topology = KV_LINE,
                                     .part = piece->name,
                                     .node_count = 2,
                                     .nodes = cells[i].nodes,
                                     .section = piece->section,
                                     .length = length,
                                     .span = {distances[i] / piece->shape.length,
                                              distances[i + 1] / piece->shape.length},
                                     .detail = &cells[i].base,
                                     .where = piece->where});
        kv_mesh_place_cell(mesher->mesh, place, number);
        if (piece->head) {
            kv_mesh_place_cell(mesher->mesh, mesher->head_place, number);
        }
        node = next_node;
        parameter = next;
    }
}

static void mesh_ring(const mesher *mesher, const stiffener *ring) {
    const size_t number =
        kv_mesh_add_cell(mesher->mesh, &(kv_cell){.size = sizeof(kv_cell),
                                                  .shape = KV_SHAPE_MERIDIAN_POINT,
                                                  .topology = KV_POINT,
                                                  .part = ring->name,
                                                  .node_count = 1,
                                                  .nodes = &mesher->point_nodes[ring->point],
                                                  .section = ring->section});
    kv_mesh_place_cell(mesher->mesh, kv_mesh_add_place(mesher->mesh, ring->name, PER_LENGTH),
                       number);
}

static kv_status divide_all(const mesher *mesher, size_t *counts, double **distances) {
    size_t total = 0;
    for (size_t i = 0; i < mesher->outline->segment_count; i++) {
        const segment *piece = &mesher->outline->segments[i];
        segment_warn_if_thick(mesher->outline, piece, mesher->request->least_slenderness,
                              mesher->context);
        counts[i] =
            spacing_divide(mesher->outline, piece, mesher->request, mesher->context, &distances[i]);
        total += counts[i];
        if (total > MOST_CELLS) {
            return kv_reject(mesher->context, piece->where,
                             "with this segment there are more than the limit of %d elements; give "
                             "fewer 'elements', or check the wall's thickness",
                             MOST_CELLS);
        }
    }
    return KV_OK;
}

static kv_status make_mesh(const void *self, const kv_mesh_request *request, kv_mesh *mesh,
                           kv_context *context) {
    const outline *outline = request->distortion ? outline_distort(self, request, context) : self;
    mesher mesher = {
        outline, request, mesh, context, KV_ARRAY(context, size_t, outline->point_count), 0};
    for (size_t i = 0; i < outline->point_count; i++) {
        mesher.point_nodes[i] = KV_NONE;
    }
    size_t *counts = KV_ARRAY(context, size_t, outline->segment_count);
    double **distances = KV_ARRAY(context, double *, outline->segment_count);
    KV_TRY(divide_all(&mesher, counts, distances));
    for (size_t i = 0; i < outline->segment_count; i++) {
        const segment *piece = &outline->segments[i];
        if (piece->head && (i == 0 || outline->segments[i - 1].head != piece->head)) {
            mesher.head_place = kv_mesh_add_place(mesh, piece->head, PER_AREA);
        }
        mesh_segment(&mesher, piece, counts[i], distances[i]);
    }
    for (size_t i = 0; i < outline->ring_count; i++) {
        mesh_ring(&mesher, &outline->rings[i]);
    }
    return KV_OK;
}

static double extent_of(const void *self) {
    const outline *outline = self;
    return outline->extent;
}

enum { SHIFT, SPIN, SIDEWAYS, TILT };

static const kv_rigid_motion rigid_motions[] = {{"a shift along the axis", 0},
                                                {"a spin about the axis", 0},
                                                {"a shift across the axis", 1},
                                                {"a tilt", 1}};

/* With one wave, these multiply its cosine, or for the hoopwise unknowns its sine. */
static double rigid_motion(const void *self, size_t motion, const char *unknown,
                           const double position[3]) {
    const outline *outline = self;
    const double radius = position[KV_R];
    const double height = position[KV_Z] - outline->points[0].position[KV_Z];
    static const char *const unknowns[] = {"ur", "uz", "ut", "rot"};
    const double values[][KV_LENGTH(unknowns)] = {[SHIFT] = {0, 1, 0, 0},
                                                  [SPIN] = {0, 0, radius, 0},
                                                  [SIDEWAYS] = {1, 0, -1, 0},
                                                  [TILT] = {-height, radius, height, 1}};
    for (size_t i = 0; i < KV_LENGTH(unknowns); i++) {
        if (strcmp(unknown, unknowns[i]) == 0) {
            return values[motion][i];
        }
    }
    return NAN;
}

static void locate_position(const kv_cell *cell, double fraction, double position[3]) {
    const kv_meridian_point at = kv_meridian_locate(cell, fraction);
    memcpy(position, at.position, sizeof at.position);
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    outline *outline = KV_NEW(context, struct outline);
    *self = outline;
    return outline_read(parameters, context, outline);
}

static const char *const coordinates[] = {"r", "z", NULL};
static const char *const translations[] = {"ur", "uz", "ut", NULL};
static const char *const rotations[] = {"rot", "twist", "drill", NULL};
static const char *const hoopwise[] = {"ut", "twist", "drill", NULL};
static const kv_geometry_names names = {KV_SHAPE_MERIDIAN, coordinates, translations,
                                        rotations,         hoopwise,    false};
static const kv_geometry geometry = {
    &names,        make_mesh,    extent_of,       KV_LENGTH(rigid_motions),
    rigid_motions, rigid_motion, locate_position, NULL};

KV_PLUGIN(create, {KV_GEOMETRY, &geometry});
