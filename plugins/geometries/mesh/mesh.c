/* A shell from a mesh file. The file is read once, and every analysis gets the same mesh. */
#include "surface.h"

#include <kevalas/numeric.h>

#include <ctype.h>
#include <string.h>
#include <strings.h>

static bool has_keyword(const kv_file *file) {
    for (const char *line = file->text; *line; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\n");
        if (line[0] == '*' && isalpha((unsigned char)line[1 + strspn(line + 1, " \t")])) {
            return true;
        }
    }
    return false;
}

static kv_status read_file(const kv_value *name, raw_mesh *raw) {
    kv_file *file = KV_NEW(raw->context, kv_file);
    KV_TRY(kv_file_read(name, raw->context, file));
    const char *start = file->text + strspn(file->text, " \t\n");
    if (*start == '$') {
        return gmsh_read(file, raw);
    }
    const char *extension = strrchr(file->path, '.');
    if (extension && strcasecmp(extension, ".geo") == 0) {
        return kv_reject(raw->context, name,
                         "this is a script for Gmsh, and neither a Gmsh mesh (.msh) nor an Abaqus "
                         "or CalculiX file (.inp); mesh it with 'gmsh -2'");
    }
    if (!has_keyword(file)) {
        return kv_reject(
            raw->context, name,
            "this is neither a Gmsh mesh (.msh) nor an Abaqus or CalculiX file (.inp)");
    }
    return inp_read(file, name, raw);
}

static kv_status reverse_normals(builder *builder, const kv_value *names) {
    if (!names) {
        return KV_OK;
    }
    const surface *built = builder->built;
    bool *is_named = KV_ARRAY(builder->raw->context, bool, built->facet_count);
    KV_TRY(names_mark_surfaces(builder, names, is_named));
    for (size_t f = 0; f < built->facet_count; f++) {
        if (is_named[f]) {
            facet_turn_over(&built->facets[f]);
        }
    }
    topology_build(builder); /* their sides have other numbers now */
    return KV_OK;
}

static kv_status build(const kv_value *parameters, surface *built, kv_context *scratch) {
    raw_mesh raw = {.context = scratch};
    builder builder = {.raw = &raw, .built = built};
    KV_TRY(read_file(built->file, &raw));
    KV_TRY(facets_build(&builder));
    topology_build(&builder);
    groups_build(&builder);
    KV_TRY(names_assign(&builder));
    KV_TRY(places_add(&builder, kv_get(parameters, "places")));
    KV_TRY(reverse_normals(&builder, kv_get(parameters, "reverse_normals")));
    KV_TRY(joints_check(&builder));
    KV_TRY(sections_assign(&builder, parameters));
    KV_TRY(contacts_warn(&builder));
    slivers_warn(&builder);
    return KV_OK;
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    surface *built = KV_NEW(context, surface);
    built->context = context;
    built->file = kv_get(parameters, "file");
    *self = built;
    kv_context *scratch = kv_context_open(context);
    const kv_status status = build(parameters, built, scratch);
    kv_context_close(scratch);
    return status;
}

static void add_place(const group *source, kv_mesh *mesh) {
    if (source->count == 0) {
        return;
    }
    const size_t place = kv_mesh_add_place(mesh, source->name, source->dimension);
    for (size_t i = 0; i < source->count; i++) {
        if (source->dimension == SURFACE) {
            kv_mesh_place_cell(mesh, place, source->members[i]);
        } else {
            kv_mesh_place_node(mesh, place, source->members[i], source->weights[i]);
        }
    }
    const group *marked = source->marked;
    for (size_t i = 0; marked && i < marked->count; i++) {
        if (marked->dimension == SURFACE) {
            kv_mesh_mark_surface(mesh, place, marked->members[i]);
        } else {
            kv_mesh_mark_edge(mesh, place, marked->members[i], marked->weights[i]);
        }
    }
}

static kv_status make_mesh(const void *self, const kv_mesh_request *request, kv_mesh *mesh,
                           kv_context *context) {
    const surface *surface = self;
    if (request->distortion) {
        return kv_fail(context, "a mesh takes no imperfection; put it into the file's nodes");
    }
    for (size_t i = 0; i < surface->node_count; i++) {
        kv_mesh_add_node(mesh, surface->positions[i]);
    }
    for (size_t i = 0; i < surface->facet_count; i++) {
        kv_mesh_add_cell(mesh, &surface->facets[i].cell);
    }
    for (size_t i = 0; i < surface->group_count; i++) {
        add_place(&surface->groups[i], mesh);
    }
    /* What is doubtful about a group matters only if a support, spring or load is on it. */
    for (size_t i = 0; i < kv_count(request->disturbed); i++) {
        const char *name = kv_key(kv_item(request->disturbed, i));
        KV_TRY(group_check_use(surface, group_named(surface->groups, surface->group_count, name),
                               context));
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
