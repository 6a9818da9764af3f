#include <kevalas/scaled_program.h>

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { PASSES = 3 };

static double *copy_of(size_t count, const double *vector, kv_context *context) {
    double *copy = KV_ARRAY(context, double, count);
    return count > 0 ? memcpy(copy, vector, count * sizeof(double)) : copy;
}

static kv_rows copy_rows(const kv_rows *rows, kv_context *context) {
    kv_rows copy = *rows;
    copy.values = copy_of(kv_rows_entries(rows), rows->values, context);
    copy.right = copy_of(rows->count, rows->right, context);
    return copy;
}

/* `place` is by variable, and holds where each stands among all cones' columns, plus one. */
static void gather_cones(const kv_program *program, kv_scaled_program *scaled,
                         kv_context *context) {
    const kv_rows *rows = &program->conditions;
    size_t *place = KV_ARRAY(context, size_t, program->variable_count);
    size_t *columns = KV_ARRAY(context, size_t, kv_rows_entries(rows));
    size_t used = 0;
    size_t room = 0;
    for (size_t k = 0, first = 0; k < program->cone_count; first += program->cone_sizes[k++]) {
        const size_t before = used;
        for (size_t entry = rows->start[first]; entry < rows->start[first + program->cone_sizes[k]];
             entry++) {
            if (place[rows->columns[entry]] <= before) {
                columns[used++] = rows->columns[entry];
                place[rows->columns[entry]] = used;
            }
        }
        scaled->cones[k] =
            (kv_scaled_cone){first, program->cone_sizes[k], used - before, &columns[before], NULL};
        scaled->widest_cone =
            used - before > scaled->widest_cone ? used - before : scaled->widest_cone;
        room += program->cone_sizes[k] * (used - before);
    }
    double *matrix = KV_ARRAY(context, double, room);
    for (size_t k = 0; k < program->cone_count; k++) {
        kv_scaled_cone *next = &scaled->cones[k];
        next->matrix = matrix;
        for (size_t j = 0; j < next->width; j++) {
            place[next->columns[j]] = j;
        }
        for (size_t row = next->first; row < next->first + next->size;
             row++, matrix += next->width) {
            for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
                matrix[place[rows->columns[entry]]] = rows->values[entry];
            }
        }
    }
}

static void note_size(double *largest, double entry) {
    *largest = fabs(entry) > *largest ? fabs(entry) : *largest;
}

static double inverse_or_one(double size) {
    return size > 0 ? 1 / size : 1;
}

/* A cone's limit is its natural unit; where that is zero, its largest entry has to do. */
static void scale_cones(kv_scaled_program *scaled) {
    for (size_t k = 0; k < scaled->cone_count; k++) {
        const kv_scaled_cone *next = &scaled->cones[k];
        const double limit = kv_largest(next->size, &scaled->limits[next->first]);
        const double factor =
            inverse_or_one(limit > 0 ? limit : kv_largest(next->size * next->width, next->matrix));
        for (size_t i = 0; i < next->size * next->width; i++) {
            next->matrix[i] *= factor;
        }
        for (size_t row = next->first; row < next->first + next->size; row++) {
            scaled->limits[row] *= factor;
            scaled->z_scale[row] *= factor;
        }
    }
}

/* Scales spread from the cones to their variables, from those to the equalities that hold them, and
 * on to the other variables there. What has a scale so far is `known`. */
typedef struct knowledge {
    bool *columns;
    bool *rows;
    bool everything; /* in the last pass, for what the cones never reached */
} knowledge;

static void scale_equalities(kv_scaled_program *scaled, const knowledge *known) {
    const kv_rows *rows = &scaled->equalities;
    for (size_t row = 0; row < rows->count; row++) {
        double largest = 0;
        for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
            const size_t column = rows->columns[entry];
            if (known->everything || (known->columns[column] && column >= scaled->linking_count)) {
                note_size(&largest, rows->values[entry]);
            }
        }
        const double factor = inverse_or_one(largest);
        for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
            rows->values[entry] *= factor;
        }
        rows->right[row] *= factor;
        scaled->y_scale[row] *= factor;
        known->rows[row] = largest > 0;
    }
}

static void measure_columns(const kv_scaled_program *scaled, const knowledge *known,
                            double *in_cones, double *in_rows) {
    for (size_t k = 0; k < scaled->cone_count; k++) {
        const kv_scaled_cone *next = &scaled->cones[k];
        for (size_t row = 0; row < next->size; row++) {
            for (size_t j = 0; j < next->width; j++) {
                note_size(&in_cones[next->columns[j]], next->matrix[row * next->width + j]);
            }
        }
    }
    const kv_rows *rows = &scaled->equalities;
    for (size_t row = 0; row < rows->count; row++) {
        for (size_t entry = rows->start[row];
             (known->everything || known->rows[row]) && entry < rows->start[row + 1]; entry++) {
            note_size(&in_rows[rows->columns[entry]], rows->values[entry]);
        }
    }
}

static void scale_columns(kv_scaled_program *scaled, const knowledge *known, kv_context *context) {
    double *factors = KV_ARRAY(context, double, scaled->variable_count);
    double *in_rows = KV_ARRAY(context, double, scaled->variable_count);
    measure_columns(scaled, known, factors, in_rows);
    for (size_t j = 0; j < scaled->variable_count; j++) {
        const bool takes_both = j < scaled->linking_count || factors[j] == 0;
        const double size = takes_both ? fmax(factors[j], in_rows[j]) : factors[j];
        known->columns[j] = size > 0;
        factors[j] = inverse_or_one(size);
        scaled->x_scale[j] *= factors[j];
    }
    for (size_t k = 0; k < scaled->cone_count; k++) {
        const kv_scaled_cone *next = &scaled->cones[k];
        for (size_t row = 0; row < next->size; row++) {
            for (size_t j = 0; j < next->width; j++) {
                next->matrix[row * next->width + j] *= factors[next->columns[j]];
            }
        }
    }
    for (size_t entry = 0; entry < kv_rows_entries(&scaled->equalities); entry++) {
        scaled->equalities.values[entry] *= factors[scaled->equalities.columns[entry]];
    }
}

static void multiply(size_t count, double *vector, double factor) {
    for (size_t i = 0; i < count; i++) {
        vector[i] *= factor;
    }
}

/* Where no limit sets the size of the solution, the right-hand sides do. */
static void scale_solution(kv_scaled_program *scaled) {
    const double factor =
        inverse_or_one(fmax(kv_largest(scaled->condition_count, scaled->limits),
                            kv_largest(scaled->equalities.count, scaled->equalities.right)));
    multiply(scaled->condition_count, scaled->limits, factor);
    multiply(scaled->equalities.count, scaled->equalities.right, factor);
    multiply(scaled->variable_count, scaled->x_scale, 1 / factor);
    multiply(scaled->equalities.count, scaled->y_scale, factor);
    multiply(scaled->condition_count, scaled->z_scale, factor);
}

static void scale_objective(kv_scaled_program *scaled) {
    const kv_rows *rows = &scaled->quadratic;
    for (size_t j = 0; j < scaled->variable_count; j++) {
        scaled->cost[j] *= scaled->x_scale[j];
    }
    for (size_t row = 0; row < rows->count; row++) {
        for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
            rows->values[entry] *= scaled->x_scale[row] * scaled->x_scale[rows->columns[entry]];
        }
    }
    const double factor = inverse_or_one(fmax(kv_largest(scaled->variable_count, scaled->cost),
                                              kv_largest(kv_rows_entries(rows), rows->values)));
    multiply(scaled->variable_count, scaled->cost, factor);
    multiply(kv_rows_entries(rows), rows->values, factor);
    multiply(scaled->equalities.count, scaled->y_scale, 1 / factor);
    multiply(scaled->condition_count, scaled->z_scale, 1 / factor);
}

static double *ones(size_t count, kv_context *context) {
    double *vector = KV_ARRAY(context, double, count);
    for (size_t i = 0; i < count; i++) {
        vector[i] = 1;
    }
    return vector;
}

kv_scaled_program kv_program_scale(const kv_program *program, kv_context *context) {
    kv_scaled_program scaled = {
        .variable_count = program->variable_count,
        .linking_count = program->linking_count,
        .condition_count = program->conditions.count,
        .cost = copy_of(program->variable_count, program->cost, context),
        .quadratic = copy_rows(&program->quadratic, context),
        .equalities = copy_rows(&program->equalities, context),
        .limits = copy_of(program->conditions.count, program->conditions.right, context),
        .cone_count = program->cone_count,
        .cones = KV_ARRAY(context, kv_scaled_cone, program->cone_count),
        .x_scale = ones(program->variable_count, context),
        .y_scale = ones(program->equalities.count, context),
        .z_scale = ones(program->conditions.count, context)};
    gather_cones(program, &scaled, context);
    knowledge known = {KV_ARRAY(context, bool, scaled.variable_count),
                       KV_ARRAY(context, bool, scaled.equalities.count), false};
    for (int pass = 1; pass <= PASSES; pass++) {
        known.everything = pass == PASSES;
        if (!program->has_unit_cones) {
            scale_cones(&scaled);
        }
        scale_columns(&scaled, &known, context);
        scale_equalities(&scaled, &known);
    }
    scale_solution(&scaled);
    scale_objective(&scaled);
    return scaled;
}
