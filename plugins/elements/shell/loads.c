/* Pressure and weight on a shell element, and its interpolation for the host's loads. */
#include "shell.h"

#include <math.h>
#include <string.h>

enum { SLICES = 4 }; /* each way, of a cell that a liquid's level cuts */

static kv_status accept(const void *data, const kv_load *load, kv_context *context) {
    const shell *element = data;
    const kv_wall *wall = &element->wall;
    const kv_shell_cell *neighbour = element->detail->reversed_neighbour;
    if (neighbour && (load->kind == KV_PRESSURE || load->has_gradient)) {
        return kv_reject(context, load->where,
                         "the neighbouring elements %lld and %lld of '%s' face opposite ways, so "
                         "this would act on one from each side; orient the mesh consistently, as "
                         "with 'reverse_normals'",
                         element->detail->number, neighbour->number, wall->cell->part);
    }
    return kv_check_bulk_load(load, wall->cell->part, wall->section->mass(wall->self, 0.5) >= 0,
                              wall->section->expands(wall->self), context);
}

/* A load as it is summed. `positions` are those of the deformed nodes, if it follows them. */
typedef struct loading {
    const shell *element;
    const kv_load *load;
    double positions[MOST_NODES][3];
    double *force;
    double *derivative; /* or NULL */
} loading;

/* The force is p x,r cross x,s with p = pressure - unit_weight z. Its change has one part from each
 * tangent, and one from the height. */
static void add_load_stiffness(const loading *sum, const shapes *at, double tangents[2][3],
                               double pressure, double unit_weight) {
    const size_t count = sum->element->unknown_count;
    const size_t nodes = sum->element->family->node_count;
    double facing[3];
    kv_cross(tangents[0], tangents[1], facing);
    for (size_t j = 0; j < nodes; j++) {
        double lever[3] = {0};
        kv_add_scaled(3, lever, pressure * at->slope[1][j], tangents[0]);
        kv_add_scaled(3, lever, -pressure * at->slope[0][j], tangents[1]);
        double change[3][3] = {
            {0, -lever[2], lever[1]}, {lever[2], 0, -lever[0]}, {-lever[1], lever[0], 0}};
        for (size_t k = 0; k < 3; k++) {
            change[k][2] -= unit_weight * at->value[j] * facing[k];
            for (size_t i = 0; i < nodes; i++) {
                kv_add_scaled(3, &sum->derivative[(PER_NODE * i + k) * count + PER_NODE * j],
                              at->value[i], change[k]);
            }
        }
    }
}

static double depth_at(const loading *sum, const shapes *at) {
    double position[3];
    blend(sum->element, at->value, sum->positions, position);
    return sum->load->level - position[2];
}

/* The load at a point is `uniform` plus `unit_weight` times the depth, both times its weight. */
static void add_pressure(const loading *sum, const shapes *at, double uniform, double unit_weight) {
    const double pressure = uniform + unit_weight * depth_at(sum, at);
    double tangents[2][3];
    double facing[3];
    blend(sum->element, at->slope[0], sum->positions, tangents[0]);
    blend(sum->element, at->slope[1], sum->positions, tangents[1]);
    kv_cross(tangents[0], tangents[1], facing);
    for (size_t i = 0; i < sum->element->family->node_count; i++) {
        kv_add_scaled(3, &sum->force[PER_NODE * i], at->value[i] * pressure, facing);
    }
    if (sum->derivative) {
        add_load_stiffness(sum, at, tangents, pressure, unit_weight);
    }
}

/* The liquid on a triangle in r and s, by the rule of three points. */
static void add_wet_triangle(const loading *sum, const double *a, const double *b,
                             const double *c) {
    const double *corners[3] = {a, b, c};
    const double area = fabs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    for (size_t i = 0; i < 3; i++) {
        double point[2] = {(a[0] + b[0] + c[0]) / 6, (a[1] + b[1] + c[1]) / 6};
        kv_add_scaled(2, point, 0.5, corners[i]);
        const shapes at = shapes_at(sum->element->family, point);
        add_pressure(sum, &at, 0, sum->load->unit_weight * area / 3);
    }
}

/* The same on the part below the level, of a triangle so small that the shore is straight. */
static void add_wet_part(const loading *sum, double corners[3][2]) {
    double depths[3];
    double outline[4][2];
    size_t count = 0;
    for (size_t i = 0; i < 3; i++) {
        const shapes at = shapes_at(sum->element->family, corners[i]);
        depths[i] = depth_at(sum, &at);
    }
    for (size_t i = 0; i < 3; i++) {
        const size_t next = (i + 1) % 3;
        if (depths[i] > 0) {
            memcpy(outline[count++], corners[i], sizeof *outline);
        }
        if ((depths[i] > 0) != (depths[next] > 0)) {
            const double share = depths[i] / (depths[i] - depths[next]);
            outline[count][0] = corners[i][0] + share * (corners[next][0] - corners[i][0]);
            outline[count++][1] = corners[i][1] + share * (corners[next][1] - corners[i][1]);
        }
    }
    for (size_t i = 2; i < count; i++) {
        add_wet_triangle(sum, outline[0], outline[i - 1], outline[i]);
    }
}

/* At the level the pressure has a kink and its stiffness a step, which the cell's points miss. */
static void add_cut_liquid(const loading *sum) {
    const bool is_half = is_triangle(sum->element->family);
    const double step = 1.0 / SLICES;
    for (size_t i = 0; i < SLICES; i++) {
        for (size_t j = 0; j < SLICES; j++) {
            const double r = step * (double)i;
            const double s = step * (double)j;
            if (!is_half || i + j < SLICES) {
                add_wet_part(sum, (double[3][2]){{r, s}, {r + step, s}, {r, s + step}});
            }
            if (!is_half || i + j + 1 < SLICES) {
                add_wet_part(sum,
                             (double[3][2]){{r + step, s + step}, {r, s + step}, {r + step, s}});
            }
        }
    }
}

static void add_weight(const shell *element, const kv_load *load, double *force) {
    const family *family = element->family;
    const double mass = element->wall.section->mass(element->wall.self, 0.5);
    for (const site *at = family->points; at < &family->points[family->point_count]; at++) {
        const double area = at->weight * surface_at(element, &at->shapes).area;
        for (size_t i = 0; i < family->node_count; i++) {
            kv_add_scaled(3, &force[PER_NODE * i], at->shapes.value[i] * area * mass, load->vector);
        }
    }
}

void weigh_nodes(const shell *element, const double *values, double *weights) {
    const size_t count = element->wall.cell->node_count;
    for (size_t i = 0; i < count; i++) {
        weights[i] = values[i] + (count == CENTRE ? centre_share(i) * values[CENTRE] : 0);
    }
}

/* All but the liquid's, which has none at its level. It stays with its point of the wall. */
static double pressure_at(const shell *element, const kv_load *load, const shapes *at) {
    double weights[MOST_NODES];
    weigh_nodes(element, at->value, weights);
    return kv_pressure_within(load, load->level, element->wall.cell->node_count, weights);
}

size_t loaded_face(const kv_load *load) {
    return load->kind == KV_GRAVITY ? KV_MIDDLE : load->face > 0 ? KV_OUTER : KV_INNER;
}

void load_face(const shell *element, const kv_load *load, const double *unknowns, double *force,
               double *derivative) {
    const family *family = element->family;
    if (load->kind == KV_GRAVITY) {
        add_weight(element, load, force);
        return;
    }
    loading sum = {.element = element, .load = load, .force = force};
    size_t wet_nodes = 0;
    sum.derivative = derivative;
    memcpy(sum.positions, drawn_positions(element), sizeof sum.positions);
    for (size_t i = 0; i < family->node_count; i++) {
        if (element->offsets) {
            kv_add_scaled(3, sum.positions[i], 1, element->offsets->arms[loaded_face(load)][i]);
        }
        if (unknowns && load->follower) {
            kv_add_scaled(3, sum.positions[i], 1, &unknowns[PER_NODE * i]);
        }
        wet_nodes += load->unit_weight != 0 && sum.positions[i][2] <= load->level;
    }
    const double unit_weight = wet_nodes == family->node_count ? load->unit_weight : 0;
    for (const site *at = family->points; at < &family->points[family->point_count]; at++) {
        add_pressure(&sum, &at->shapes, at->weight * pressure_at(element, load, &at->shapes),
                     at->weight * unit_weight);
    }
    if (wet_nodes > 0 && wet_nodes < family->node_count) {
        add_cut_liquid(&sum);
    }
}

static void apply(const void *data, const kv_load *load, const double *unknowns, double *force,
                  double *derivative) {
    const shell *element = data;
    if (!element->offsets) {
        load_face(element, load, unknowns, force, derivative);
        return;
    }
    const size_t count = element->unknown_count;
    const size_t face = loaded_face(load);
    double own[MOST_UNKNOWNS] = {0};
    double change[MOST_UNKNOWNS * MOST_UNKNOWNS] = {0};
    load_face(element, load, NULL, own, derivative ? change : NULL); /* displacements are small */
    offsets_carry(element, face, 1, own);
    kv_add_scaled(count, force, 1, own);
    if (derivative) {
        offsets_carry_matrix(element, face, change);
        kv_add_scaled(count * count, derivative, 1, change);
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
    double facing[3];
    facing_at(element, drawn_positions(element), &at->shapes, facing);
    return at->weight * normalise(facing);
}

const kv_element_interpolation shell_interpolation = {point_count, interpolate};

static void weigh(const void *data, size_t point, double *weights) {
    const shell *element = data;
    weigh_nodes(element, element->family->points[point].shapes.value, weights);
}

const kv_element_sampling shell_sampling = {weigh, NULL};
