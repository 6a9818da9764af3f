/* Checks of linear solvers, on matrices whose answers are known by construction. */
#include "verify/checks.h"

#include <kevalas/numeric.h>
#include <kevalas/solver.h>

#include <string.h>

enum { ORDER = 60, SCRAMBLE = 7, RIGHT_SIDES = 2 };
static const double residual_tolerance = 1e-10;

typedef enum matrix_kind { DEFINITE, INDEFINITE, SADDLE, SINGULAR, UNSYMMETRIC } matrix_kind;

typedef struct trial {
    inspection *inspection;
    const kv_solver *solver;
    kv_pattern pattern;
    double *values;
    void *factorization;
} trial;

/* Equations form a chain, but are numbered out of turn, as a mesh's are. */
static size_t link_of(size_t equation, size_t order) {
    return equation * SCRAMBLE % order;
}

static bool are_coupled(size_t row, size_t column, size_t order) {
    const size_t a = link_of(row, order);
    const size_t b = link_of(column, order);
    return a <= b + 2 && b <= a + 2;
}

static kv_status analyse(trial *trial, size_t order, bool symmetric) {
    kv_context *context = trial->inspection->context;
    size_t *row_start = KV_ARRAY(context, size_t, order + 1);
    int32_t *columns = KV_ARRAY(context, int32_t, order * order);
    for (size_t row = 0; row < order; row++) {
        row_start[row + 1] = row_start[row];
        for (size_t column = symmetric ? row : 0; column < order; column++) {
            if (are_coupled(row, column, order)) {
                columns[row_start[row + 1]++] = (int32_t)column;
            }
        }
    }
    trial->pattern = (kv_pattern){order, symmetric, row_start, columns, NULL};
    trial->values = KV_ARRAY(context, double, row_start[order]);
    return trial->solver->analyse(kv_instance_self(trial->inspection->subject), &trial->pattern,
                                  context, &trial->factorization);
}

/* The small entries cannot change the signs of the eigenvalues that the large ones have: a third
 * are negative with INDEFINITE, and half with SADDLE, whose blocks are [0 1; 1 0]. */
static double entry_of(matrix_kind kind, size_t a, size_t b, uint64_t *seed) {
    const double small = 0.2 * kv_random(seed);
    if (kind == SINGULAR) { /* a chain of springs that nothing holds */
        const double diagonal = a == 0 || a == ORDER - 1 ? 0.5 : 1;
        const double coupling = a + 1 == b || b + 1 == a ? -0.5 : 0;
        return a == b ? diagonal : coupling;
    }
    if (a == b) {
        const double sign = kind == INDEFINITE && a % 3 == 0 ? -1 : 1;
        return kind == SADDLE ? 0 : sign;
    }
    return kind == SADDLE && a / 2 == b / 2 ? 1 : small;
}

static kv_status factorize(const trial *trial, matrix_kind kind, size_t *null_pivots) {
    const kv_pattern *pattern = &trial->pattern;
    for (size_t row = 0; row < pattern->order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            const size_t column = (size_t)pattern->columns[slot];
            trial->values[slot] =
                entry_of(kind, link_of(row, pattern->order), link_of(column, pattern->order),
                         &trial->inspection->seed);
        }
    }
    *null_pivots = 0;
    return trial->solver->factorize(trial->factorization, trial->values, null_pivots,
                                    trial->inspection->context);
}

static kv_status check_solution(const trial *trial, const char *claim) {
    const size_t order = trial->pattern.order;
    double right[RIGHT_SIDES * ORDER];
    double solution[RIGHT_SIDES * ORDER];
    for (size_t i = 0; i < KV_LENGTH(right); i++) {
        right[i] = kv_random(&trial->inspection->seed);
    }
    memcpy(solution, right, sizeof right);
    KV_TRY(trial->solver->solve(trial->factorization, RIGHT_SIDES, solution,
                                trial->inspection->context));
    for (size_t k = 0; k < RIGHT_SIDES; k++) {
        double residual[ORDER];
        kv_pattern_multiply(&trial->pattern, trial->values, &solution[k * order], residual);
        kv_add_scaled(order, residual, -1, &right[k * order]);
        measure(trial->inspection, claim, kv_largest(order, residual), residual_tolerance);
    }
    return KV_OK;
}

static kv_status check_matrix(const trial *trial, matrix_kind kind, size_t negative_count,
                              const char *claim) {
    size_t null_pivots = 0;
    KV_TRY(factorize(trial, kind, &null_pivots));
    confirm(trial->inspection, "null pivots are reported for singular matrices, and only for them",
            (null_pivots > 0) == (kind == SINGULAR));
    if (null_pivots > 0 || kind == SINGULAR) {
        return KV_OK;
    }
    if (trial->pattern.symmetric) {
        size_t negative = KV_NONE;
        KV_TRY(trial->solver->inertia(trial->factorization, &negative, trial->inspection->context));
        confirm(trial->inspection, "the inertia counts the negative eigenvalues",
                negative == negative_count);
    }
    return check_solution(trial, claim);
}

kv_status check_solver(inspection *inspection) {
    static const char definite[] = "the residual is small for a definite matrix";
    static const char indefinite[] = "the residual is small for an indefinite matrix";
    trial with = {.inspection = inspection,
                  .solver = kv_instance_require(inspection->subject, KV_SOLVER, "a solver",
                                                inspection->context)};
    if (!with.solver) {
        return KV_INVALID;
    }
    KV_TRY(analyse(&with, 1, true));
    KV_TRY(check_matrix(&with, DEFINITE, 0, definite));
    KV_TRY(analyse(&with, ORDER, true));
    KV_TRY(check_matrix(&with, DEFINITE, 0, definite));
    KV_TRY(check_matrix(&with, INDEFINITE, ORDER / 3, indefinite));
    KV_TRY(check_matrix(&with, SINGULAR, 0, NULL));
    KV_TRY(check_matrix(&with, SADDLE, ORDER / 2, indefinite));
    KV_TRY(check_matrix(&with, DEFINITE, 0, definite));
    KV_TRY(analyse(&with, ORDER, false));
    KV_TRY(check_matrix(&with, SINGULAR, 0, NULL));
    return check_matrix(&with, UNSYMMETRIC, 0, "the residual is small for an unsymmetric matrix");
}
