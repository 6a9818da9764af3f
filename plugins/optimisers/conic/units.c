/* At W = I the Newton equations are those of an elastic structure in which each cone stores the
 * energy |G x|^2/2. Its response to a unit of energy shows how far the forces x range, and how far
 * its nodes y move. The responses are taken to the data, to the cost, and to random noise, which
 * reaches what symmetry leaves at rest. */
#include "units.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* A unit is kept unless it is this many times both the variable's range and the size at which it
 * would do a unit of work. */
static const double range_margin = 10;
static const double work_margin = 3;

/* Wrong units distort the responses. After a greater change than this they are measured again. */
static const double tolerable_change = 300;
enum { MOST_ROUNDS = 4 };

static const double most_stiffening = 1e12; /* for a variable that is not strained at all */

typedef struct survey {
    const kv_scaled_program *program;
    newton_system *equations;
    size_t first_z;
    double *noise;
    double *ranges;    /* the largest responses of x and y */
    double *strains;   /* |A|'|y| */
    double cost_range; /* of c'x */
} survey;

static double larger(double a, double b) {
    return a > b ? a : b;
}

static double smaller(double a, double b) {
    return a < b ? a : b;
}

/* A multiplier does a unit of work on the largest term of its row. */
static void size_multipliers(const kv_scaled_program *program, double *sizes) {
    const kv_rows *rows = &program->equalities;
    for (size_t row = 0; row < rows->count; row++) {
        double largest = 0;
        for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
            largest = larger(largest, fabs(rows->values[entry]) * sizes[rows->columns[entry]]);
        }
        sizes[program->variable_count + row] = largest > 0 ? 1 / largest : 1;
    }
}

static void note_response(const survey *found, size_t count, double factor, const double *vector) {
    for (size_t i = 0; i < count; i++) {
        found->ranges[i] = larger(found->ranges[i], factor * fabs(vector[i]));
    }
}

static kv_status find_responses(survey *found, double *primal, double *dual, kv_context *context) {
    const kv_scaled_program *program = found->program;
    const size_t variables = program->variable_count;
    const size_t total = found->first_z + program->condition_count;
    uint64_t seed = 1;
    for (size_t i = 0; i < total; i++) {
        primal[i] = i < variables        ? 0
                    : i < found->first_z ? program->equalities.right[i - variables]
                                         : program->limits[i - found->first_z];
        dual[i] = i < variables ? -program->cost[i] : 0;
        found->noise[i] = i < found->first_z ? 0 : kv_random(&seed);
    }
    KV_TRY(newton_solve(found->equations, primal, 0, context));
    KV_TRY(newton_solve(found->equations, dual, 0, context));
    KV_TRY(newton_solve(found->equations, found->noise, 0, context));
    /* The response to the cost has |G x|^2 = -c'x. */
    found->cost_range = sqrt(fabs(kv_dot(variables, program->cost, dual)));
    memset(found->ranges, 0, found->first_z * sizeof(double));
    note_response(found, variables, 1, primal);
    note_response(found, found->first_z, found->cost_range > 0 ? 1 / found->cost_range : 0, dual);
    note_response(found, found->first_z, 1, found->noise);
    return KV_OK;
}

static void find_strains(const survey *found) {
    const size_t variables = found->program->variable_count;
    const kv_rows *rows = &found->program->equalities;
    memset(found->strains, 0, variables * sizeof(double));
    for (size_t row = 0; row < rows->count; row++) {
        for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
            found->strains[rows->columns[entry]] +=
                fabs(rows->values[entry]) * found->ranges[variables + row];
        }
    }
}

/* Gives the greatest factor by which a size has changed. A variable that no cone holds is as stiff
 * as its size makes it, and if that is far too small it attracts no force to show it. `stiffens`
 * tries such a one, for the next round only, at the size that would do a unit of work. */
static double resize_variables(const survey *found, bool stiffens, const units *natural) {
    double change = 1;
    find_strains(found);
    for (size_t j = 0; j < found->program->variable_count; j++) {
        const double working_size = 1 / larger(found->strains[j], 1 / most_stiffening);
        const double most = larger(range_margin * found->ranges[j], work_margin * working_size);
        const double before = natural->least_sizes[j];
        double size = larger(found->ranges[j], smaller(most, before));
        natural->least_sizes[j] = size;
        if (stiffens && newton_is_free(found->equations, j) &&
            working_size > tolerable_change * size) {
            size = working_size;
        }
        change = larger(change, larger(size / natural->sizes[j], before / size));
        natural->sizes[j] = size;
    }
    size_multipliers(found->program, natural->sizes);
    return change;
}

static double objective_range(const survey *found, const double *sizes) {
    const kv_rows *rows = &found->program->quadratic;
    double range = found->cost_range;
    for (size_t row = 0; row < rows->count; row++) {
        for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
            range =
                larger(range, fabs(rows->values[entry]) * sizes[row] * sizes[rows->columns[entry]]);
        }
    }
    return range > 0 ? range : 1;
}

static void multiply(size_t count, double *vector, double factor) {
    for (size_t i = 0; i < count; i++) {
        vector[i] *= factor;
    }
}

static void divide_objective(kv_scaled_program *program, double range) {
    multiply(program->variable_count, program->cost, 1 / range);
    multiply(kv_rows_entries(&program->quadratic), program->quadratic.values, 1 / range);
    multiply(program->equalities.count, program->y_scale, range);
    multiply(program->condition_count, program->z_scale, range);
}

kv_status units_measure(kv_scaled_program *program, newton_system *equations,
                        const scaling *identity, double *primal, double *dual, kv_context *context,
                        units *result) {
    const size_t variables = program->variable_count;
    const size_t first_z = variables + program->equalities.count;
    const size_t total = first_z + program->condition_count;
    double *sizes = KV_ARRAY(context, double, total);
    *result = (units){sizes, KV_ARRAY(context, double, variables)};
    for (size_t i = 0; i < total; i++) {
        sizes[i] = 1;
    }
    memcpy(result->least_sizes, sizes, variables * sizeof(double));
    size_multipliers(program, sizes);
    survey found = {.program = program,
                    .equations = equations,
                    .first_z = first_z,
                    .noise = KV_ARRAY(context, double, total),
                    .ranges = KV_ARRAY(context, double, first_z),
                    .strains = KV_ARRAY(context, double, variables)};
    double change = INFINITY;
    for (int round = 0; round < MOST_ROUNDS && change > tolerable_change; round++) {
        KV_TRY(newton_factorize(equations, identity, sizes, context));
        KV_TRY(find_responses(&found, primal, dual, context));
        change = resize_variables(&found, round == 0, result);
    }
    const double range = objective_range(&found, sizes);
    divide_objective(program, range);
    multiply(total, dual, 1 / range);
    return KV_OK;
}

void units_follow(const kv_scaled_program *program, const double *x, double tau, units *natural) {
    const double inverse = 1 / tau;
    for (size_t j = 0; j < program->variable_count; j++) {
        natural->sizes[j] = larger(natural->least_sizes[j], fabs(x[j]) * inverse);
    }
    size_multipliers(program, natural->sizes);
}
