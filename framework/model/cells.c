#include "model/cells.h"

#include "core/text.h"

#include <kevalas/meridian.h>
#include <kevalas/numeric.h>
#include <kevalas/shell.h>

#include <math.h>

static const double smooth_joint = 0.75; /* the cosine between normals; below it there is a fold */

size_t facet_corner_count(const kv_cell *cell) {
    return !same_text(cell->shape, KV_SHELL_CELL)              ? 0
           : cell->node_count % 3 == 0 && cell->node_count < 9 ? 3
                                                               : 4;
}

/* The cross product of the diagonals is twice the area, in a triangle too. */
static void find_area(const kv_mesh *mesh, const kv_cell *cell, double area[3]) {
    double diagonals[2][3] = {{0}};
    for (size_t k = 0; k < 4; k++) {
        const size_t corner = k < facet_corner_count(cell) ? k : 2;
        kv_add_scaled(3, diagonals[k % 2], k < 2 ? -0.5 : 0.5,
                      mesh->nodes[cell->nodes[corner]].position);
    }
    kv_cross(diagonals[0], diagonals[1], area);
    kv_add_scaled(3, area, 1, area);
}

/* A parabola adds 4/3 of the triangle under it. */
void facet_vector_area(const kv_mesh *mesh, const kv_cell *cell, double area[3]) {
    const size_t corners = facet_corner_count(cell);
    find_area(mesh, cell, area);
    for (size_t k = 0; cell->node_count > corners && k < corners; k++) {
        double arms[2][3] = {{0}};
        double product[3];
        for (size_t i = 0; i < 2; i++) {
            kv_add_scaled(
                3, arms[i], 1,
                mesh->nodes[cell->nodes[i == 0 ? corners + k : (k + 1) % corners]].position);
            kv_add_scaled(3, arms[i], -1, mesh->nodes[cell->nodes[k]].position);
        }
        kv_cross(arms[0], arms[1], product);
        kv_add_scaled(3, area, 2.0 / 3, product);
    }
}

double facet_area(const kv_mesh *mesh, const kv_cell *cell) {
    double area[3];
    find_area(mesh, cell, area);
    return sqrt(kv_dot(3, area, area));
}

void facet_normal(const kv_mesh *mesh, const kv_cell *cell, double normal[3]) {
    find_area(mesh, cell, normal);
    const double area = sqrt(kv_dot(3, normal, normal));
    for (size_t axis = 0; axis < 3; axis++) {
        normal[axis] /= area;
    }
}

int facet_side_direction(const kv_cell *cell, size_t from, size_t to) {
    const size_t corners = facet_corner_count(cell);
    for (size_t k = 0; k < corners; k++) {
        if (cell->nodes[k] == from) {
            return (cell->nodes[(k + 1) % corners] == to) -
                   (cell->nodes[(k + corners - 1) % corners] == to);
        }
    }
    return 0;
}

static double distance_between(const kv_mesh *mesh, const kv_cell *a, const kv_cell *b) {
    double gap[3] = {0};
    for (size_t k = 0; k < facet_corner_count(a); k++) {
        kv_add_scaled(3, gap, 1 / (double)facet_corner_count(a), mesh->nodes[a->nodes[k]].position);
    }
    for (size_t k = 0; k < facet_corner_count(b); k++) {
        kv_add_scaled(3, gap, -1 / (double)facet_corner_count(b),
                      mesh->nodes[b->nodes[k]].position);
    }
    return sqrt(kv_dot(3, gap, gap));
}

double wall_curvature(const kv_mesh *mesh, const kv_cell *cell) {
    if (same_text(cell->shape, KV_SHAPE_MERIDIAN)) {
        const kv_meridian_point at = kv_meridian_locate(cell, 0.5);
        return fabs(at.normal[KV_R]) / at.position[KV_R];
    }
    double largest = 0;
    for (size_t k = 0; k < facet_corner_count(cell); k++) {
        const mesh_node *node = &mesh->nodes[cell->nodes[k]];
        for (size_t i = 0; i < node->cell_count; i++) {
            const kv_cell *other = &mesh->cells[node->cells[i]];
            double normals[2][3];
            facet_normal(mesh, cell, normals[0]);
            facet_normal(mesh, other, normals[1]);
            const double cosine = fmin(fabs(kv_dot(3, normals[0], normals[1])), 1);
            if (other != cell && cosine > smooth_joint) {
                largest = fmax(largest, acos(cosine) / distance_between(mesh, cell, other));
            }
        }
    }
    return largest;
}
