/* A shell from a mesh file. The file is read once, and every analysis gets the same mesh. */
#include "surface.h"

#include <kevalas/numeric.h>

#include <string.h>

static kv_status read_file(const kv_value *name, raw_mesh *raw) {
    kv_file *file = KV_NEW(raw->context, kv_file);
    KV_TRY(kv_file_read(name, raw->context, file));
    const char *start = file->text + strspn(file->text, " \t\n");
    if (*start == '$') {
        return gmsh_read(file, raw);
    }
    if (!memchr(file->text, '*', file->size) || strstr(file->path, ".geo")) {
        return kv_reject(
            raw->context, name,
            "this is neither a Gmsh mesh (.msh) nor an Abaqus or CalculiX file (.inp)");
    }
    return inp_read(file, name, raw);
}

static kv_status build(const kv_value *parameters, surface *built, kv_context *scratch) {
    raw_mesh raw = {.context = scratch};
    builder with = {.raw = &raw, .built = built, .where = kv_get(parameters, "file")};
    KV_TRY(read_file(with.where, &raw));
    KV_TRY(facets_build(&with));
    KV_TRY(joints_check(&with));
    KV_TRY(groups_build(&with));
    return sections_assign(&with, parameters);
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    surface *built = KV_NEW(context, surface);
    built->context = context;
    *self = built;
    kv_context *scratch = kv_context_open(context);
    const kv_status status = build(parameters, built, scratch);
    kv_context_close(scratch);
    return status;
}

static kv_status make_mesh(const void *self, const kv_mesh_request *request, kv_mesh *mesh,
                           kv_context *context) {
    const surface *of = self;
    if (request->distortion) {
        return kv_fail(context, "a mesh takes no imperfection; put it into the file's nodes");
    }
    for (size_t i = 0; i < of->node_count; i++) {
        kv_mesh_add_node(mesh, of->positions[i]);
    }
    for (size_t i = 0; i < of->facet_count; i++) {
        kv_mesh_add_cell(mesh, &of->facets[i].cell);
    }
    for (size_t number = 0; number < of->group_count; number++) {
        const group *next = &of->groups[number];
        const size_t place = kv_mesh_add_place(mesh, next->name, next->dimension);
        for (size_t i = 0; i < next->count; i++) {
            if (next->dimension == SURFACE) {
                kv_mesh_place_cell(mesh, place, next->members[i]);
            } else {
                kv_mesh_place_node(mesh, place, next->members[i], next->weights[i]);
            }
        }
    }
    return KV_OK;
}

static double extent_of(const void *self) {
    return ((const surface *)self)->extent;
}

static const kv_rigid_motion rigid_motions[] = {{"a shift along x", 0}, {"a shift along y", 0},
                                                {"a shift along z", 0}, {"a turn about x", 0},
                                                {"a turn about y", 0},  {"a turn about z", 0}};

/* Turns are about the first node, as the origin may be far away. */
static double rigid_motion(const void *self, size_t motion, const char *unknown,
                           const double position[3]) {
    const size_t axis = (size_t)(unknown[1] - 'x') % 3;
    if (motion < 3 || unknown[0] == 'r') {
        return motion == axis + (unknown[0] == 'r' ? 3 : 0);
    }
    double arm[3] = {position[0], position[1], position[2]};
    double shift[3];
    kv_add_scaled(3, arm, -1, ((const surface *)self)->positions[0]);
    kv_cross((double[3]){motion == 3, motion == 4, motion == 5}, arm, shift);
    return shift[axis];
}

static const char *const coordinates[] = {"x", "y", "z", NULL};
static const char *const translations[] = {"ux", "uy", "uz", NULL};
static const char *const rotations[] = {"rx", "ry", "rz", NULL};
static const kv_geometry_names names = {KV_SHELL_CELL, coordinates, translations,
                                        rotations,     NULL,        true};
static const kv_geometry geometry = {
    &names,        make_mesh,    extent_of, KV_LENGTH(rigid_motions),
    rigid_motions, rigid_motion, NULL,      NULL};

KV_PLUGIN(create, {KV_GEOMETRY, &geometry});
