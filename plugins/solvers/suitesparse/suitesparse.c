/* SuiteSparse's solvers for very sparse matrices, such as a frame's. A symmetric matrix is ordered
 * by AMD and factorized by LDL, which does not pivot. KLU, which does, takes the unsymmetric ones
 * and those on which LDL's entries grow. */
#include <kevalas/numeric.h>
#include <kevalas/solver.h>

#include <amd.h>
#include <klu.h>
#include <ldl.h>
#include <math.h>
#include <string.h>

/* Elimination without pivoting is trusted until its entries grow by this much. */
static const double tolerable_growth = 1e7;

/* Compressed columns, with the slot of the pattern that each entry comes from. */
typedef struct columns {
    int *start;
    int *rows;
    int *slots;
    double *values;
} columns;

typedef struct sparse {
    const kv_pattern *pattern;
    const double *values;
    int order;
    kv_context *context;

    int *sequence; /* the equations in the order of elimination */
    columns upper; /* in that order */
    columns lower; /* the factor */
    double *pivots;
    int *parents;
    int *counts;
    int *flags;
    double *work;
    size_t negative; /* or KV_NONE if LDL has not been trusted */

    columns whole;
    klu_common common;
    klu_symbolic *symbolic;
    klu_numeric *numeric;
} sparse;

static void add_entry(columns *matrix, int row, int column, size_t slot, bool is_counting) {
    if (is_counting) {
        matrix->start[column + 2]++;
        return;
    }
    /* Filling moves each start up by one place, to where it belongs. */
    const int place = matrix->start[column + 1]++;
    matrix->rows[place] = row;
    matrix->slots[place] = (int)slot;
}

/* With `positions` the upper triangle in that order, and otherwise the whole matrix. */
static void visit_entries(const kv_pattern *pattern, const int *positions, bool is_counting,
                          columns *matrix) {
    for (size_t row = 0; row < pattern->order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            const int a = positions ? positions[row] : (int)row;
            const int b = positions ? positions[pattern->columns[slot]] : pattern->columns[slot];
            if (!positions || a <= b) {
                add_entry(matrix, a, b, slot, is_counting);
            }
            if (positions ? a > b : pattern->symmetric && a != b) {
                add_entry(matrix, b, a, slot, is_counting);
            }
        }
    }
}

static columns columns_of(const kv_pattern *pattern, const int *positions, kv_context *context) {
    columns matrix = {.start = KV_ARRAY(context, int, pattern->order + 2)};
    visit_entries(pattern, positions, true, &matrix);
    for (size_t i = 2; i < pattern->order + 2; i++) {
        matrix.start[i] += matrix.start[i - 1];
    }
    const size_t count = (size_t)matrix.start[pattern->order + 1];
    matrix.rows = KV_ARRAY(context, int, count);
    matrix.slots = KV_ARRAY(context, int, count);
    matrix.values = KV_ARRAY(context, double, count);
    visit_entries(pattern, positions, false, &matrix);
    return matrix;
}

static void gather_values(const sparse *matrix, const columns *columns) {
    for (int entry = 0; entry < columns->start[matrix->order]; entry++) {
        columns->values[entry] = matrix->values[columns->slots[entry]];
    }
}

static kv_status refuse_size(const kv_pattern *pattern, kv_context *context) {
    return kv_fail(context, "%zu equations are too many for the solver 'suitesparse'; use 'mumps'",
                   pattern->order);
}

static kv_status refuse_for_memory(const kv_pattern *pattern, kv_context *context) {
    return kv_fail(context, "the solver 'suitesparse' ran out of memory with %zu equations",
                   pattern->order);
}

static kv_status find_sequence(sparse *matrix, kv_context *context) {
    const kv_pattern *pattern = matrix->pattern;
    int *start = KV_ARRAY(context, int, pattern->order + 1);
    for (size_t i = 0; i <= pattern->order; i++) {
        start[i] = (int)pattern->row_start[i];
    }
    double info[AMD_INFO];
    matrix->sequence = KV_ARRAY(context, int, pattern->order);
    const int status =
        amd_order(matrix->order, start, pattern->columns, matrix->sequence, NULL, info);
    if (status == AMD_OUT_OF_MEMORY) {
        return refuse_for_memory(pattern, context);
    }
    if (status < AMD_OK || info[AMD_LNZ] > INT32_MAX) {
        return refuse_size(pattern, context);
    }
    return KV_OK;
}

static void plan_elimination(sparse *matrix, kv_context *context) {
    const size_t order = matrix->pattern->order;
    int *positions = KV_ARRAY(context, int, order);
    for (int i = 0; i < matrix->order; i++) {
        positions[matrix->sequence[i]] = i;
    }
    matrix->upper = columns_of(matrix->pattern, positions, context);
    matrix->lower.start = KV_ARRAY(context, int, order + 1);
    matrix->pivots = KV_ARRAY(context, double, order);
    matrix->parents = KV_ARRAY(context, int, order);
    matrix->counts = KV_ARRAY(context, int, order);
    matrix->flags = KV_ARRAY(context, int, 2 * order);
    matrix->work = KV_ARRAY(context, double, order);
    ldl_symbolic(matrix->order, matrix->upper.start, matrix->upper.rows, matrix->lower.start,
                 matrix->parents, matrix->counts, matrix->flags, NULL, NULL);
    matrix->lower.rows = KV_ARRAY(context, int, (size_t)matrix->lower.start[order]);
    matrix->lower.values = KV_ARRAY(context, double, (size_t)matrix->lower.start[order]);
}

static void release(void *data) {
    sparse *matrix = data;
    klu_free_numeric(&matrix->numeric, &matrix->common);
    klu_free_symbolic(&matrix->symbolic, &matrix->common);
}

static kv_status analyse(const void *self, const kv_pattern *pattern, kv_context *context,
                         void **factorization) {
    (void)self;
    if (pattern->row_start[pattern->order] > INT32_MAX / 2) {
        return refuse_size(pattern, context);
    }
    sparse *matrix = KV_NEW(context, sparse);
    *matrix = (sparse){.pattern = pattern, .order = (int)pattern->order, .context = context};
    klu_defaults(&matrix->common);
    matrix->common.scale = 0; /* the callers have */
    matrix->common.tol = 0.1;
    kv_defer(context, release, matrix);
    *factorization = matrix;
    if (pattern->symmetric) {
        KV_TRY(find_sequence(matrix, context));
        plan_elimination(matrix, context);
    }
    return KV_OK;
}

static bool has_grown(const sparse *matrix) {
    const columns *lower = &matrix->lower;
    const double limit = tolerable_growth * kv_largest((size_t)matrix->upper.start[matrix->order],
                                                       matrix->upper.values);
    for (int k = 0; k < matrix->order; k++) {
        const double largest = kv_largest((size_t)(lower->start[k + 1] - lower->start[k]),
                                          &lower->values[lower->start[k]]);
        if (!(largest * largest * fabs(matrix->pivots[k]) <= limit)) {
            return true;
        }
    }
    return false;
}

/* Gives the number of negative pivots, or KV_NONE if the factors cannot be trusted. */
static size_t eliminate(const sparse *matrix, double shift) {
    const columns *upper = &matrix->upper;
    const columns *lower = &matrix->lower;
    gather_values(matrix, upper);
    for (int k = 0; shift != 0 && k < matrix->order; k++) {
        for (int entry = upper->start[k]; entry < upper->start[k + 1]; entry++) {
            upper->values[entry] += upper->rows[entry] == k ? shift : 0;
        }
    }
    if (ldl_numeric(matrix->order, upper->start, upper->rows, upper->values, lower->start,
                    matrix->parents, matrix->counts, lower->rows, lower->values, matrix->pivots,
                    matrix->work, &matrix->flags[matrix->order], matrix->flags, NULL,
                    NULL) != matrix->order) {
        return KV_NONE;
    }
    size_t negative = 0;
    for (int k = 0; k < matrix->order; k++) {
        if (!(fabs(matrix->pivots[k]) > KV_NULL_PIVOT)) {
            return KV_NONE;
        }
        negative += matrix->pivots[k] < 0;
    }
    return negative > 0 && has_grown(matrix) ? KV_NONE : negative;
}

static kv_status factorize_pivoting(sparse *matrix, size_t *null_pivots, kv_context *context) {
    columns *whole = &matrix->whole;
    if (!whole->start) {
        *whole = columns_of(matrix->pattern, NULL, matrix->context);
    }
    gather_values(matrix, whole);
    klu_free_numeric(&matrix->numeric, &matrix->common);
    if (!matrix->symbolic) {
        matrix->symbolic = klu_analyze(matrix->order, whole->start, whole->rows, &matrix->common);
    }
    if (matrix->symbolic) {
        matrix->numeric =
            klu_factor(whole->start, whole->rows, whole->values, matrix->symbolic, &matrix->common);
    }
    if (!matrix->numeric && matrix->common.status == KLU_OUT_OF_MEMORY) {
        return refuse_for_memory(matrix->pattern, context);
    }
    if (!matrix->numeric) {
        *null_pivots = 1;
        return matrix->common.status == KLU_SINGULAR ? KV_OK
                                                     : refuse_size(matrix->pattern, context);
    }
    const double *pivots = matrix->numeric->Udiag;
    for (int k = 0; k < matrix->order; k++) {
        *null_pivots += !(fabs(pivots[k]) > KV_NULL_PIVOT);
    }
    return KV_OK;
}

static kv_status factorize(void *factorization, const double *values, size_t *null_pivots,
                           kv_context *context) {
    sparse *matrix = factorization;
    matrix->values = values;
    matrix->negative = matrix->pattern->symmetric ? eliminate(matrix, 0) : KV_NONE;
    *null_pivots = 0;
    return matrix->negative == KV_NONE ? factorize_pivoting(matrix, null_pivots, context) : KV_OK;
}

static kv_status solve(void *factorization, size_t count, double *vectors, kv_context *context) {
    sparse *matrix = factorization;
    const columns *lower = &matrix->lower;
    const int order = matrix->order;
    if (matrix->negative == KV_NONE) {
        return klu_solve(matrix->symbolic, matrix->numeric, order, (int)count, vectors,
                         &matrix->common)
                   ? KV_OK
                   : kv_fail(context, "KLU refused to solve");
    }
    for (size_t k = 0; k < count; k++) {
        double *vector = &vectors[k * matrix->pattern->order];
        ldl_perm(order, matrix->work, vector, matrix->sequence);
        ldl_lsolve(order, matrix->work, lower->start, lower->rows, lower->values);
        ldl_dsolve(order, matrix->work, matrix->pivots);
        ldl_ltsolve(order, matrix->work, lower->start, lower->rows, lower->values);
        ldl_permt(order, vector, matrix->work, matrix->sequence);
    }
    return KV_OK;
}

/* Where a pivot is too small, a shift either way moves it. If the two counts agree, no eigenvalue
 * lies between the shifts, and the count is that of the matrix. */
static kv_status inertia(void *factorization, size_t *negative, kv_context *context) {
    const sparse *matrix = factorization;
    const size_t entries = matrix->pattern->row_start[matrix->order];
    *negative = matrix->negative;
    for (int power = -12; *negative == KV_NONE && power <= -4; power += 2) {
        const double shift = pow(10, power) * kv_largest(entries, matrix->values);
        const size_t count = eliminate(matrix, shift);
        *negative = count == eliminate(matrix, -shift) ? count : KV_NONE;
    }
    return *negative != KV_NONE ? KV_OK
                                : kv_retry(context, "the solver 'suitesparse' cannot count the "
                                                    "negative eigenvalues here; use 'mumps'");
}

static const kv_solver solver = {analyse, factorize, solve, inertia};

KV_PLUGIN(NULL, {KV_SOLVER, &solver});
