/* The nodes, cells and places of a frame. */
#include "division.h"
#include "member_cells.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { AT_A_POINT, PER_LENGTH };
enum { MOST_CELLS = 500000 };

/* A rigid member has this many times the Euler load of any that is longer than so many radii of
 * gyration. */
static const double rigid_contrast = 1e3;
static const double stocky_slenderness = 10;

typedef struct mesher {
    const layout *layout;
    const kv_mesh_request *request;
    kv_mesh *mesh;
    kv_context *context;
    size_t *point_nodes; /* KV_NONE until a member gets there */
    kv_value *places;    /* the number of each */
} mesher;

static const char *const coordinates[] = {"x", "y", NULL};
static const char *const translations[] = {"ux", "uy", NULL};
static const char *const rotations[] = {"rot", NULL};

static double euler_load(const layout *layout, const member *bar) {
    return bar->properties->modulus * bar->properties->inertia *
           pow(KV_PI / member_length(layout, bar), 2);
}

static bool is_stocky(const layout *layout, const member *bar) {
    return member_length(layout, bar) <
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
        along == 1 ? 0 : bar->bow * sin(KV_PI * along) / member_length(mesher->layout, bar);
    double position[3] = {a[0] + along * (b[0] - a[0]) + bow * (b[1] - a[1]),
                          a[1] + along * (b[1] - a[1]) - bow * (b[0] - a[0])};
    if (along == 1) {
        memcpy(position, b, 2 * sizeof *b);
    }
    add_distortion(mesher->request, bar, along, position);
    return kv_mesh_add_node(mesher->mesh, position);
}

static size_t place_named(const mesher *mesher, const char *name, int dimension) {
    if (!kv_get(mesher->places, name)) {
        kv_put_number(mesher->places, name,
                      (double)kv_mesh_add_place(mesher->mesh, name, dimension), NULL);
    }
    return kv_integer(mesher->places, name);
}

static size_t node_of_end(const mesher *mesher, const member *bar, size_t end) {
    size_t *node = &mesher->point_nodes[bar->ends[end]];
    if (*node == KV_NONE) {
        *node = add_node(mesher, bar, (double)end);
        const point *at = &mesher->layout->points[bar->ends[end]];
        kv_mesh_place_node(mesher->mesh, place_named(mesher, at->name, AT_A_POINT), *node, 1);
        if (at->group) {
            kv_mesh_place_node(mesher->mesh, place_named(mesher, at->group, AT_A_POINT), *node, 1);
        }
    }
    return *node;
}

static void add_cell(const mesher *mesher, const member *bar, const kv_cell *cell) {
    const size_t number = kv_mesh_add_cell(mesher->mesh, cell);
    kv_mesh_place_cell(mesher->mesh, place_named(mesher, bar->name, PER_LENGTH), number);
    for (size_t g = 0; g < MOST_GROUPS && bar->groups[g]; g++) {
        kv_mesh_place_cell(mesher->mesh, place_named(mesher, bar->groups[g], PER_LENGTH), number);
    }
}

/* The rotation of a member behind a joint. The number makes it the member's own. */
static const char *rotation_behind_joint(const mesher *mesher, const member *bar) {
    return kv_format(mesher->context, "rot-%td", bar - mesher->layout->members);
}

/* Releases and joints are at the faces: where the rigid zones end, or else the member. */
static bool is_at_face(const member *bar, const piece *piece, size_t end) {
    return piece->span[end] == face_of(bar, end);
}

static void describe_piece(const mesher *mesher, const member *bar, const piece *piece,
                           kv_cell *cell) {
    nonuniform_cell detail = {.end_sections = {piece->end_sections[0], piece->end_sections[1]},
                              .hinge_end = piece->hinge_end};
    for (size_t end = 0; end < 2; end++) {
        const bool is_face = is_at_face(bar, piece, end);
        detail.ends.released[end] = is_face && bar->released[end];
        detail.ends.points[end] =
            piece->span[end] == (double)end ? mesher->layout->points[bar->ends[end]].name : NULL;
        detail.rotations[end] =
            is_face && bar->joints[end] ? rotation_behind_joint(mesher, bar) : NULL;
    }
    detail.zone_share = zone_share_at(bar, (piece->span[0] + piece->span[1]) / 2);
    if (bar->only != 0) {
        one_way_cell *kept = KV_NEW(mesher->context, one_way_cell);
        *kept = (one_way_cell){detail.ends, bar->only};
        cell->shape = SHAPE_ONE_WAY;
        cell->detail = kept;
        return;
    }
    const bool is_plain =
        !bar->varies && detail.zone_share == 0 && !detail.rotations[0] && !detail.rotations[1];
    const size_t size = is_plain ? sizeof detail.ends : sizeof detail;
    cell->shape = is_plain ? KV_SHAPE_MEMBER : SHAPE_NONUNIFORM;
    cell->detail = memcpy(kv_alloc(mesher->context, 1, size), &detail, size);
}

static double number_or_infinity(const kv_value *map, const char *key) {
    return kv_get(map, key) ? kv_number(map, key) : INFINITY;
}

static void add_joint(const mesher *mesher, const member *bar, size_t end, const piece *beside,
                      size_t node) {
    const char *point = bar->zones[end] == 0 ? mesher->layout->points[bar->ends[end]].name : NULL;
    joint_cell *detail = KV_NEW(mesher->context, joint_cell);
    *detail =
        (joint_cell){.ends.points = {point, point},
                     .member = bar->name,
                     .member_length = member_length(mesher->layout, bar),
                     .stiffness = number_or_infinity(bar->joints[end], "stiffness"),
                     .plastic_moment = number_or_infinity(bar->joints[end], "plastic_moment")};
    detail->rotations[end] = rotations[0];
    detail->rotations[!end] = rotation_behind_joint(mesher, bar);
    size_t *nodes = KV_ARRAY(mesher->context, size_t, 2);
    nodes[0] = nodes[1] = node;
    add_cell(mesher, bar,
             &(kv_cell){.size = sizeof(kv_cell),
                        .shape = SHAPE_JOINT,
                        .topology = KV_POINT,
                        .part = joint_name(bar, end, mesher->context),
                        .node_count = 1,
                        .nodes = nodes,
                        .section = beside->section,
                        .span = {beside->span[end], beside->span[end]},
                        .detail = detail,
                        .where = bar->joints[end]});
}

static void mesh_member(const mesher *mesher, const member *bar, const division *division) {
    const piece *pieces = division->pieces;
    size_t *nodes = KV_ARRAY(mesher->context, size_t, division->count + 1);
    (void)place_named(mesher, bar->name, PER_LENGTH);
    nodes[0] = node_of_end(mesher, bar, 0);
    for (size_t i = 0; i < division->count; i++) {
        const double *span = pieces[i].span;
        nodes[i + 1] = span[1] == 1 ? node_of_end(mesher, bar, 1) : add_node(mesher, bar, span[1]);
        kv_cell cell = {.size = sizeof cell,
                        .topology = KV_LINE,
                        .part = bar->name,
                        .node_count = 2,
                        .nodes = &nodes[i],
                        .section = pieces[i].section,
                        .length = (span[1] - span[0]) * member_length(mesher->layout, bar),
                        .span = {span[0], span[1]},
                        .where = bar->where};
        describe_piece(mesher, bar, &pieces[i], &cell);
        add_cell(mesher, bar, &cell);
    }
    for (size_t i = 0; i < division->count; i++) {
        for (size_t end = 0; end < 2; end++) {
            if (bar->joints[end] && is_at_face(bar, &pieces[i], end)) {
                add_joint(mesher, bar, end, &pieces[i], nodes[i + end]);
            }
        }
    }
}

static kv_status make_mesh(const void *self, const kv_mesh_request *request, kv_mesh *mesh,
                           kv_context *context) {
    const layout *layout = self;
    size_t count = 0;
    for (size_t i = 0; i < layout->member_count; i++) {
        count += count_pieces(layout, request, &layout->members[i]);
    }
    if (count > MOST_CELLS) {
        return kv_reject(
            context, layout->where,
            "%zu elements are more than the limit of %d; give members fewer 'elements'", count,
            MOST_CELLS);
    }
    const mesher mesher = {layout,
                           request,
                           mesh,
                           context,
                           KV_ARRAY(context, size_t, layout->point_count),
                           kv_map_create(context)};
    memset(mesher.point_nodes, -1, layout->point_count * sizeof(size_t));
    for (const member *bar = layout->members; bar < &layout->members[layout->member_count]; bar++) {
        division division;
        KV_TRY(divide(layout, request, bar, context, &division));
        mesh_member(&mesher, bar, &division);
    }
    return KV_OK;
}

static double extent_of(const void *self) {
    return layout_extent(self);
}

static const kv_rigid_motion rigid_motions[] = {
    {"a shift along x", 0}, {"a shift along y", 0}, {"a turn", 0}};

static double rigid_motion(const void *self, size_t motion, const char *unknown,
                           const double position[3]) {
    const layout *layout = self;
    const double values[][3] = {
        {1, 0, 0},
        {0, 1, 0},
        {layout->lowest[1] - position[1], position[0] - layout->lowest[0], 1}};
    for (size_t i = 0; i < 2; i++) {
        if (strcmp(unknown, translations[i]) == 0) {
            return values[motion][i];
        }
    }
    const bool turns = strcmp(unknown, rotations[0]) == 0 || strncmp(unknown, "rot-", 4) == 0;
    return turns ? values[motion][2] : NAN;
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    layout *layout = KV_NEW(context, struct layout);
    *self = layout;
    KV_TRY(layout_read(parameters, context, layout));
    mark_rigid_members(layout);
    return warn_of_deep_members(layout, context);
}

static const kv_geometry_names names = {KV_SHAPE_MEMBER, coordinates, translations,
                                        rotations,       NULL,        false};
static const kv_geometry geometry = {
    &names,        make_mesh,    extent_of, KV_LENGTH(rigid_motions),
    rigid_motions, rigid_motion, NULL,      NULL};

KV_PLUGIN(create, {KV_GEOMETRY, &geometry});
