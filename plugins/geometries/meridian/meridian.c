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
    /* At a joint of the curve or a step of the section, a cell must see its own side. */
    bool at_joint[2];
    double along_limits[2];
} curved_cell;

static kv_meridian_point locate(const kv_meridian_cell *base, double fraction) {
    const curved_cell *cell = (const curved_cell *)base;
    const double length = fraction * (cell->distances[1] - cell->distances[0]);
    const double parameter = fraction == 1 ? cell->parameters[1]
                                           : curve_advance(cell->shape, cell->parameters[0],
                                                           cell->parameters[1], length);
    const size_t end = fraction > 0.5;
    kv_meridian_point at = fraction == (double)end && cell->at_joint[end]
                               ? curve_point_beside(cell->shape, parameter, 1 - end)
                               : curve_point(cell->shape, parameter);
    at.along =
        fmin(fmax((cell->distances[0] + length) / cell->shape->length, cell->along_limits[0]),
             cell->along_limits[1]);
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
    kv_value *groups;    /* the numbers of the places that several parts share */
    division *divisions; /* by segment, as the next */
    curved_cell **cells;
} mesher;

static void place_point(kv_mesh *mesh, const char *name, size_t node, double radius) {
    const size_t place = kv_mesh_add_place(mesh, name, radius > 0 ? PER_LENGTH : AT_A_POINT);
    kv_mesh_place_node(mesh, place, node, radius > 0 ? 2 * KV_PI * radius : 1);
}

/* Nodes are made in the order in which the segments pass them. */
static size_t node_of_point(const mesher *mesher, size_t number) {
    if (mesher->point_nodes[number] == KV_NONE) {
        const point *joint = &mesher->outline->points[number];
        const size_t node = add_node(mesher->mesh, joint->position);
        mesher->point_nodes[number] = node;
        place_point(mesher->mesh, joint->name, node, joint->position[KV_R]);
        if (joint->alias) {
            place_point(mesher->mesh, joint->alias, node, joint->position[KV_R]);
        }
    }
    return mesher->point_nodes[number];
}

static size_t place_of_group(const mesher *mesher, const char *name, int dimension) {
    if (!kv_get(mesher->groups, name)) {
        kv_put_number(mesher->groups, name,
                      (double)kv_mesh_add_place(mesher->mesh, name, dimension), NULL);
    }
    return kv_integer(mesher->groups, name);
}

static curved_cell *lay_cells(const curve *shape, const division *division, kv_context *context) {
    curved_cell *cells = KV_ARRAY(context, curved_cell, division->count);
    const stop *ends = division->stops.stops;
    for (size_t i = 0; i < division->count; i++) {
        if (i == ends[1].cells_before) {
            ends++;
        }
        const double *distances = &division->distances[i];
        cells[i] = (curved_cell){.base = {locate},
                                 .shape = shape,
                                 .parameters = {i == 0 ? 0 : cells[i - 1].parameters[1],
                                                curve_parameter(shape, distances[1])},
                                 .distances = {distances[0], distances[1]},
                                 .at_joint = {ends[0].is_joint && i == ends[0].cells_before,
                                              ends[1].is_joint && i + 1 == ends[1].cells_before},
                                 .along_limits = {ends[0].is_step ? ends[0].sides[1] : 0,
                                                  ends[1].is_step ? ends[1].sides[0] : 1}};
    }
    return cells;
}

static void mesh_segment(const mesher *mesher, size_t number) {
    const segment *piece = &mesher->outline->segments[number];
    const size_t count = mesher->divisions[number].count;
    size_t places[KV_LENGTH(piece->groups) + 1];
    size_t place_count = 0;
    for (; place_count < KV_LENGTH(piece->groups) && piece->groups[place_count]; place_count++) {
        places[place_count] = place_of_group(mesher, piece->groups[place_count], PER_AREA);
    }
    places[place_count++] = kv_mesh_add_place(mesher->mesh, piece->name, PER_AREA);
    curved_cell *cells = lay_cells(&piece->shape, &mesher->divisions[number], mesher->context);
    mesher->cells[number] = cells;
    for (curved_cell *cell = cells; cell < &cells[count]; cell++) {
        cell->nodes[0] = cell == cells ? node_of_point(mesher, piece->ends[0]) : cell[-1].nodes[1];
        cell->nodes[1] =
            cell + 1 == &cells[count]
                ? node_of_point(mesher, piece->ends[1])
                : add_node(mesher->mesh, curve_point(&piece->shape, cell->parameters[1]).position);
        const size_t added = kv_mesh_add_cell(
            mesher->mesh, &(kv_cell){.size = sizeof(kv_cell),
                                     .shape = KV_SHAPE_MERIDIAN,
                                     .topology = KV_LINE,
                                     .part = piece->name,
                                     .node_count = 2,
                                     .nodes = cell->nodes,
                                     .section = piece->section,
                                     .length = cell->distances[1] - cell->distances[0],
                                     .span = {cell->distances[0] / piece->shape.length,
                                              cell->distances[1] / piece->shape.length},
                                     .detail = &cell->base,
                                     .where = piece->where});
        for (size_t i = 0; i < place_count; i++) {
            kv_mesh_place_cell(mesher->mesh, places[i], added);
        }
    }
}

static const size_t *node_of_ring(const mesher *mesher, const stiffener *ring) {
    if (ring->point != KV_NONE) {
        return &mesher->point_nodes[ring->point];
    }
    const curved_cell *cells = mesher->cells[ring->segment];
    const size_t before = stops_nearest(&mesher->divisions[ring->segment].stops,
                                        curve_distance(cells->shape, ring->parameter))
                              ->cells_before;
    return before == 0 ? &cells->nodes[0] : &cells[before - 1].nodes[1];
}

static void mesh_ring(const mesher *mesher, const stiffener *ring) {
    const size_t number =
        kv_mesh_add_cell(mesher->mesh, &(kv_cell){.size = sizeof(kv_cell),
                                                  .shape = KV_SHAPE_MERIDIAN_POINT,
                                                  .topology = KV_POINT,
                                                  .part = ring->name,
                                                  .node_count = 1,
                                                  .nodes = node_of_ring(mesher, ring),
                                                  .section = ring->section});
    if (ring->family) {
        kv_mesh_place_cell(mesher->mesh, place_of_group(mesher, ring->family, PER_LENGTH), number);
    }
    kv_mesh_place_cell(mesher->mesh, kv_mesh_add_place(mesher->mesh, ring->name, PER_LENGTH),
                       number);
}

static kv_status divide_all(const mesher *mesher) {
    size_t total = 0;
    for (size_t i = 0; i < mesher->outline->segment_count; i++) {
        const segment *piece = &mesher->outline->segments[i];
        segment_warn_if_thick(mesher->outline, piece, mesher->request->least_slenderness,
                              mesher->context);
        mesher->divisions[i] =
            spacing_divide(mesher->outline, piece, mesher->request, mesher->context);
        total += mesher->divisions[i].count;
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
    const outline *outline = self;
    KV_TRY(request->distortion ? outline_distort(self, request, context, &outline) : KV_OK);
    const mesher mesher = {.outline = outline,
                           .request = request,
                           .mesh = mesh,
                           .context = context,
                           .point_nodes = KV_ARRAY(context, size_t, outline->point_count),
                           .groups = kv_map_create(context),
                           .divisions = KV_ARRAY(context, division, outline->segment_count),
                           .cells = KV_ARRAY(context, curved_cell *, outline->segment_count)};
    for (size_t i = 0; i < outline->point_count; i++) {
        mesher.point_nodes[i] = KV_NONE;
    }
    KV_TRY(divide_all(&mesher));
    for (size_t i = 0; i < outline->segment_count; i++) {
        mesh_segment(&mesher, i);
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
