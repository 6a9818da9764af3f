#include "grids.h"

#include <kevalas/numeric.h>

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Nodes lie on a lattice of half squares. */
typedef struct writer {
    grid of;
    FILE *file;
    size_t elements;
} writer;

static const char *file_path;

static void remove_file(void) {
    unlink(file_path);
}

const int grid_kinds[GRID_KINDS] = {3, 4, 6, 8, 9, 34, 68};

bool is_linear(int nodes) {
    return nodes == 3 || nodes == 4 || nodes == 34;
}

static size_t number_of(const grid *of, size_t i, size_t j) {
    const size_t around = of->is_closed && i == 2 * of->counts[0] ? 0 : i;
    return 1 + around * (2 * of->counts[1] + 1) + j;
}

static double corner_at(const grid *of, size_t i, size_t j, size_t axis) {
    const size_t place = axis == 0 ? i : j;
    const bool is_named = i == of->counts[0] && j == of->counts[1];
    const bool is_inner = i > 0 && i < 2 * of->counts[0] && j > 0 && j < 2 * of->counts[1];
    const double shift =
        is_inner && !is_named ? sin(1.7 * (double)i + 2.9 * (double)(j + axis)) : 0;
    return ((double)place / 2 + of->distortion * shift) / (double)of->counts[axis];
}

static bool is_split(const grid *of, size_t i, size_t j) {
    return of->nodes == 3 || of->nodes == 6 || (of->nodes > 9 && (i / 2 + j / 2) % 2 == 0);
}

/* Sides stay straight in u and v, and so does the diagonal of a square that is split. */
static double node_at(const grid *of, size_t i, size_t j, size_t axis) {
    const double diagonal =
        corner_at(of, i - i % 2, j - j % 2, axis) + corner_at(of, i + i % 2, j + j % 2, axis);
    const double other =
        corner_at(of, i - i % 2, j + j % 2, axis) + corner_at(of, i + i % 2, j - j % 2, axis);
    return is_split(of, i, j) ? diagonal / 2 : (diagonal + other) / 4;
}

static void write_nodes(const writer *out) {
    const grid *of = &out->of;
    (void)fprintf(out->file, "*NODE\n");
    for (size_t i = 0; i + of->is_closed <= 2 * of->counts[0]; i++) {
        for (size_t j = 0; j <= 2 * of->counts[1]; j++) {
            double at[3];
            of->map(node_at(of, i, j, 0), node_at(of, i, j, 1), at);
            (void)fprintf(out->file, "%zu, %.17g, %.17g, %.17g\n", number_of(of, i, j), at[0],
                          at[1], at[2]);
        }
    }
}

/* `offsets` has two digits for each node. */
static void write_element(writer *out, const char *type, const char *set, size_t i, size_t j,
                          const char *offsets, size_t count) {
    (void)fprintf(out->file, "*ELEMENT, TYPE=%s%zu, ELSET=%s\n%zu", type, count, set,
                  ++out->elements);
    for (size_t k = 0; k < count; k++) {
        (void)fprintf(out->file, ", %zu",
                      number_of(&out->of, i + (size_t)(offsets[3 * k] - '0'),
                                j + (size_t)(offsets[3 * k + 1] - '0')));
    }
    (void)fprintf(out->file, "\n");
}

static void write_square(writer *out, size_t i, size_t j) {
    const grid *of = &out->of;
    if (is_split(of, i, j)) {
        write_element(out, "S", "skin", i, j, "00 20 22 10 21 11", is_linear(of->nodes) ? 3 : 6);
        write_element(out, "S", "skin", i, j, "00 22 02 11 12 01", is_linear(of->nodes) ? 3 : 6);
        return;
    }
    const bool is_reversed = of->has_reversed && i + j == 0;
    write_element(out, "S", "skin", i, j,
                  is_reversed ? "00 02 22 20 01 12 21 10 11" : "00 20 22 02 10 21 12 01 11",
                  (size_t)of->nodes % 10);
}

static void write_edges(writer *out) {
    const grid *of = &out->of;
    const size_t count = is_linear(of->nodes) ? 2 : 3;
    for (size_t end = 0; end < 2; end++) {
        for (size_t i = 0; i < of->counts[0]; i++) {
            write_element(out, "T3D", end ? "v1" : "v0", 2 * i, 2 * end * of->counts[1],
                          count == 3 ? "00 10 20" : "00 20", count);
        }
    }
    static const char *const across[] = {"u0", "um", "u1"};
    for (size_t line = 0; line < 3; line++) {
        for (size_t j = 0; j < of->counts[1]; j++) {
            write_element(out, "T3D", across[line], line * of->counts[0], 2 * j,
                          count == 3 ? "00 01 02" : "00 02", count);
        }
    }
}

const char *grid_file(grid of) {
    if (!file_path) {
        file_path = format("%s/kevalas-grid-%d.inp", P_tmpdir, (int)getpid());
        assert_int_equal(atexit(remove_file), 0);
    }
    writer out = {of, fopen(file_path, "w"), 0};
    assert_non_null(out.file);
    write_nodes(&out);
    for (size_t square = 0; square < of.counts[0] * of.counts[1]; square++) {
        write_square(&out, 2 * (square / of.counts[1]), 2 * (square % of.counts[1]));
    }
    write_edges(&out);
    for (size_t k = 0; k < 9; k++) {
        (void)fprintf(out.file, "*NSET, NSET=p%zu%zu\n%zu\n", k / 3, k % 3,
                      number_of(&of, k / 3 * of.counts[0], k % 3 * of.counts[1]));
    }
    assert_int_equal(fclose(out.file), 0);
    return file_path;
}

grid with_equal_nodes(grid mesh) {
    for (size_t axis = 0; is_linear(mesh.nodes) && axis < 2; axis++) {
        mesh.counts[axis] *= 2;
    }
    return mesh;
}

const char *grid_model(grid mesh, const char *material, double thickness, const char *rest) {
    return format("kevalas: 1\nmaterials: {m: %s}\n"
                  "sections: {s: {type: wall, thickness: %.17g, material: m}}\n"
                  "geometry: {type: mesh, file: '%s', sections: {skin: s}, axis: [1, 0, 0]}\n%s",
                  material, thickness, grid_file(mesh), rest);
}

const char *extremes(const char *name, const char *quantity) {
    return format("%s-max: {at: skin, quantity: %s, take: max}, "
                  "%s-min: {at: skin, quantity: %s, take: min}",
                  name, quantity, name, quantity);
}
