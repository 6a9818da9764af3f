/* The nodes, cells and places of a frame. Members are divided as finely as the analysis needs. */
#include "layout.h"

#include <kevalas/geometry.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { AT_A_POINT, PER_LENGTH };
enum { MOST_CELLS = 500000 };

/* Elements in a member. One is exact in first order, and more only add places for results. */
enum {
    LOADED = 4,
    SECOND_ORDER_HINGES = 4,
    LARGE_ELASTIC = 8,
    FIBRES = 2,
    LOADED_FIBRES = 8,
    CURVED = 16
};

static const double bed_phase = 0.4; /* of a wave on an elastic bed, in one element */

/* A rigid member has this many times the Euler load of any that is longer than so many radii of
 * gyration. */
static const double rigid_contrast = 1e3;
static const double stocky_slenderness = 10;

typedef struct piece {
    kv_member_cell detail;
    size_t nodes[2];
} piece;

typedef struct mesher {
    const layout *layout;
    const kv_mesh_request *request;
    kv_mesh *mesh;
    kv_context *context;
    size_t *point_nodes; /* KV_NONE until a member gets there */
} mesher;

static double length_of(const layout *layout, const member *bar) {
    const double *a = layout->points[bar->ends[0]].position;
    const double *b = layout->points[bar->ends[1]].position;
    return hypot(b[0] - a[0], b[1] - a[1]);
}

static double euler_load(const layout *layout, const member *bar) {
    return bar->properties->modulus * bar->properties->inertia *
           pow(KV_PI / length_of(layout, bar), 2);
}

static bool is_stocky(const layout *layout, const member *bar) {
    return length_of(layout, bar) <
           stocky_slenderness * sqrt(bar->properties->inertia / bar->properties->area);
}

/* Dividing a member that can neither bend nor buckle would only add rounding. */
static void mark_rigid_members(layout *layout) {
    member *end = &layout->members[layout->member_count];
    double strongest = 0;
    for (const member *bar = layout->members; bar < end; bar++) {
        strongest = is_stocky(layout, bar) ? strongest : fmax(strongest, euler_load(layout, bar));
    }
    for (member *bar = layout->members; strongest > 0 && bar < end; bar++) {
        bar->is_rigid = euler_load(layout, bar) > rigid_contrast * strongest;
    }
}

static size_t count_for_bed(const mesher *mesher, const member *bar) {
    double stiffness = 0;
    for (size_t i = 0; i < 2; i++) {
        const kv_value *springs = kv_get(mesher->request->springs, i == 0 ? bar->name : "all");
        stiffness += fmax(kv_number(springs, "ux"), kv_number(springs, "uy"));
    }
    if (stiffness == 0) {
        return 0;
    }
    const double wavenumber =
        pow(stiffness / (bar->properties->modulus * bar->properties->inertia), 0.25);
    return (size_t)fmin(ceil(wavenumber * length_of(mesher->layout, bar) / bed_phase), 1e4);
}

static size_t count_for_analysis(const kv_mesh_request *request, const member *bar) {
    const bool is_loaded =
        kv_get(request->disturbed, bar->name) || kv_get(request->disturbed, "all");
    const bool has_fibres = request->plastic && bar->properties->fibre_count > 0;
    if (bar->is_rigid && bar->bow == 0 && !has_fibres && !is_loaded) {
        return 1;
    }
    if (bar->bow != 0 || request->distortion) {
        return CURVED;
    }
    if (request->formulation == KV_HINGES) {
        return request->large_displacements ? SECOND_ORDER_HINGES : 1;
    }
    if (request->formulation != KV_STIFFNESS) {
        return is_loaded ? LOADED : 1;
    }
    if (has_fibres) {
        return is_loaded || request->wavy ? LOADED_FIBRES : FIBRES;
    }
    if (request->large_displacements || request->wavy) {
        return LARGE_ELASTIC;
    }
    /* Nodes inside a bar that yields all along it would have nothing to hold them. */
    const bool has_hinges = request->plastic && isfinite(bar->properties->plastic_moment);
    return has_hinges && !is_loaded ? 1 : LOADED;
}

/* Or 0. The bounds of a limit load only suffer from a fixed division, so they make their own. */
static size_t fixed_count(const mesher *mesher, const member *bar) {
    const kv_formulation formulation = mesher->request->formulation;
    if (bar->elements > 0 && !mesher->request->ignores_divisions && formulation != KV_STATIC &&
        formulation != KV_KINEMATIC) {
        return bar->elements;
    }
    return mesher->request->keeps_members_whole || kv_get(mesher->request->whole_parts, bar->name);
}

static const kv_value *cuts_of(const mesher *mesher, const member *bar) {
    return fixed_count(mesher, bar) == 0 ? kv_get(mesher->request->cuts, bar->name) : NULL;
}

static size_t count_cells(const mesher *mesher, const member *bar) {
    if (fixed_count(mesher, bar) > 0) {
        return fixed_count(mesher, bar);
    }
    if (cuts_of(mesher, bar)) {
        return kv_count(cuts_of(mesher, bar));
    }
    const size_t count = count_for_analysis(mesher->request, bar);
    return count_for_bed(mesher, bar) > count ? count_for_bed(mesher, bar) : count;
}

/* Where the cells end, from 0 to 1. */
static size_t divide(const mesher *mesher, const member *bar, double **ends) {
    const kv_value *cuts = cuts_of(mesher, bar);
    const size_t count = count_cells(mesher, bar);
    *ends = KV_ARRAY(mesher->context, double, count + 1);
    for (size_t i = 1; i <= count; i++) {
        (*ends)[i] = cuts ? kv_number_at(cuts, i - 1) : (double)i / (double)count;
    }
    return count;
}

static void add_distortion(const kv_mesh_request *request, const member *bar, double along,
                           double position[2]) {
    const kv_value *stations = kv_get(kv_get(request->distortion, "stations"), bar->name);
    const kv_value *places = kv_get(stations, "position");
    size_t after = 1;
    while (after + 1 < kv_count(places) && kv_number_at(places, after) < along) {
        after++;
    }
    const double start = kv_number_at(places, after - 1);
    const double share = (along - start) / (kv_number_at(places, after) - start);
    for (size_t axis = 0; stations && axis < 2; axis++) {
        const kv_value *shifts = kv_get(stations, axis == 0 ? "ux" : "uy");
        position[axis] +=
            request->distortion_size *
            ((1 - share) * kv_number_at(shifts, after - 1) + share * kv_number_at(shifts, after));
    }
}

static size_t add_node(const mesher *mesher, const member *bar, double along) {
    const double *a = mesher->layout->points[bar->ends[0]].position;
    const double *b = mesher->layout->points[bar->ends[1]].position;
    const double bow =
        along == 1 ? 0 : bar->bow * sin(KV_PI * along) / length_of(mesher->layout, bar);
    double position[3] = {a[0] + along * (b[0] - a[0]) + bow * (b[1] - a[1]),
                          a[1] + along * (b[1] - a[1]) - bow * (b[0] - a[0])};
    if (along == 1) {
        memcpy(position, b, 2 * sizeof *b);
    }
    add_distortion(mesher->request, bar, along, position);
    return kv_mesh_add_node(mesher->mesh, position);
}

static size_t node_of_end(const mesher *mesher, const member *bar, size_t end) {
    size_t *node = &mesher->point_nodes[bar->ends[end]];
    if (*node == KV_NONE) {
        *node = add_node(mesher, bar, (double)end);
        const char *name = mesher->layout->points[bar->ends[end]].name;
        kv_mesh_place_node(mesher->mesh, kv_mesh_add_place(mesher->mesh, name, AT_A_POINT), *node,
                           1);
    }
    return *node;
}

static void mesh_member(const mesher *mesher, const member *bar) {
    double *ends = NULL;
    const size_t count = divide(mesher, bar, &ends);
    const size_t place = kv_mesh_add_place(mesher->mesh, bar->name, PER_LENGTH);
    piece *pieces = KV_ARRAY(mesher->context, piece, count);
    for (size_t i = 0; i < count; i++) {
        piece *next = &pieces[i];
        const bool is_end[2] = {i == 0, i + 1 == count};
        next->nodes[0] = is_end[0] ? node_of_end(mesher, bar, 0) : pieces[i - 1].nodes[1];
        next->nodes[1] =
            is_end[1] ? node_of_end(mesher, bar, 1) : add_node(mesher, bar, ends[i + 1]);
        for (size_t end = 0; end < 2; end++) {
            next->detail.released[end] = is_end[end] && bar->released[end];
            next->detail.points[end] =
                is_end[end] ? mesher->layout->points[bar->ends[end]].name : NULL;
        }
        const kv_cell cell = {.size = sizeof cell,
                              .shape = KV_SHAPE_MEMBER,
                              .topology = KV_LINE,
                              .part = bar->name,
                              .node_count = 2,
                              .nodes = next->nodes,
                              .section = bar->section,
                              .length = (ends[i + 1] - ends[i]) * length_of(mesher->layout, bar),
                              .span = {ends[i], ends[i + 1]},
                              .detail = &next->detail,
                              .where = bar->where};
        kv_mesh_place_cell(mesher->mesh, place, kv_mesh_add_cell(mesher->mesh, &cell));
    }
}

static kv_status make_mesh(const void *self, const kv_mesh_request *request, kv_mesh *mesh,
                           kv_context *context) {
    const layout *layout = self;
    const mesher mesher = {layout, request, mesh, context,
                           KV_ARRAY(context, size_t, layout->point_count)};
    size_t count = 0;
    for (size_t i = 0; i < layout->member_count; i++) {
        count += count_cells(&mesher, &layout->members[i]);
    }
    if (count > MOST_CELLS) {
        return kv_reject(
            context, layout->where,
            "%zu elements are more than the limit of %d; give members fewer 'elements'", count,
            MOST_CELLS);
    }
    memset(mesher.point_nodes, -1, layout->point_count * sizeof(size_t));
    for (size_t i = 0; i < layout->member_count; i++) {
        mesh_member(&mesher, &layout->members[i]);
    }
    return KV_OK;
}

static double extent_of(const void *self) {
    return layout_extent(self);
}

static const char *const coordinates[] = {"x", "y", NULL};
static const char *const translations[] = {"ux", "uy", NULL};
static const char *const rotations[] = {"rot", NULL};

static const kv_rigid_motion rigid_motions[] = {
    {"a shift along x", 0}, {"a shift along y", 0}, {"a turn", 0}};

static double rigid_motion(const void *self, size_t motion, const char *unknown,
                           const double position[3]) {
    const layout *layout = self;
    const double values[][3] = {
        {1, 0, 0},
        {0, 1, 0},
        {layout->lowest[1] - position[1], position[0] - layout->lowest[0], 1}};
    for (size_t i = 0; i < 3; i++) {
        if (strcmp(unknown, i < 2 ? translations[i] : rotations[0]) == 0) {
            return values[motion][i];
        }
    }
    return NAN;
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    layout *layout = KV_NEW(context, struct layout);
    *self = layout;
    KV_TRY(layout_read(parameters, context, layout));
    mark_rigid_members(layout);
    return KV_OK;
}

static const kv_geometry_names names = {KV_SHAPE_MEMBER, coordinates, translations,
                                        rotations,       NULL,        false};
static const kv_geometry geometry = {
    &names,        make_mesh,    extent_of, KV_LENGTH(rigid_motions),
    rigid_motions, rigid_motion, NULL,      NULL};

KV_PLUGIN(create, {KV_GEOMETRY, &geometry});
