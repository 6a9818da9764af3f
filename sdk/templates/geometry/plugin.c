/* A circular arch in the plane, as a polygon of straight cells.
 *
 *            crown
 *         .-'     '-.  arch      y
 *        /           \           |
 *      left         right        +-- x, from the middle of the span
 *
 * A geometry gives nodes, cells and named places. Its cells have the shape of a frame's members, so
 * every beam element and every analysis of frames works on them. */
#include <kevalas/geometry.h>
#include <kevalas/member.h>

#include <math.h>
#include <string.h>

/* What the loads on a place are given per. */
enum { AT_A_POINT, PER_LENGTH };

typedef struct arch {
    double span;
    double rise;
    double radius;
    double half_angle;
    size_t cell_count;
    const kv_instance *section;
} arch;

/* The manifest has checked each parameter alone; what it cannot express is checked here. */
static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    arch *arch = KV_NEW(context, struct arch);
    arch->span = kv_number(parameters, "span");
    arch->rise = kv_number(parameters, "rise");
    arch->radius = arch->span * arch->span / (8 * arch->rise) + arch->rise / 2;
    arch->half_angle = 2 * atan(2 * arch->rise / arch->span);
    arch->cell_count = kv_integer(parameters, "elements");
    arch->section = kv_as_instance(kv_get(parameters, "section"));
    if (arch->cell_count % 2 != 0) {
        return kv_reject(context, kv_get(parameters, "elements"),
                         "this must be even, so that the crown has a node");
    }
    *self = arch;
    return KV_OK;
}

/* Change this for another curve. The fraction runs from 0 at the left to 1 at the right. */
static size_t add_node(const arch *arch, double fraction, kv_mesh *mesh) {
    const double angle = (2 * fraction - 1) * arch->half_angle;
    const double position[3] = {arch->radius * sin(angle),
                                arch->rise - arch->radius * (1 - cos(angle))};
    return kv_mesh_add_node(mesh, position);
}

static const char *point_name(const arch *arch, size_t node) {
    if (node == 0 || node == arch->cell_count) {
        return node == 0 ? "left" : "right";
    }
    return 2 * node == arch->cell_count ? "crown" : NULL;
}

/* The mesh keeps the cell's pointers, so they point into the context's memory. */
static size_t add_cell(const arch *arch, size_t index, const size_t *nodes, kv_mesh *mesh,
                       kv_context *context) {
    const double count = (double)arch->cell_count;
    const double *start = kv_mesh_position(mesh, nodes[index]);
    const double *end = kv_mesh_position(mesh, nodes[index + 1]);
    kv_member_cell *detail = KV_NEW(context, kv_member_cell);
    detail->points[0] = point_name(arch, index);
    detail->points[1] = point_name(arch, index + 1);
    const kv_cell cell = {.size = sizeof cell,
                          .shape = KV_SHAPE_MEMBER,
                          .topology = KV_LINE,
                          .part = "arch",
                          .node_count = 2,
                          .nodes = &nodes[index],
                          .section = arch->section,
                          .length = hypot(end[0] - start[0], end[1] - start[1]),
                          .span = {(double)index / count, (double)(index + 1) / count},
                          .detail = detail};
    return kv_mesh_add_cell(mesh, &cell);
}

/* It is called for each analysis. The request says what that must resolve; this mesh is fixed. */
static kv_status make_mesh(const void *self, const kv_mesh_request *request, kv_mesh *mesh,
                           kv_context *context) {
    const arch *arch = self;
    if (request->distortion) {
        return kv_reject(context, NULL, "this arch cannot take a mode as its imperfection");
    }
    size_t *nodes = KV_ARRAY(context, size_t, arch->cell_count + 1);
    for (size_t i = 0; i <= arch->cell_count; i++) {
        nodes[i] = add_node(arch, (double)i / (double)arch->cell_count, mesh);
        const char *name = point_name(arch, i);
        if (name) {
            kv_mesh_place_node(mesh, kv_mesh_add_place(mesh, name, AT_A_POINT), nodes[i], 1);
        }
    }
    const size_t place = kv_mesh_add_place(mesh, "arch", PER_LENGTH);
    for (size_t i = 0; i < arch->cell_count; i++) {
        kv_mesh_place_cell(mesh, place, add_cell(arch, i, nodes, mesh, context));
    }
    return KV_OK;
}

static double extent(const void *self) {
    const arch *arch = self;
    return fmax(arch->span, arch->rise);
}

/* The names by which a model gives supports and loads. They must be those of the elements. */
static const char *const coordinates[] = {"x", "y", NULL};
static const char *const translations[] = {"ux", "uy", NULL};
static const char *const rotations[] = {"rot", NULL};

/* With these the host can say which motion the supports leave free. */
static const kv_rigid_motion rigid_motions[] = {
    {"a shift along x", 0}, {"a shift along y", 0}, {"a turn", 0}};

static double rigid_motion(const void *self, size_t motion, const char *unknown,
                           const double position[3]) {
    (void)self;
    const char *const unknowns[] = {"ux", "uy", "rot"};
    const double values[][3] = {{1, 0, 0}, {0, 1, 0}, {-position[1], position[0], 1}};
    for (size_t i = 0; i < KV_LENGTH(unknowns); i++) {
        if (strcmp(unknown, unknowns[i]) == 0) {
            return values[motion][i];
        }
    }
    return NAN;
}

static const kv_geometry_names names = {.shape = KV_SHAPE_MEMBER,
                                        .coordinates = coordinates,
                                        .translations = translations,
                                        .rotations = rotations};

static const kv_geometry geometry = {.names = &names,
                                     .mesh = make_mesh,
                                     .extent = extent,
                                     .rigid_motion_count = KV_LENGTH(rigid_motions),
                                     .rigid_motions = rigid_motions,
                                     .rigid_motion = rigid_motion};

KV_PLUGIN(create, {KV_GEOMETRY, &geometry});
