/* Where the middles and the faces of the walls at a node meet.
 *
 * Each cell keeps its middle at its own offset, but reaches along the wall to the mitre with its
 * neighbours. A face has one point at a node for all of them. So it has no gaps at kinks, folds or
 * steps, and the pressure in a closed vessel has no resultant.
 *
 * A rib is a wall that ends on one that runs through. It ends where it is drawn, and has no say in
 * the faces. */
#include "shell.h"

#include <math.h>
#include <string.h>

/* Keeps a least-squares fit from moving in a direction about which its data say nothing. */
static const double mitre_damping = 1e-3;
static const double curvature_damping = 1e-6;

/* The cells at a node. */
typedef struct junction {
    const family *const *families;
    const kv_mesh *mesh;
    size_t node;
    const size_t *cells;
    size_t count;
} junction;

static junction junction_at(const family_table families, const kv_mesh *mesh, size_t node) {
    junction at = {.families = families, .mesh = mesh, .node = node};
    at.count = kv_mesh_cells_at(mesh, node, &at.cells);
    return at;
}

double wall_height(const kv_cell *cell, size_t face) {
    const kv_section_offset *offset = kv_offset_of(cell->section);
    const kv_section_wall *wall = kv_instance_query(cell->section, KV_SECTION_WALL);
    const void *self = kv_instance_self(cell->section);
    return offset && wall ? offset->offset(self, 0.5) +
                                ((double)face - KV_MIDDLE) * wall->thickness(self, 0.5) / 2
                          : 0;
}

bool has_offset_wall(const kv_mesh *mesh, size_t node) {
    const size_t *cells = NULL;
    const size_t count = kv_mesh_cells_at(mesh, node, &cells);
    for (size_t i = 0; i < count; i++) {
        if (kv_offset_of(kv_mesh_cell(mesh, cells[i])->section)) {
            return true;
        }
    }
    return false;
}

/* ---- Ribs ---- */

static size_t corner_count(const kv_cell *cell) {
    return cell->node_count == 3 || cell->node_count == 6 ? 3 : 4;
}

/* 1 if the cell has a side from one node to the other, -1 if it has one back, and else 0. */
static int side_direction(const kv_cell *cell, size_t from, size_t to) {
    const size_t corners = corner_count(cell);
    for (size_t k = 0; k < corners; k++) {
        if (cell->nodes[k] == from) {
            return (cell->nodes[(k + 1) % corners] == to) -
                   (cell->nodes[(k + corners - 1) % corners] == to);
        }
    }
    return 0;
}

/* The other cells at a side. */
typedef struct side_joint {
    size_t count;
    const kv_cell *sequel; /* or NULL: the one in which the wall goes on without a fold */
    bool is_reversed;      /* that one's normal */
} side_joint;

static side_joint join_side(const junction *at, const kv_cell *cell, size_t side) {
    const size_t ends[2] = {cell->nodes[side], cell->nodes[(side + 1) % corner_count(cell)]};
    side_joint joint = {0};
    double own[3];
    joints_normal(at->families, at->mesh, cell, at->node, own);
    for (size_t i = 0; i < at->count; i++) {
        const kv_cell *other = kv_mesh_cell(at->mesh, at->cells[i]);
        const int direction = other->detail != cell->detail && joints_is_shell(at->families, other)
                                  ? side_direction(other, ends[0], ends[1])
                                  : 0;
        double normal[3];
        joint.count += direction != 0;
        if (direction != 0 && joints_normal(at->families, at->mesh, other, at->node, normal) &&
            -direction * kv_dot(3, own, normal) > fold_cosine) {
            joint.sequel = other;
            joint.is_reversed = direction > 0;
        }
    }
    return joint;
}

static bool is_rib(const junction *at, const kv_cell *cell) {
    for (size_t side = 0; at->count > 2 && side < corner_count(cell); side++) {
        const side_joint joint = join_side(at, cell, side);
        if (joint.count > 1 && !joint.sequel) {
            return true;
        }
    }
    return false;
}

const kv_shell_cell *mitres_reversed_across_rib(const family_table families,
                                                const kv_element_setup *setup) {
    for (size_t side = 0; side < corner_count(setup->cell); side++) {
        const junction at = junction_at(families, setup->mesh, setup->cell->nodes[side]);
        const side_joint joint = join_side(&at, setup->cell, side);
        if (joint.is_reversed) {
            return joint.sequel->detail;
        }
    }
    return NULL;
}

/* ---- The normal at an edge ---- */

enum { TERMS = 5 };

/* The normal equations for the height a x + b y + c x^2 + d x y + e y^2 over a node. */
typedef struct quadric_fit {
    const double *origin;
    double axes[3][3]; /* x, y and the height */
    double size;
    double matrix[TERMS][TERMS];
    double sums[TERMS];
} quadric_fit;

static void fit_cells_at(const junction *at, quadric_fit *fit) {
    for (size_t i = 0; i < at->count; i++) {
        const kv_cell *cell = kv_mesh_cell(at->mesh, at->cells[i]);
        double normal[3];
        const bool is_smooth = joints_normal(at->families, at->mesh, cell, at->node, normal) &&
                               fabs(kv_dot(3, normal, fit->axes[2])) > fold_cosine;
        for (size_t k = 0; is_smooth && k < cell->node_count; k++) {
            double arm[3];
            from_to(fit->origin, kv_mesh_position(at->mesh, cell->nodes[k]), arm);
            const double x = kv_dot(3, arm, fit->axes[0]) / fit->size;
            const double y = kv_dot(3, arm, fit->axes[1]) / fit->size;
            const double terms[TERMS] = {x, y, x * x, x * y, y * y};
            kv_add_scaled(TERMS, fit->sums, kv_dot(3, arm, fit->axes[2]) / fit->size, terms);
            for (size_t t = 0; t < TERMS; t++) {
                kv_add_scaled(TERMS, fit->matrix[t], terms[t], terms);
            }
        }
    }
}

/* At a plane of symmetry the flat facets are all on one side, so their mean normal leans out of the
 * plane. That would open a gap in the face. This takes the normal of a quadric through the nodes
 * within two cells. */
static void fit_normal(const junction *at, double normal[3]) {
    quadric_fit fit = {.origin = kv_mesh_position(at->mesh, at->node),
                       .size = kv_mesh_cell(at->mesh, at->cells[0])->length};
    const bool faces_x = fabs(normal[0]) > 0.9;
    memcpy(fit.axes[2], normal, sizeof fit.axes[2]);
    kv_cross(normal, (double[3]){!faces_x, faces_x, 0}, fit.axes[0]);
    normalise(fit.axes[0]);
    kv_cross(normal, fit.axes[0], fit.axes[1]);
    for (size_t i = 0; i < at->count; i++) {
        const kv_cell *cell = kv_mesh_cell(at->mesh, at->cells[i]);
        for (size_t k = 0; k < cell->node_count; k++) {
            const junction next = junction_at(at->families, at->mesh, cell->nodes[k]);
            fit_cells_at(&next, &fit);
        }
    }
    for (size_t t = 2; t < TERMS; t++) {
        fit.matrix[t][t] += curvature_damping * fit.matrix[t][t];
    }
    const bool is_fitted = kv_invert(TERMS, TERMS, &fit.matrix[0][0]);
    for (size_t axis = 0; is_fitted && axis < 2; axis++) {
        kv_add_scaled(3, normal, -kv_dot(TERMS, fit.matrix[axis], fit.sums), fit.axes[axis]);
    }
    normalise(normal);
}

/* ---- Meeting points ---- */

/* The sums over the walls at a node, but for ribs, for the planes n . arm = height of each face. */
typedef struct planes {
    double count;
    bool is_folded;
    double mean_normal[3];
    double normal_squares[3][3]; /* n n' */
    double heights[KV_FACES][3]; /* height n */
} planes;

/* A rib stands on the face that is towards it; `towards` is NULL for any other wall. */
static planes gather_planes(const junction *at, const double *towards) {
    planes sums = {0};
    for (size_t i = 0; i < at->count; i++) {
        const kv_cell *cell = kv_mesh_cell(at->mesh, at->cells[i]);
        double normal[3];
        if (!joints_normal(at->families, at->mesh, cell, at->node, normal) || is_rib(at, cell)) {
            continue;
        }
        const double cosines = kv_dot(3, sums.mean_normal, normal);
        sums.is_folded |= fabs(cosines) < fold_cosine * sums.count++;
        kv_add_scaled(3, sums.mean_normal, copysign(1, cosines), normal);
        for (size_t k = 0; k < 3; k++) {
            const size_t face = !towards ? k : kv_dot(3, towards, normal) > 0 ? KV_OUTER : KV_INNER;
            kv_add_scaled(3, sums.normal_squares[k], normal[k], normal);
            kv_add_scaled(3, sums.heights[k], wall_height(cell, face), normal);
        }
    }
    return sums;
}

/* The least-squares point of the planes, sum(n n') arm = sum(height n). */
static void meet_at_fold(planes sums, double arms[KV_FACES][3]) {
    for (size_t k = 0; k < 3; k++) {
        sums.normal_squares[k][k] += mitre_damping * sums.count;
    }
    (void)kv_invert(3, 3, &sums.normal_squares[0][0]);
    for (size_t i = 0; i < 3 * KV_FACES; i++) {
        arms[i / 3][i % 3] = kv_dot(3, sums.normal_squares[i % 3], sums.heights[i / 3]);
    }
}

/* The same, but on a line from the node. */
static void meet_along(const planes *sums, const double line[3], double arms[KV_FACES][3]) {
    double squares = 0;
    for (size_t k = 0; k < 3; k++) {
        squares += line[k] * kv_dot(3, sums->normal_squares[k], line);
    }
    for (size_t face = 0; face < KV_FACES; face++) {
        kv_add_scaled(3, arms[face], kv_dot(3, sums->heights[face], line) / squares, line);
    }
}

bool mitres_find_arms(const shell *element, const family_table families,
                      const kv_element_setup *setup, size_t local, offsets *found) {
    const junction at = junction_at(families, setup->mesh, setup->cell->nodes[local]);
    const double *normal = element->normals[local];
    const double offset = wall_height(setup->cell, KV_MIDDLE);
    const bool is_a_rib = is_rib(&at, setup->cell);
    double inwards[3];
    blend(element, element->family->stations[0].shapes.value, element->positions, inwards);
    kv_add_scaled(3, inwards, -1, element->positions[local]);

    const planes sums = gather_planes(&at, is_a_rib ? inwards : NULL);
    double arms[KV_FACES][3] = {{0}};
    double *middle = found->arms[KV_MIDDLE][local];
    if (sums.is_folded) {
        meet_at_fold(sums, arms);
        kv_add_scaled(3, middle, !is_a_rib, arms[KV_MIDDLE]);
    } else if (sums.count > 0) {
        double line[3];
        memcpy(line, sums.mean_normal, sizeof line);
        normalise(line);
        if (setup->turned[at.node] && setup->cell->node_count <= 4) {
            fit_normal(&at, line);
        }
        meet_along(&sums, line, arms);
        kv_add_scaled(3, middle, is_a_rib ? 0 : offset / kv_dot(3, line, normal), line);
    }
    kv_add_scaled(3, middle, offset - kv_dot(3, middle, normal), normal);
    memcpy(found->arms[KV_INNER][local], arms[KV_INNER], sizeof *arms);
    memcpy(found->arms[KV_OUTER][local], arms[KV_OUTER], sizeof *arms);
    return sums.is_folded && has_offset_wall(setup->mesh, at.node);
}
