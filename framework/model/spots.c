#include "model/spots.h"

#include "config/formula.h"

#include <kevalas/numeric.h>

#include <math.h>

/* A sample at a node lies this far towards the centre, so that it sees its own side of a step. */
static const double inwards = 1e-4;

void spots_measure_parts(kv_mesh *mesh) {
    kv_context *scratch = kv_context_open(mesh->context);
    kv_value *lengths = kv_map_create(scratch);
    mesh->distances = KV_ARRAY(mesh->context, line_distance, mesh->cell_count);
    for (size_t c = 0; c < mesh->cell_count; c++) {
        const kv_cell *cell = &mesh->cells[c];
        if (cell_is_line(cell)) {
            mesh->distances[c].start = kv_number(lengths, cell->part);
            kv_put_number(lengths, cell->part, mesh->distances[c].start + cell->length, NULL);
        }
    }
    for (size_t c = 0; kv_count(lengths) > 0 && c < mesh->cell_count; c++) {
        mesh->distances[c].whole = kv_number(lengths, mesh->cells[c].part);
    }
    kv_context_close(scratch);
}

kv_spot spot_at_position(const kv_mesh *mesh, const double position[3]) {
    double named[SPOT_NAMES + 1] = {NAN, NAN, NAN, NAN, NAN, NAN, NAN};
    for (size_t i = 0; mesh->names->coordinates[i]; i++) {
        named[spot_name_index(mesh->names->coordinates[i])] = position[i];
    }
    kv_spot spot = {
        named[SPOT_X], named[SPOT_Y], named[SPOT_Z], named[SPOT_R], named[SPOT_THETA], NAN, NAN};
    if (!isnan(spot.x + spot.y + spot.z)) {
        spot.r = hypot(spot.x, spot.y);
        spot.theta = fmod(atan2(spot.y, spot.x) * 180 / KV_PI + 360, 360);
    }
    return spot;
}

void spot_locate(const kv_mesh *mesh, const kv_cell *cell, double fraction, double position[3]) {
    if (mesh->geometry->locate) {
        mesh->geometry->locate(cell, fraction, position);
    } else {
        kv_add_scaled(3, position, 1 - fraction, mesh->nodes[cell->nodes[0]].position);
        kv_add_scaled(3, position, fraction, mesh->nodes[cell->nodes[1]].position);
    }
}

kv_spot spot_on_line(const kv_mesh *mesh, const kv_cell *cell, double fraction) {
    double position[3] = {0};
    spot_locate(mesh, cell, fraction, position);
    const line_distance *distance = &mesh->distances[cell - mesh->cells];
    kv_spot spot = spot_at_position(mesh, position);
    spot.s = distance->start + fraction * cell->length;
    spot.position = spot.s / distance->whole;
    return spot;
}

/* The mean of the nodes lies inside a curved wall; that of a quadratic cell is brought back out. */
static void find_centre(const kv_mesh *mesh, const kv_cell *cell, double centre[3]) {
    const size_t count = cell->node_count;
    const bool has_middles = (cell->topology == KV_TRIANGLE && count == 6) ||
                             (cell->topology == KV_QUADRILATERAL && count > 4);
    for (size_t k = 0; k < count; k++) {
        const double weight = !has_middles ? 1 / (double)count
                              : count == 6 ? (k < 3 ? -1.0 / 9 : 4.0 / 9)
                              : count == 8 ? (k < 4 ? -0.25 : 0.5)
                                           : k == 8;
        kv_add_scaled(3, centre, weight, mesh->nodes[cell->nodes[k]].position);
    }
}

kv_spot spot_at_centre(const kv_mesh *mesh, const kv_cell *cell) {
    if (cell_is_line(cell)) {
        return spot_on_line(mesh, cell, 0.5);
    }
    double centre[3] = {0};
    find_centre(mesh, cell, centre);
    return spot_at_position(mesh, centre);
}

size_t spot_sample_count(const kv_cell *cell) {
    return cell_is_line(cell) ? KV_LINE_SAMPLES : cell->node_count;
}

/* A ring or a joint lies on the line that meets it. */
static const kv_cell *line_at(const kv_mesh *mesh, const kv_cell *point, double *fraction) {
    for (size_t k = 0; k < point->node_count; k++) {
        const mesh_node *node = &mesh->nodes[point->nodes[k]];
        for (size_t i = 0; i < node->cell_count; i++) {
            const kv_cell *line = &mesh->cells[node->cells[i]];
            if (cell_is_line(line)) {
                *fraction = line->nodes[1] == point->nodes[k];
                return line;
            }
        }
    }
    return NULL;
}

kv_spot spot_of_sample(const kv_mesh *mesh, const kv_cell *cell, size_t sample) {
    if (cell_is_line(cell)) {
        return spot_on_line(mesh, cell, kv_line_samples[sample]);
    }
    double fraction = 0;
    const kv_cell *line = cell->length == 0 ? line_at(mesh, cell, &fraction) : NULL;
    if (line) {
        return spot_on_line(mesh, line, fraction);
    }
    double centre[3] = {0};
    double position[3] = {0};
    find_centre(mesh, cell, centre);
    kv_add_scaled(3, position, inwards, centre);
    kv_add_scaled(3, position, 1 - inwards, mesh->nodes[cell->nodes[sample]].position);
    return spot_at_position(mesh, position);
}

double spot_height(const kv_spot *spot) {
    return isnan(spot->z) ? spot->y : spot->z;
}
