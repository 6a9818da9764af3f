#include "newton.h"

#include "elimination.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double good_enough = 1e-9; /* a residual, relative to the right-hand side */

static const double row_regularization = 1e-12; /* for rows that are empty or redundant */

/* The order of elimination. A variable that no cone holds has no pivot of its own; it gets one from
 * the rows that tie it to variables that have, as a wall's forces are tied to its layers. */
typedef enum stage {
    HELD_VARIABLE,
    TYING_ROW,
    FREE_VARIABLE,
    GLOBAL_ROW,
    LINKING_VARIABLE,
    STAGES
} stage;

struct newton_system {
    const kv_scaled_program *program;
    const scaling *w;
    const double *sizes;
    size_t count; /* of x and y */
    const stage *stages;
    size_t *positions; /* in the matrix */
    double variable_regularization;
    elimination *matrix;
    uint32_t *row_slots;
    uint32_t *quadratic_slots;
    uint32_t *cone_slots;   /* for each pair of a cone's variables */
    double *cone_metrics;   /* -G'JG for the same pairs */
    double *regularization; /* by position */
    double *ordered;
    double *residual;
    double *right;
    double *work;
};

/* A row that shares a held variable with a global one is global too. Such are a frame's equations
 * if no cone holds its axial forces: eliminated in their own order, they would fill the matrix. */
static void keep_ties_local(const kv_scaled_program *program, stage *stages, kv_context *context) {
    const kv_rows *rows = &program->equalities;
    stage *row_stages = &stages[program->variable_count];
    bool *is_shared = KV_ARRAY(context, bool, program->variable_count);
    for (size_t row = 0; row < rows->count; row++) {
        for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
            const size_t column = rows->columns[entry];
            is_shared[column] |= row_stages[row] == GLOBAL_ROW && stages[column] == HELD_VARIABLE;
        }
    }
    for (size_t row = 0; row < rows->count; row++) {
        for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
            row_stages[row] = is_shared[rows->columns[entry]] ? GLOBAL_ROW : row_stages[row];
        }
    }
}

static stage *assign_stages(const kv_scaled_program *program, size_t count, kv_context *context) {
    const size_t variables = program->variable_count;
    const kv_rows *rows = &program->equalities;
    stage *stages = KV_ARRAY(context, stage, count);
    for (size_t j = 0; j < variables; j++) {
        const bool is_quadratic = j < program->quadratic.count &&
                                  program->quadratic.start[j + 1] > program->quadratic.start[j];
        stages[j] = is_quadratic ? HELD_VARIABLE : FREE_VARIABLE;
    }
    for (size_t k = 0; k < program->cone_count; k++) {
        for (size_t j = 0; j < program->cones[k].width; j++) {
            stages[program->cones[k].columns[j]] = HELD_VARIABLE;
        }
    }
    for (size_t j = 0; j < program->linking_count; j++) {
        stages[j] = LINKING_VARIABLE;
    }
    for (size_t row = 0; row < rows->count; row++) {
        bool has[STAGES] = {false};
        for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
            has[stages[rows->columns[entry]]] = true;
        }
        stages[variables + row] = has[HELD_VARIABLE] && has[FREE_VARIABLE] ? TYING_ROW : GLOBAL_ROW;
    }
    keep_ties_local(program, stages, context);
    return stages;
}

static void order_unknowns(newton_system *system, kv_context *context) {
    system->stages = assign_stages(system->program, system->count, context);
    double *signs = KV_ARRAY(context, double, system->count);
    size_t ends[STAGES];
    size_t position = 0;
    system->positions = KV_ARRAY(context, size_t, system->count);
    for (stage next = HELD_VARIABLE; next < STAGES; next++) {
        for (size_t i = 0; i < system->count; i++) {
            if (system->stages[i] == next) {
                signs[position] = i < system->program->variable_count ? 1 : -1;
                system->positions[i] = position++;
            }
        }
        ends[next] = position;
    }
    system->matrix = elimination_create(ends[FREE_VARIABLE], ends[GLOBAL_ROW] - ends[FREE_VARIABLE],
                                        system->program->linking_count, signs, context);
}

/* With `slots` NULL it makes room for the entries, and otherwise finds them. */
static void visit_rows(const newton_system *system, const kv_rows *rows, size_t first,
                       uint32_t *slots) {
    for (size_t row = 0; row < rows->count; row++) {
        for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
            const size_t a = system->positions[first + row];
            const size_t b = system->positions[rows->columns[entry]];
            if (slots) {
                slots[entry] = elimination_slot(system->matrix, a, b);
            } else {
                elimination_connect(system->matrix, a, b);
            }
        }
    }
}

static uint32_t *find_row_slots(const newton_system *system, const kv_rows *rows, size_t first,
                                kv_context *context) {
    uint32_t *slots = KV_ARRAY(context, uint32_t, kv_rows_entries(rows));
    visit_rows(system, rows, first, slots);
    return slots;
}

static size_t connect_cones(const newton_system *system, kv_context *context) {
    size_t *sorted = KV_ARRAY(context, size_t, system->program->widest_cone);
    size_t pairs = 0;
    for (size_t k = 0; k < system->program->cone_count; k++) {
        const kv_scaled_cone *next = &system->program->cones[k];
        for (size_t j = 0; j < next->width; j++) {
            size_t place = j;
            for (; place > 0 && sorted[place - 1] > system->positions[next->columns[j]]; place--) {
                sorted[place] = sorted[place - 1];
            }
            sorted[place] = system->positions[next->columns[j]];
        }
        elimination_connect_all(system->matrix, next->width, sorted);
        pairs += next->width * (next->width + 1) / 2;
    }
    return pairs;
}

static void plan_cones(newton_system *system, size_t pairs, kv_context *context) {
    system->cone_slots = KV_ARRAY(context, uint32_t, pairs);
    system->cone_metrics = KV_ARRAY(context, double, pairs);
    for (size_t k = 0, pair = 0; k < system->program->cone_count; k++) {
        const kv_scaled_cone *next = &system->program->cones[k];
        for (size_t a = 0; a < next->width; a++) {
            for (size_t b = a; b < next->width; b++, pair++) {
                double metric = -next->matrix[a] * next->matrix[b];
                for (size_t row = 1; row < next->size; row++) {
                    metric +=
                        next->matrix[row * next->width + a] * next->matrix[row * next->width + b];
                }
                system->cone_metrics[pair] = metric;
                system->cone_slots[pair] =
                    elimination_slot(system->matrix, system->positions[next->columns[a]],
                                     system->positions[next->columns[b]]);
            }
        }
    }
}

kv_status newton_create(const kv_scaled_program *program, const kv_instance *solver,
                        double regularization, kv_context *context, newton_system **result) {
    newton_system *system = KV_NEW(context, newton_system);
    system->program = program;
    system->variable_regularization = regularization;
    system->count = program->variable_count + program->equalities.count;
    order_unknowns(system, context);
    const size_t pairs = connect_cones(system, context);
    visit_rows(system, &program->quadratic, 0, NULL);
    visit_rows(system, &program->equalities, program->variable_count, NULL);
    KV_TRY(elimination_analyse(system->matrix, solver, context));
    system->quadratic_slots = find_row_slots(system, &program->quadratic, 0, context);
    system->row_slots =
        find_row_slots(system, &program->equalities, program->variable_count, context);
    plan_cones(system, pairs, context);
    system->regularization = KV_ARRAY(context, double, system->count);
    system->ordered = KV_ARRAY(context, double, system->count);
    system->residual = KV_ARRAY(context, double, system->count + program->condition_count);
    system->right = KV_ARRAY(context, double, system->count);
    system->work = KV_ARRAY(context, double, program->condition_count + program->widest_cone);
    *result = system;
    return KV_OK;
}

bool newton_is_free(const newton_system *system, size_t variable) {
    return system->stages[variable] == FREE_VARIABLE;
}

static void add_entries(const kv_rows *rows, const uint32_t *slots, double *values) {
    for (size_t entry = 0; entry < kv_rows_entries(rows); entry++) {
        values[slots[entry]] += rows->values[entry];
    }
}

kv_status newton_factorize(newton_system *system, const scaling *w, const double *sizes,
                           kv_context *context) {
    const kv_scaled_program *program = system->program;
    double *values = elimination_clear(system->matrix);
    system->w = w;
    system->sizes = sizes;
    for (size_t i = 0; i < system->count; i++) {
        system->regularization[system->positions[i]] =
            (i < program->variable_count ? system->variable_regularization : row_regularization) /
            (sizes[i] * sizes[i]);
    }
    add_entries(&program->quadratic, system->quadratic_slots, values);
    add_entries(&program->equalities, system->row_slots, values);
    for (size_t k = 0, pair = 0; k < program->cone_count; k++) {
        /* G' inverse(W)^2 G, as in scale_down_twice. */
        const kv_scaled_cone *next = &program->cones[k];
        const double factor = 1 / (w->factors[k] * w->factors[k]);
        double *along = memset(system->work, 0, next->width * sizeof(double));
        for (size_t row = 0; row < next->size; row++) {
            kv_add_scaled(next->width, along, (row == 0 ? 1 : -1) * w->direction[next->first + row],
                          &next->matrix[row * next->width]);
        }
        for (size_t a = 0; a < next->width; a++) {
            for (size_t b = a; b < next->width; b++, pair++) {
                values[system->cone_slots[pair]] +=
                    factor * (2 * along[a] * along[b] + system->cone_metrics[pair]);
            }
        }
    }
    return elimination_factorize(system->matrix, system->regularization, context);
}

static kv_status solve_once(const newton_system *system, double *vector, bool has_z,
                            kv_context *context) {
    const kv_scaled_program *program = system->program;
    double *z = &vector[system->count];
    if (has_z) {
        memcpy(system->work, z, program->condition_count * sizeof(double));
        scale_down_twice(program, system->w, system->work);
        kv_scaled_add_conditions_transposed(program, system->work, vector);
    }
    for (size_t i = 0; i < system->count; i++) {
        system->ordered[system->positions[i]] = vector[i];
    }
    KV_TRY(elimination_solve(system->matrix, system->ordered, context));
    for (size_t i = 0; i < system->count; i++) {
        vector[i] = system->ordered[system->positions[i]];
    }
    for (size_t i = 0; i < program->condition_count; i++) {
        z[i] = has_z ? -z[i] : 0;
    }
    kv_scaled_add_conditions(program, vector, z);
    scale_down_twice(program, system->w, z);
    return KV_OK;
}

double largest_work(size_t count, const double *residuals, const double *sizes) {
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        const double work = fabs(residuals[i]) * sizes[i];
        largest = work > largest || isnan(work) ? work : largest;
    }
    return largest;
}

/* The third equation holds by construction, so only the first two have a residual. */
static double find_residual(const newton_system *system, const double *vector) {
    const kv_scaled_program *program = system->program;
    double *residual = system->residual;
    for (size_t i = 0; i < system->count; i++) {
        residual[i] = -system->right[i];
    }
    kv_scaled_add_quadratic(program, vector, residual);
    kv_scaled_add_equalities_transposed(program, &vector[program->variable_count], residual);
    kv_scaled_add_conditions_transposed(program, &vector[system->count], residual);
    kv_scaled_add_equalities(program, vector, &residual[program->variable_count]);
    return largest_work(system->count, residual, system->sizes);
}

kv_status newton_solve(const newton_system *system, double *vector, int refinements,
                       kv_context *context) {
    const size_t total = system->count + system->program->condition_count;
    const double allowed =
        refinements > 0 ? good_enough * largest_work(total, vector, system->sizes) : 0;
    memcpy(system->right, vector, system->count * sizeof(double));
    KV_TRY(solve_once(system, vector, true, context));
    double last_error = INFINITY;
    for (int pass = 0; pass < refinements; pass++) {
        const double error = find_residual(system, vector);
        if (!(error > allowed && error < last_error / 2)) {
            break;
        }
        last_error = error;
        KV_TRY(solve_once(system, system->residual, false, context));
        kv_add_scaled(total, vector, -1, system->residual);
    }
    return KV_OK;
}
