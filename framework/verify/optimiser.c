/* Checks of optimisers, on small programs whose answers are known. */
#include "verify/checks.h"

#include <kevalas/numeric.h>
#include <kevalas/optimiser.h>

#include <math.h>

enum { VARIABLES = 3, MOST_ROWS = 4 };
static const double tolerance = 1e-5;

/* Each row ends with its right-hand side. */
typedef struct example {
    const char *claim;
    double cost[VARIABLES];
    double diagonal; /* of P */
    double equality[VARIABLES + 1];
    double conditions[MOST_ROWS][VARIABLES + 1];
    size_t cone_sizes[MOST_ROWS];
    kv_outcome outcome;
    double solution[VARIABLES];
} example;

static const example examples[] = {
    {"it solves a linear program",
     {-3, -1, 2},
     0,
     {1, 1, 1, 6},
     {{1, 0, 0, 2}, {0, 1, 0, 3}, {0, 0, -1, 1}, {-1, 0, 0, 5}},
     {1, 1, 1, 1},
     KV_OPTIMAL,
     {2, 3, 1}},
    {"it solves a quadratic program",
     {0, 0, 0},
     1,
     {1, 1, 1, 6},
     {{1, 0, 0, 1}},
     {1},
     KV_OPTIMAL,
     {1, 2.5, 2.5}},
    {"it solves a cone program",
     {-3, -4, 0},
     0,
     {0, 0, 1, 5},
     {{0, 0, -1, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}},
     {3},
     KV_OPTIMAL,
     {3, 4, 5}},
    {"it tells an infeasible program",
     {1, 0, 0},
     0,
     {1, 1, 0, 9},
     {{0, 0, 0, 1}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}},
     {4},
     KV_INFEASIBLE,
     {0}},
    {"it tells an unbounded program",
     {0, 0, -1},
     0,
     {1, 1, 0, 1},
     {{0, 0, -1, 1}, {1, 0, 0, 0}, {0, 1, 0, 0}},
     {3},
     KV_UNBOUNDED,
     {0}},
};

static void add_row(kv_rows *rows, const double *row, const double *units, double factor,
                    kv_context *context) {
    kv_rows_begin(rows, factor * row[VARIABLES], context);
    for (size_t j = 0; j < VARIABLES; j++) {
        kv_rows_add(rows, j, factor * row[j] * units[j], context);
    }
}

/* The variables are measured in `units`, and the constraints multiplied by the first of them. */
static kv_program pose(const example *posed, const double *units, kv_context *context) {
    double *cost = KV_ARRAY(context, double, VARIABLES);
    kv_program program = {.variable_count = VARIABLES,
                          .cost = cost,
                          .cone_sizes = posed->cone_sizes,
                          .tolerance = 1e-8};
    for (size_t j = 0; j < VARIABLES; j++) {
        cost[j] = posed->cost[j] * units[j];
        kv_rows_begin(&program.quadratic, 0, context);
        kv_rows_add(&program.quadratic, j, posed->diagonal * units[j] * units[j], context);
    }
    add_row(&program.equalities, posed->equality, units, units[0], context);
    for (; program.cone_count < MOST_ROWS && posed->cone_sizes[program.cone_count] > 0;
         program.cone_count++) {
        for (size_t i = 0; i < posed->cone_sizes[program.cone_count]; i++) {
            add_row(&program.conditions, posed->conditions[program.conditions.count], units,
                    units[0], context);
        }
    }
    return program;
}

static void check_optimum(inspection *inspection, const example *posed, const double *units,
                          const kv_optimum *optimum, size_t conditions) {
    for (size_t j = 0; j < VARIABLES; j++) {
        const double x = optimum->x[j] * units[j];
        double balance =
            posed->diagonal * x + posed->cost[j] + units[0] * posed->equality[j] * optimum->y[0];
        for (size_t row = 0; row < conditions; row++) {
            balance += units[0] * posed->conditions[row][j] * optimum->z[row];
        }
        measure(inspection, posed->claim, fabs(x - posed->solution[j]), 100 * tolerance);
        measure(inspection, "its multipliers balance the gradient", fabs(balance), tolerance);
    }
}

kv_status check_optimiser(inspection *inspection) {
    static const double units[][VARIABLES] = {{1, 1, 1}, {1e6, 1e-3, 1e3}};
    const kv_optimiser *optimiser =
        kv_instance_require(inspection->subject, KV_OPTIMISER, "an optimiser", inspection->context);
    kv_problem *problem = NULL;
    KV_TRY(optimiser ? specimen_problem(inspection, &problem) : KV_INVALID);
    for (size_t i = 0; i < 2 * KV_LENGTH(examples); i++) {
        const example *posed = &examples[i / 2];
        const kv_program program = pose(posed, units[i % 2], inspection->context);
        kv_optimum optimum = kv_optimum_create(&program, inspection->context);
        KV_TRY(optimiser->solve(kv_instance_self(inspection->subject), &program, problem->solver,
                                &optimum, inspection->context));
        if (posed->outcome == KV_OPTIMAL && optimum.outcome == KV_OPTIMAL) {
            check_optimum(inspection, posed, units[i % 2], &optimum, program.conditions.count);
        } else {
            confirm(inspection, posed->claim, optimum.outcome == posed->outcome);
        }
    }
    return KV_OK;
}
