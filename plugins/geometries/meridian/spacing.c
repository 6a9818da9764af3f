/* Graded meshes.
 *
 * A disturbance at an edge dies out within a few bending lengths sqrt(R t), so cells start at a
 * fraction of that and grow with the distance. The sizes below are those for a cubic element;
 * others ask for more cells or fewer. The cells then share the integral of 1/size equally. */
#include "spacing.h"

#include <kevalas/numeric.h>

#include <math.h>

static const double edge_size = 0.25; /* of the bending length */
static const double edge_growth = 0.25;
static const double largest_turn = 10 * KV_PI / 180;
static const double fewest_cells = 4;

/* A plastic hinge or a point load concentrates strain without limit. */
static const double hinge_size = 0.003;
static const double hinge_growth = 0.7;
static const double fewest_plastic_cells = 8;

/* With large displacements a dimple can travel anywhere. */
static const double dimple_size = 0.5;
static const double most_dimple_cells = 600;

/* A wall that is pulled taut bends only within some dozens of thicknesses of its edge. */
static const double taut_edge = 50;

static const double smooth_joint = 0.9999; /* the cosine of a kink too small to matter */
static const double slight_kink = 0.996;   /* and of one too small to need a long cell */
static const double samples_per_cell = 4;

typedef struct grading {
    const segment *piece;
    const kv_mesh_request *request;
    double refinement;
    bool plastic;
    double edge[2];  /* the size at each end */
    double hinge[2]; /* the same for the steeper grading, or INFINITY */
    double bedded;   /* the bending length on the segment's springs, or INFINITY */
    double mitre[2]; /* the least length of the cell at each end */
} grading;

/* In a plate, where nothing dies out, it is the width or the radius of the hole. */
static double bending_length(const segment *piece, const kv_meridian_point *at) {
    const double thickness = segment_thickness(piece, at->along);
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
    const double thickness = segment_thickness(piece, at->along);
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

static double size_at(const grading *mesh, double parameter, double distance) {
    const segment *piece = mesh->piece;
    const double length = piece->shape.length;
    kv_meridian_point at = curve_point(&piece->shape, parameter);
    at.along = distance / length;
    /* Near the axis the radius says nothing about a wall that closes smoothly. */
    const double bending =
        fmax(fmin(bending_length(piece, &at), mesh->bedded), fmin(mesh->edge[0], mesh->edge[1]));
    double size = length / (mesh->plastic ? fewest_plastic_cells : fewest_cells);
    for (size_t end = 0; end < 2; end++) {
        const double away = fmax(end == 0 ? distance : length - distance, 0);
        size = fmin(size, mesh->edge[end] + edge_growth * away);
        size = fmin(size, mesh->hinge[end] + hinge_growth * away);
    }
    if (at.curvature != 0) {
        size = fmin(size, fmin(largest_turn / fabs(at.curvature), size_near_crown(piece, &at)));
    }
    if (piece->shape.flaw) {
        size = fmin(size, length * imperfection_cell_size(piece->shape.flaw, parameter));
    }
    if (mesh->request->large_displacements || mesh->request->wavy) {
        size = fmin(size, fmax(dimple_size * bending, length / most_dimple_cells));
    }
    size = fmin(size, size_near_levels(mesh, &at, bending)) / mesh->refinement;
    if (distance < mesh->mitre[0] || length - distance < mesh->mitre[1]) {
        size = fmax(size, mesh->mitre[distance >= mesh->mitre[0]]);
    }
    const double shortest = mesh->request->shortest * segment_thickness(piece, at.along);
    return fmax(size, fmax(shortest, 1e-9 * length));
}

static size_t end_at(const segment *piece, size_t point_number) {
    return piece->ends[1] == point_number;
}

/* The cosine of the angle by which the wall turns where just two segments meet, or at a tip. */
static double alignment_at(const outline *outline, size_t point_number) {
    const point *joint = &outline->points[point_number];
    const segment *a = &outline->segments[joint->segments[0]];
    const segment *b = &outline->segments[joint->segments[1]];
    const double a_end = (double)end_at(a, point_number);
    const kv_meridian_point on_a = curve_point(&a->shape, a_end);
    if (joint->position[KV_R] == 0) {
        return 1 - 2 * on_a.tangent[KV_Z] * on_a.tangent[KV_Z];
    }
    if (joint->segment_count != 2) {
        return 1;
    }
    const double b_end = (double)end_at(b, point_number);
    return kv_dot(2, on_a.tangent, curve_point(&b->shape, b_end).tangent) *
           (a_end == b_end ? -1 : 1);
}

/* Whether two walls of one section run into each other without a kink. */
static bool is_smooth(const outline *outline, size_t point_number) {
    const size_t *pieces = outline->points[point_number].segments;
    return alignment_at(outline, point_number) > smooth_joint &&
           outline->segments[pieces[0]].section == outline->segments[pieces[1]].section;
}

/* In thicknesses. Beyond a right angle a mitre grows with the tangent of half the kink. */
static double mitre_length(const outline *outline, const kv_mesh_request *request,
                           size_t point_number) {
    const point *joint = &outline->points[point_number];
    const double cosine = alignment_at(outline, point_number);
    if (cosine > slight_kink) {
        /* A true point load would punch through a solid, so it is spread over a thickness. */
        const bool punched = joint->position[KV_R] == 0 && kv_get(request->disturbed, joint->name);
        return punched ? 2 * request->shortest_at_kink : 0;
    }
    return request->shortest_at_kink * fmax(1, sqrt((1 - cosine) / fmax(1 + cosine, 0.02)));
}

static bool concentrates_strain(const outline *outline, const grading *mesh, size_t point_number) {
    const point *joint = &outline->points[point_number];
    const bool disturbed = joint->stiffened || kv_get(mesh->request->disturbed, joint->name);
    if (joint->position[KV_R] == 0) {
        return disturbed;
    }
    const bool plain = joint->segment_count == 1 ||
                       (joint->segment_count == 2 && is_smooth(outline, point_number));
    return mesh->plastic && (disturbed || !plain);
}

static double bed_stiffness(const segment *piece, const kv_value *springs, const char *unknown) {
    const char *places[] = {"all", piece->name, piece->head};
    double sum = 0;
    for (size_t i = 0; i < KV_LENGTH(places) && places[i]; i++) {
        sum += kv_number(kv_get(springs, places[i]), unknown);
    }
    return sum;
}

/* A cylinder is a wall on the bed of its own hoops, and 1.3 (4 D/k)^(1/4) is then sqrt(R t). */
static double bedded_length(const segment *piece, const kv_value *springs, kv_context *context) {
    const double shifting =
        fmax(bed_stiffness(piece, springs, "ur"), bed_stiffness(piece, springs, "uz"));
    const double turning = bed_stiffness(piece, springs, "rot");
    const kv_wall_law *law = piece->wall->law(kv_instance_self(piece->section), true);
    double shortest = INFINITY;
    for (size_t end = 0; end < 2 && shifting + turning > 0; end++) {
        kv_wall_response wall;
        double no_history = 0;
        const kv_wall_point at = {
            .position = (double)end, .committed = &no_history, .trial = &no_history};
        if (law->respond(law->data, &at, &wall, NULL, context) == KV_OK) {
            const double bending = wall.tangent[KV_BEND_1][KV_BEND_1];
            shortest = fmin(shortest,
                            1.3 * fmin(pow(4 * bending / shifting, 0.25), sqrt(bending / turning)));
        }
    }
    return shortest;
}

static grading plan_grading(const outline *outline, const segment *piece,
                            const kv_mesh_request *request, kv_context *context) {
    const kv_wall_law *law = piece->wall->law(kv_instance_self(piece->section), !request->plastic);
    grading mesh = {.piece = piece,
                    .request = request,
                    .refinement = request->refinement * outline->refine,
                    .plastic = law->history_size > 0,
                    .bedded = bedded_length(piece, request->springs, context)};
    for (size_t end = 0; end < 2; end++) {
        kv_meridian_point at = curve_point(&piece->shape, (double)end);
        at.along = (double)end;
        const double bending = fmin(bending_length(piece, &at), mesh.bedded);
        const double thickness = segment_thickness(piece, at.along);
        const bool may_stretch = request->large_displacements && at.position[KV_R] > 0;
        mesh.edge[end] = edge_size * fmin(bending, may_stretch ? taut_edge * thickness : INFINITY);
        /* Under a point load there is nothing to resolve within a thickness. Nor is there in a
         * hinge that stretches, which would otherwise neck in its shortest cell. */
        const bool is_blunt = at.position[KV_R] == 0 || request->large_displacements;
        const double hinge = fmax(hinge_size * bending, is_blunt ? thickness / 3 : 0);
        mesh.hinge[end] = concentrates_strain(outline, &mesh, piece->ends[end]) ? hinge : INFINITY;
        mesh.mitre[end] = thickness * mitre_length(outline, request, piece->ends[end]);
    }
    return mesh;
}

/* The number of cells between an end and each of a row of samples, up to the middle. Walking from
 * both ends makes the mesh the same whichever way the segment runs. */
typedef struct tally {
    double *distances; /* from that end */
    double *cells;
    size_t count;
} tally;

static tally count_cells(const grading *mesh, size_t end, kv_context *context) {
    const curve *shape = &mesh->piece->shape;
    const double way = end == 0 ? 1 : -1;
    const double origin = end == 0 ? 0 : shape->length;
    tally walked = {KV_ARRAY(context, double, 1), KV_ARRAY(context, double, 1), 1};
    double parameter = (double)end;
    double size = size_at(mesh, parameter, origin);
    for (double left = shape->length / 2;
         left > 0 && !(walked.cells[walked.count - 1] > MOST_CELLS);) {
        const double step = fmin(size / samples_per_cell, left);
        const double distance = walked.distances[walked.count - 1];
        const double halfway = parameter + way * step / 2 / curve_speed(shape, parameter);
        size = size_at(mesh, halfway, origin + way * (distance + step / 2));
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

static size_t grade(const grading *mesh, kv_context *context, double **distances) {
    const tally first = count_cells(mesh, 0, context);
    const tally second = count_cells(mesh, 1, context);
    const double first_half = first.cells[first.count - 1];
    const double total = first_half + second.cells[second.count - 1];
    /* Rounding up could undercut the shortest cell, and the margin keeps a whole total whole. */
    const double rounded = mesh->request->shortest > 0 ? floor(total + 1e-6) : ceil(total - 1e-6);
    if (!(rounded <= MOST_CELLS)) {
        return MOST_CELLS + 1;
    }
    const size_t count = (size_t)fmax(rounded, 1);
    *distances = KV_ARRAY(context, double, count + 1);
    for (size_t i = 1; i < count; i++) {
        const double cells = total * (double)i / (double)count;
        (*distances)[i] = cells <= first_half
                              ? distance_after(&first, cells)
                              : mesh->piece->shape.length - distance_after(&second, total - cells);
    }
    (*distances)[count] = mesh->piece->shape.length;
    return count;
}

size_t spacing_divide(const outline *outline, const segment *piece, const kv_mesh_request *request,
                      kv_context *context, double **distances) {
    const kv_value *cuts = kv_get(request->cuts, piece->name);
    const bool is_graded = piece->elements == 0 || request->ignores_divisions;
    if (is_graded && cuts) {
        *distances = KV_ARRAY(context, double, kv_count(cuts) + 1);
        for (size_t i = 0; i < kv_count(cuts); i++) {
            (*distances)[i + 1] = piece->shape.length * kv_number_at(cuts, i);
        }
        return kv_count(cuts);
    }
    if (is_graded) {
        const grading mesh = plan_grading(outline, piece, request, context);
        return grade(&mesh, context, distances);
    }
    *distances = KV_ARRAY(context, double, piece->elements + 1);
    for (size_t i = 1; i <= piece->elements; i++) {
        (*distances)[i] = piece->shape.length * ((double)i / (double)piece->elements);
    }
    return piece->elements;
}
