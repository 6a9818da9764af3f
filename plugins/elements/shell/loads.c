/* Pressure and weight on a shell element, and its interpolation for the host's loads. */
#include "shell.h"

#include <string.h>

static kv_status accept(const void *data, const kv_load *load, kv_context *context) {
    const shell *element = data;
    const kv_wall *wall = &element->wall;
    const kv_shell_cell *neighbour = element->detail->reversed_neighbour;
    if (neighbour && (load->kind == KV_PRESSURE || load->has_gradient)) {
        return kv_reject(context, load->where,
                         "the neighbouring elements %lld and %lld of '%s' face opposite ways, so "
                         "this would act on one from each side; orient the mesh consistently",
                         element->detail->number, neighbour->number, wall->cell->part);
    }
    return kv_check_bulk_load(load, wall->cell->part, wall->section->mass(wall->self, 0.5) >= 0,
                              wall->section->expands(wall->self), context);
}

/* The force is the pressure times the cross product of the tangents. */
static void add_pressure_stiffness(const shell *element, const shapes *at, double tangents[2][3],
                                   double pressure, double *derivative) {
    const size_t count = element->unknown_count;
    for (size_t j = 0; j < element->family->node_count; j++) {
        double lever[3] = {0};
        kv_add_scaled(3, lever, pressure * at->slope[1][j], tangents[0]);
        kv_add_scaled(3, lever, -pressure * at->slope[0][j], tangents[1]);
        const double spin[3][3] = {
            {0, -lever[2], lever[1]}, {lever[2], 0, -lever[0]}, {-lever[1], lever[0], 0}};
        for (size_t i = 0; i < element->family->node_count; i++) {
            for (size_t k = 0; k < 3; k++) {
                kv_add_scaled(3, &derivative[(PER_NODE * i + k) * count + PER_NODE * j],
                              at->value[i], spin[k]);
            }
        }
    }
}

static void apply(const void *data, const kv_load *load, const double *unknowns, double *force,
                  double *derivative) {
    const shell *element = data;
    const family *of = element->family;
    for (const site *at = of->points; at < &of->points[of->point_count]; at++) {
        surface_point point = surface_at(element, &at->shapes);
        double intensity[3] = {0};
        if (load->kind == KV_GRAVITY) {
            const double mass = element->wall.section->mass(element->wall.self, 0.5);
            kv_add_scaled(3, intensity, at->weight * point.area * mass, load->vector);
        } else {
            const double pressure = at->weight * kv_pressure_at(load, point.position[2]);
            for (size_t i = 0; unknowns && load->follower && i < of->node_count; i++) {
                kv_add_scaled(3, point.tangents[0], at->shapes.slope[0][i],
                              &unknowns[PER_NODE * i]);
                kv_add_scaled(3, point.tangents[1], at->shapes.slope[1][i],
                              &unknowns[PER_NODE * i]);
            }
            double facing[3];
            kv_cross(point.tangents[0], point.tangents[1], facing);
            kv_add_scaled(3, intensity, pressure, facing);
            if (derivative) {
                add_pressure_stiffness(element, &at->shapes, point.tangents, pressure, derivative);
            }
        }
        for (size_t i = 0; i < of->node_count; i++) {
            kv_add_scaled(3, &force[PER_NODE * i], at->shapes.value[i], intensity);
        }
    }
}

const kv_element_load shell_load = {accept, apply};

static size_t point_count(const void *data) {
    return ((const shell *)data)->family->point_count;
}

static double interpolate(const void *data, size_t point, const char *unknown, double *shape) {
    const shell *element = data;
    const site *at = &element->family->points[point];
    for (size_t k = 0; k < PER_NODE; k++) {
        const bool is_wanted = strcmp(unknown, unknown_names[k]) == 0;
        for (size_t i = 0; is_wanted && i < element->family->node_count; i++) {
            shape[PER_NODE * i + k] = at->shapes.value[i];
        }
    }
    return at->weight * surface_at(element, &at->shapes).area;
}

const kv_element_interpolation shell_interpolation = {point_count, interpolate};
