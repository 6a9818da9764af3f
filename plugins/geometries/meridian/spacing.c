/* Graded meshes.
 *
 * A disturbance at an edge dies out within a few bending lengths sqrt(R t), so cells start at a
 * fraction of that and grow with the distance. The sizes below are those for a cubic element;
 * others ask for more cells or fewer. From one stop to the next, the cells then share the integral
 * of 1/size equally. */
#include "spacing.h"

#include "wall.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <strings.h>

static const double edge_size = 0.25; /* of the bending length */
static const double edge_growth = 0.25;
static const double largest_turn = 10 * KV_PI / 180;
static const double largest_tower_turn = 4 * KV_PI / 180; /* a hyperbola turns slowly */
static const double fewest_cells = 4;

/* A plastic hinge or a point load concentrates strain without limit. */
static const double hinge_size = 0.003;
static const double hinge_growth = 0.7;
static const double fewest_plastic_cells = 8;

/* With large displacements a dimple can travel anywhere. */
static const double dimple_size = 0.5;
static const double most_dimple_cells = 600;

/* A one-way bed may let go anywhere, and its edge is seen only at the integration points. */
static const double lift_size = 0.15;

/* A wall that is pulled taut bends only within some dozens of thicknesses of its edge. */
static const double taut_edge = 50;
static const double held_edge = 4;

static const double smooth_joint = 0.9999; /* the cosine of a kink too small to matter */
static const double slight_kink = 0.996;   /* and of one too small to need a long cell */
static const double samples_per_cell = 4;
static const double largest_taper = 0.15; /* the change of thickness in a cell, as a share of it */
static const double node_slack = 0.3;     /* of a given cell: how far its end moves to a stop */

/* What a stop asks of the cells beside it. */
typedef struct sizes {
    double edge;  /* their size */
    double hinge; /* the same for the steeper grading, or INFINITY */
    double mitre; /* their least length */
    double bay;   /* the length between the rings or ends round the cells that follow */
} sizes;

typedef struct grading {
    const segment *piece;
    const kv_mesh_request *request;
    const stop *stops;
    sizes *sizes; /* by stop */
    double least_edge;
    double refinement;
    bool plastic;
    double bedded; /* the bending length on the segment's springs, or INFINITY */
    bool may_lift; /* off those springs */
} grading;

/* In a plate, where nothing dies out, it is the width or the radius of the hole. */
static double bending_length(const segment *piece, const kv_meridian_point *at) {
    const double thickness = wall_thickness(piece, at->along);
    const double radius = at->position[KV_R];
    const bool at_cone_tip = radius == 0 && fabs(at->normal[KV_R]) > 0.01;
    double curvature = fabs(at->curvature);
    if (radius > 0) {
        curvature = fmax(curvature, fabs(at->normal[KV_R]) / radius);
    }
    const double length = at_cone_tip ? thickness : sqrt(thickness / curvature);
    return fmin(fmin(length, piece->shape.length), radius > 0 ? radius : INFINITY);
}

/* Where a torus runs level, membrane theory fails, and the wall bends in a band of its own. */
static double size_near_crown(const segment *piece, const kv_meridian_point *at) {
    const double thickness = wall_thickness(piece, at->along);
    const double radius = 1 / fabs(at->curvature);
    const double band =
        fmax(cbrt(thickness * at->position[KV_R] * radius), sqrt(thickness * radius));
    return edge_size * band + edge_growth * radius * fabs(at->normal[KV_R]);
}

static double size_near_levels(const grading *mesh, const kv_meridian_point *at, double bending) {
    double size = INFINITY;
    for (size_t i = 0; i < mesh->request->level_count; i++) {
        const double rise = fabs(mesh->request->levels[i] - at->position[KV_Z]);
        size = fmin(size, edge_size * bending + edge_growth * rise / fabs(at->tangent[KV_Z]));
    }
    return size;
}

/* Nothing is gained by cells much shorter than the wall is thick. */
static double size_for_taper(const segment *piece, const stop ends[2], double along) {
    const double thickness = wall_thickness(piece, along);
    const double reach = thickness / piece->shape.length;
    const double low = fmax(along - reach, ends[0].sides[1]);
    const double high = fmin(along + reach, ends[1].sides[0]);
    const double change = fabs(wall_thickness(piece, high) - wall_thickness(piece, low));
    const double length = (high - low) * piece->shape.length;
    return change > 0 ? thickness * fmax(largest_taper * length / change, 0.5) : INFINITY;
}

/* Between the stop `first` and the next. */
static double size_at(const grading *mesh, size_t first, double parameter, double distance) {
    const segment *piece = mesh->piece;
    const double length = piece->shape.length;
    const stop *ends = &mesh->stops[first];
    const sizes *asked = &mesh->sizes[first];
    const double away[2] = {fmax(distance - ends[0].distance, 0),
                            fmax(ends[1].distance - distance, 0)};
    kv_meridian_point at = curve_point(&piece->shape, parameter);
    at.along = distance / length;
    /* Near the axis the radius says nothing about a wall that closes smoothly. */
    const double bending = fmax(fmin(bending_length(piece, &at), mesh->bedded), mesh->least_edge);
    double size = asked->bay / (mesh->plastic ? fewest_plastic_cells : fewest_cells);
    for (size_t end = 0; end < 2; end++) {
        size = fmin(size, asked[end].edge + edge_growth * away[end]);
        size = fmin(size, asked[end].hinge + hinge_growth * away[end]);
    }
    if (wall_varies(piece)) {
        size = fmin(size, size_for_taper(piece, ends, at.along));
    }
    if (at.curvature != 0) {
        const double turn =
            piece->shape.hyperbola.throat_radius > 0 ? largest_tower_turn : largest_turn;
        size = fmin(size, fmin(turn / fabs(at.curvature), size_near_crown(piece, &at)));
    }
    if (piece->shape.flaw) {
        size = fmin(size, length * imperfection_cell_size(piece->shape.flaw, parameter));
    }
    if (mesh->request->large_displacements || mesh->request->wavy) {
        size = fmin(size, fmax(dimple_size * bending, length / most_dimple_cells));
    }
    if (mesh->may_lift) {
        size = fmin(size, fmax(lift_size * bending, length / most_dimple_cells));
    }
    size = fmin(size, size_near_levels(mesh, &at, bending)) / mesh->refinement;
    if (away[0] < asked[0].mitre || away[1] < asked[1].mitre) {
        size = fmax(size, asked[away[0] >= asked[0].mitre].mitre);
    }
    const double shortest = mesh->request->shortest * wall_thickness(piece, at.along);
    return fmax(size, fmax(shortest, 1e-9 * length));
}

/* Whether two walls of one section run into each other without a kink or a step. */
static bool is_smooth(const outline *outline, size_t point_number) {
    const segment *a = &outline->segments[outline->points[point_number].segments[0]];
    const segment *b = &outline->segments[outline->points[point_number].segments[1]];
    return outline_alignment(outline, point_number) > smooth_joint &&
           a->named_section == b->named_section &&
           !(wall_varies(a) &&
             wall_steps(a, a->ends[1] == point_number, b, b->ends[1] == point_number));
}

/* In thicknesses. Beyond a right angle a mitre grows with the tangent of half the kink. */
static double mitre_length(const kv_mesh_request *request, double cosine) {
    return cosine > slight_kink
               ? 0
               : request->shortest_at_kink * fmax(1, sqrt((1 - cosine) / fmax(1 + cosine, 0.02)));
}

static double mitre_at_point(const outline *outline, const kv_mesh_request *request,
                             size_t point_number) {
    const point *joint = &outline->points[point_number];
    const double cosine = outline_alignment(outline, point_number);
    /* A true point load would punch through a solid, so it is spread over a thickness. */
    const bool punched = cosine > slight_kink && joint->position[KV_R] == 0 &&
                         point_is_in(request->disturbed, joint);
    return punched ? 2 * request->shortest_at_kink : mitre_length(request, cosine);
}

static bool concentrates_strain(const outline *outline, const grading *mesh, size_t point_number) {
    const point *joint = &outline->points[point_number];
    const bool disturbed = joint->stiffened || point_is_in(mesh->request->disturbed, joint);
    if (joint->position[KV_R] == 0) {
        return disturbed;
    }
    const bool plain = joint->segment_count == 1 ||
                       (joint->segment_count == 2 && is_smooth(outline, point_number));
    return mesh->plastic && (disturbed || !plain);
}

/* A spring is a stiffness, or a map that may make it act one way. */
static double bed_stiffness(grading *mesh, const char *unknown) {
    const segment *piece = mesh->piece;
    const char *places[] = {"all", piece->name, piece->groups[0], piece->groups[1]};
    double sum = 0;
    for (size_t i = 0; i < KV_LENGTH(places) && places[i]; i++) {
        const kv_value *spring = kv_get(kv_get(mesh->request->springs, places[i]), unknown);
        const bool is_map = kv_kind(spring) == KV_MAP;
        sum += is_map ? kv_number(spring, "stiffness") : kv_as_number(spring);
        mesh->may_lift =
            mesh->may_lift || (is_map && (kv_get(spring, "when") || kv_get(spring, "gap")));
    }
    return sum;
}

/* A cylinder is a wall on the bed of its own hoops, and 1.3 (4 D/k)^(1/4) is then sqrt(R t). */
static void find_bed(grading *mesh, kv_context *context) {
    const double shifting = fmax(bed_stiffness(mesh, "ur"), bed_stiffness(mesh, "uz"));
    const double turning = bed_stiffness(mesh, "rot");
    const int steps = wall_varies(mesh->piece) ? 16 : 1;
    mesh->bedded = INFINITY;
    for (int i = 0; i <= steps && shifting + turning > 0; i++) {
        kv_wall_response wall;
        if (wall_stiffness(mesh->piece, (double)i / steps, context, &wall) == KV_OK) {
            const double bending = wall.tangent[KV_BEND_1][KV_BEND_1];
            mesh->bedded = fmin(mesh->bedded, 1.3 * fmin(pow(4 * bending / shifting, 0.25),
                                                         sqrt(bending / turning)));
        }
    }
}

/* Whether a support along the segment keeps it from moving along its normal there; for a limit or
 * shakedown load, in any direction. */
static bool is_held_flat(const grading *mesh, const kv_meridian_point *at) {
    const segment *piece = mesh->piece;
    const char *places[] = {"all", piece->name, piece->groups[0], piece->groups[1]};
    bool is_held = false;
    for (size_t i = 0; i < KV_LENGTH(places) && places[i]; i++) {
        const kv_value *held = kv_get(mesh->request->supports, places[i]);
        for (size_t k = 0; k < kv_count(held); k++) {
            const char *name = kv_as_text(kv_item(held, k));
            for (size_t axis = KV_R; name && axis <= KV_Z; axis++) {
                is_held |=
                    (fabs(at->normal[axis]) > 0.5 || mesh->request->formulation != KV_STIFFNESS) &&
                    (strcasecmp(name, axis == KV_R ? "ur" : "uz") == 0 ||
                     strcasecmp(name, "pinned") == 0 || strcasecmp(name, "clamped") == 0);
            }
        }
    }
    return is_held;
}

static sizes sizes_at_edge(const grading *mesh, const kv_meridian_point *at, bool may_hinge,
                           double mitre) {
    const bool is_large = mesh->request->large_displacements;
    const double bending = fmin(bending_length(mesh->piece, at), mesh->bedded);
    const double thickness = wall_thickness(mesh->piece, at->along);
    const bool may_stretch = is_large && at->position[KV_R] > 0;
    /* Under a point load there is nothing to resolve within a thickness. Nor is there in a hinge
     * that stretches, which would otherwise neck in its shortest cell. */
    const bool is_blunt = at->position[KV_R] == 0 || is_large;
    const double hinge = fmax(hinge_size * bending, is_blunt ? thickness / 3 : 0);
    /* A wall that is held flat takes a moment by shear, within about its thickness. */
    const bool is_sheared = at->position[KV_R] > 0 && is_held_flat(mesh, at);
    const double reach = is_sheared ? held_edge : may_stretch ? taut_edge : INFINITY;
    return (sizes){.edge = edge_size * fmin(bending, reach * thickness),
                   .hinge = may_hinge ? hinge : INFINITY,
                   .mitre = thickness * mitre};
}

static sizes sizes_at_end(const outline *outline, const grading *mesh, size_t end) {
    const size_t point_number = mesh->piece->ends[end];
    kv_meridian_point at = curve_point(&mesh->piece->shape, (double)end);
    at.along = (double)end;
    return sizes_at_edge(mesh, &at, concentrates_strain(outline, mesh, point_number),
                         mitre_at_point(outline, mesh->request, point_number));
}

/* The thinner side counts. Breaks that lie close together disturb the wall as an edge does. */
static sizes sizes_within(const grading *mesh, const stop *here) {
    const segment *piece = mesh->piece;
    const double parameter = curve_parameter(&piece->shape, here->distance);
    kv_meridian_point at = curve_point_beside(&piece->shape, parameter, 0);
    const double cosine =
        kv_dot(2, at.tangent, curve_point_beside(&piece->shape, parameter, 1).tangent);
    at.along =
        here->sides[wall_thickness(piece, here->sides[1]) < wall_thickness(piece, here->sides[0])];
    /* Any kink may be a ring load. The elements of limit analysis have hinges at their nodes. */
    const bool may_be_loaded = here->is_kink && mesh->request->formulation == KV_STIFFNESS;
    const bool may_hinge = mesh->plastic && (here->has_ring || here->is_step || may_be_loaded ||
                                             cosine < smooth_joint);
    sizes asked = sizes_at_edge(mesh, &at, may_hinge, mitre_length(mesh->request, cosine));
    if (!here->bends) {
        asked.edge = fmax(asked.edge, fmin(here->distance - here[-1].distance,
                                           here[1].distance - here->distance));
    }
    return asked;
}

/* A grading goes on past the next stop. */
static void pass_on(const grading *mesh, size_t from, size_t to) {
    const double away = fabs(mesh->stops[to].distance - mesh->stops[from].distance);
    sizes *next = &mesh->sizes[to];
    next->edge = fmin(next->edge, mesh->sizes[from].edge + edge_growth * away);
    next->hinge = fmin(next->hinge, mesh->sizes[from].hinge + hinge_growth * away);
}

static void measure_bays(const grading *mesh, size_t last) {
    for (size_t start = 0, i = 1; i <= last; i++) {
        const double bay = mesh->stops[i].distance - mesh->stops[start].distance;
        for (; start < i && (i == last || mesh->stops[i].has_ring); start++) {
            mesh->sizes[start].bay = bay;
        }
    }
}

static grading plan_grading(const outline *outline, const segment *piece, const stop_list *stops,
                            const kv_mesh_request *request, kv_context *context) {
    const kv_wall_law *law = piece->wall->law(kv_instance_self(piece->section), !request->plastic);
    const size_t last = stops->count - 1;
    grading mesh = {.piece = piece,
                    .request = request,
                    .stops = stops->stops,
                    .sizes = KV_ARRAY(context, sizes, stops->count),
                    .least_edge = INFINITY,
                    .refinement = request->refinement * outline->refine,
                    .plastic = law->history_size > 0};
    find_bed(&mesh, context);
    for (size_t i = 0; i <= last; i++) {
        mesh.sizes[i] = i == 0 || i == last ? sizes_at_end(outline, &mesh, i == last)
                                            : sizes_within(&mesh, &mesh.stops[i]);
        mesh.least_edge = fmin(mesh.least_edge, mesh.sizes[i].edge);
    }
    for (size_t i = 0; i < last; i++) {
        pass_on(&mesh, i, i + 1);
        pass_on(&mesh, last - i, last - i - 1);
    }
    measure_bays(&mesh, last);
    return mesh;
}

/* The number of cells between a stop and each of a row of samples, half-way to the next. Walking
 * from both makes the mesh the same whichever way the segment runs. */
typedef struct tally {
    double *distances; /* from that stop */
    double *cells;
    size_t count;
} tally;

static tally count_cells(const grading *mesh, size_t first, size_t end, kv_context *context) {
    const curve *shape = &mesh->piece->shape;
    const double way = end == 0 ? 1 : -1;
    const double origin = mesh->stops[first + end].distance;
    tally walked = {KV_ARRAY(context, double, 1), KV_ARRAY(context, double, 1), 1};
    double parameter = curve_parameter(shape, origin);
    double size = size_at(mesh, first, parameter, origin);
    for (double left = (mesh->stops[first + 1].distance - mesh->stops[first].distance) / 2;
         left > 0 && !(walked.cells[walked.count - 1] > MOST_CELLS);) {
        const double step = fmin(size / samples_per_cell, left);
        const double distance = walked.distances[walked.count - 1];
        const double halfway = parameter + way * step / 2 / curve_speed(shape, parameter);
        size = size_at(mesh, first, halfway, origin + way * (distance + step / 2));
        parameter += way * step / curve_speed(shape, halfway);
        left -= step;
        walked.cells = kv_grow(context, walked.cells, walked.count + 1, sizeof(double));
        walked.cells[walked.count] = walked.cells[walked.count - 1] + step / size;
        *KV_APPEND(context, walked.distances, walked.count) = distance + step;
    }
    return walked;
}

static double distance_after(const tally *walked, double cells) {
    size_t low = 0;
    size_t high = walked->count - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(walked->cells[middle] <= cells ? &low : &high) = middle;
    }
    const double share = (cells - walked->cells[low]) / (walked->cells[high] - walked->cells[low]);
    return walked->distances[low] + share * (walked->distances[high] - walked->distances[low]);
}

static void add_cell(division *cells, double end, kv_context *context) {
    cells->count++;
    cells->distances = kv_grow(context, cells->distances, cells->count + 1, sizeof(double));
    cells->distances[cells->count] = end;
}

/* Adds the cells from the stop `first` to the next. */
static void grade(const grading *mesh, size_t first, division *cells, kv_context *context) {
    const stop *ends = &mesh->stops[first];
    const tally forth = count_cells(mesh, first, 0, context);
    const tally back = count_cells(mesh, first, 1, context);
    const double first_half = forth.cells[forth.count - 1];
    const double total = first_half + back.cells[back.count - 1];
    /* Rounding up could undercut the shortest cell, and the margin keeps a whole total whole. */
    const double rounded = mesh->request->shortest > 0 ? floor(total + 1e-6) : ceil(total - 1e-6);
    if (!(rounded <= MOST_CELLS)) {
        cells->count = MOST_CELLS + 1;
        return;
    }
    for (size_t i = 1; i < (size_t)rounded; i++) {
        const double passed = total * (double)i / rounded;
        add_cell(cells,
                 passed <= first_half ? ends[0].distance + distance_after(&forth, passed)
                                      : ends[1].distance - distance_after(&back, total - passed),
                 context);
    }
    add_cell(cells, ends[1].distance, context);
}

/* The nodes of the analysis's `cuts`, or without those of the segment's `elements`. */
static double given_node(const segment *piece, const kv_value *cuts, size_t node) {
    const double along = !cuts       ? (double)node / (double)piece->elements
                         : node == 0 ? 0
                                     : kv_number_at(cuts, node - 1);
    return piece->shape.length * along;
}

/* Adds the given cells from one stop to the next, starting with the given node `next`. A node near
 * to either stop gives way to it. */
static void keep_given(const segment *piece, const kv_value *cuts, const stop ends[2], size_t *next,
                       division *cells, kv_context *context) {
    const size_t count = cuts ? kv_count(cuts) : piece->elements;
    for (; *next < count && given_node(piece, cuts, *next) < ends[1].distance; ++*next) {
        const double node = given_node(piece, cuts, *next);
        if (node - ends[0].distance > node_slack * (node - given_node(piece, cuts, *next - 1)) &&
            ends[1].distance - node > node_slack * (given_node(piece, cuts, *next + 1) - node)) {
            add_cell(cells, node, context);
        }
    }
    add_cell(cells, ends[1].distance, context);
}

division spacing_divide(const outline *outline, const segment *piece,
                        const kv_mesh_request *request, kv_context *context) {
    const bool is_free = piece->elements == 0 || request->ignores_divisions;
    const kv_value *cuts = is_free ? kv_get(request->cuts, piece->name) : NULL;
    const bool is_graded = is_free && !cuts;
    division cells = {.stops = stops_find(outline, piece, request, context)};
    const grading mesh =
        is_graded ? plan_grading(outline, piece, &cells.stops, request, context) : (grading){0};
    size_t next = 1;
    for (size_t i = 0; i + 1 < cells.stops.count && cells.count <= MOST_CELLS; i++) {
        if (is_graded) {
            grade(&mesh, i, &cells, context);
        } else {
            keep_given(piece, cuts, &cells.stops.stops[i], &next, &cells, context);
        }
        cells.stops.stops[i + 1].cells_before = cells.count;
    }
    return cells;
}
