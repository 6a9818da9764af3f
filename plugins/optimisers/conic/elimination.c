#include "elimination.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Pivots are kept from being pure rounding, and refinement makes up for it. The share is of all the
 * terms that a pivot is summed from, since that of a free variable starts at zero. */
static const double least_pivot_share = 1e-15;
static const double first_shift = 1e-14;
enum { MOST_SHIFTS = 5 };

/* The later unknowns that one is coupled to, rising. */
typedef struct column {
    size_t *rows;
    size_t count;
} column;

struct elimination {
    kv_context *context;
    size_t local_count;
    size_t global_count;
    size_t linking_count;
    size_t count;
    const double *signs;
    column *columns;
    size_t *start; /* of each column's values, the first of which is its diagonal */
    double *values;
    uint32_t *updates; /* the slots that each local pivot changes, in the order of the loops */
    double *floors;
    const double *regularization;

    kv_pattern pattern;
    double *global_values;
    double *global_scale;
    const kv_solver *solver;
    void *factorization;
    double *border;   /* [linking][global]: the couplings */
    double *response; /* the same, solved for */
    double *corner;   /* what is left of the linking unknowns, and then its factors */
};

elimination *elimination_create(size_t local_count, size_t global_count, size_t linking_count,
                                const double *signs, kv_context *context) {
    elimination *matrix = KV_NEW(context, elimination);
    *matrix = (elimination){.context = context,
                            .local_count = local_count,
                            .global_count = global_count,
                            .linking_count = linking_count,
                            .count = local_count + global_count + linking_count,
                            .signs = signs};
    matrix->columns = KV_ARRAY(context, column, matrix->count);
    return matrix;
}

static void merge_into(const elimination *matrix, column *into, size_t count, const size_t *rows) {
    size_t fresh = 0;
    for (size_t i = 0, k = 0; i < count; i++) {
        while (k < into->count && into->rows[k] < rows[i]) {
            k++;
        }
        fresh += k == into->count || into->rows[k] != rows[i];
    }
    if (fresh == 0) {
        return;
    }
    into->rows = kv_grow(matrix->context, into->rows, into->count + fresh + 8, sizeof(size_t));
    size_t old = into->count;
    into->count += fresh;
    for (size_t place = into->count; place > old;) {
        const bool take_old = old > 0 && into->rows[old - 1] >= rows[count - 1];
        count -= !take_old || into->rows[old - 1] == rows[count - 1];
        into->rows[--place] = take_old ? into->rows[--old] : rows[count];
    }
}

void elimination_connect_all(elimination *matrix, size_t count, const size_t *unknowns) {
    /* Eliminating a local unknown will pass its couplings on, so the first such is enough. */
    for (size_t i = 0; i + 1 < count; i++) {
        merge_into(matrix, &matrix->columns[unknowns[i]], count - i - 1, &unknowns[i + 1]);
        if (unknowns[i] < matrix->local_count) {
            break;
        }
    }
}

void elimination_connect(elimination *matrix, size_t a, size_t b) {
    if (a != b) {
        elimination_connect_all(matrix, 2, (size_t[]){a < b ? a : b, a < b ? b : a});
    }
}

uint32_t elimination_slot(const elimination *matrix, size_t a, size_t b) {
    const size_t first = a < b ? a : b;
    const size_t second = a < b ? b : a;
    size_t offset = 0;
    while (first != second && matrix->columns[first].rows[offset++] != second) {
    }
    return (uint32_t)(matrix->start[first] + offset);
}

static void plan_updates(elimination *matrix, size_t total) {
    uint32_t *update = KV_ARRAY(matrix->context, uint32_t, total);
    matrix->updates = update;
    for (size_t j = 0; j < matrix->local_count; j++) {
        const column *pivot = &matrix->columns[j];
        for (size_t a = 0; a < pivot->count; a++) {
            const size_t *rows = matrix->columns[pivot->rows[a]].rows;
            const size_t diagonal = matrix->start[pivot->rows[a]];
            *update++ = (uint32_t)diagonal;
            for (size_t b = a + 1, offset = 0; b < pivot->count; b++) {
                while (rows[offset++] != pivot->rows[b]) {
                }
                *update++ = (uint32_t)(diagonal + offset);
            }
        }
    }
}

static bool is_global(const elimination *matrix, size_t unknown) {
    return unknown < matrix->local_count + matrix->global_count;
}

static void build_pattern(elimination *matrix) {
    const size_t order = matrix->global_count;
    const size_t first = matrix->local_count;
    size_t *row_start = KV_ARRAY(matrix->context, size_t, order + 1);
    int32_t *columns =
        KV_ARRAY(matrix->context, int32_t, matrix->start[first + order] - matrix->start[first]);
    for (size_t i = 0, used = 0; i < order; i++) {
        const column *next = &matrix->columns[first + i];
        columns[used++] = (int32_t)i;
        for (size_t k = 0; k < next->count && is_global(matrix, next->rows[k]); k++) {
            columns[used++] = (int32_t)(next->rows[k] - first);
        }
        row_start[i + 1] = used;
    }
    matrix->pattern = (kv_pattern){order, true, row_start, columns, NULL};
    matrix->global_values = KV_ARRAY(matrix->context, double, row_start[order]);
    matrix->global_scale = KV_ARRAY(matrix->context, double, order);
    matrix->border = KV_ARRAY(matrix->context, double, matrix->linking_count *order);
    matrix->response = KV_ARRAY(matrix->context, double, matrix->linking_count *order);
    matrix->corner =
        KV_ARRAY(matrix->context, double, matrix->linking_count * matrix->linking_count);
}

kv_status elimination_analyse(elimination *matrix, const kv_instance *solver, kv_context *context) {
    size_t update_count = 0;
    matrix->start = KV_ARRAY(matrix->context, size_t, matrix->count + 1);
    for (size_t j = 0; j < matrix->count; j++) {
        const column *next = &matrix->columns[j];
        if (j < matrix->local_count) {
            elimination_connect_all(matrix, next->count, next->rows);
            update_count += next->count * (next->count + 1) / 2;
        }
        matrix->start[j + 1] = matrix->start[j] + 1 + next->count;
    }
    if (matrix->start[matrix->count] > UINT32_MAX) {
        return kv_fail(context, "the program is too large for the optimiser 'conic'");
    }
    matrix->values = KV_ARRAY(matrix->context, double, matrix->start[matrix->count]);
    matrix->floors = KV_ARRAY(matrix->context, double, matrix->count);
    plan_updates(matrix, update_count);
    build_pattern(matrix);
    matrix->solver = kv_instance_require(solver, KV_SOLVER, "the optimiser 'conic'", context);
    if (!matrix->solver || matrix->global_count == 0) {
        return matrix->solver ? KV_OK : KV_INVALID;
    }
    return matrix->solver->analyse(kv_instance_self(solver), &matrix->pattern, matrix->context,
                                   &matrix->factorization);
}

double *elimination_clear(elimination *matrix) {
    return memset(matrix->values, 0, matrix->start[matrix->count] * sizeof(double));
}

/* A wrong sign shows how large the rounding is; a smaller pivot would multiply it. */
static double safe_pivot(const elimination *matrix, size_t j, double pivot) {
    const double size = fabs(pivot);
    return matrix->signs[j] *
           ((size > matrix->floors[j] ? size : matrix->floors[j]) + matrix->regularization[j]);
}

/* Leaves the inverse of each pivot on its diagonal, and its multipliers below. */
static void eliminate_local(const elimination *matrix) {
    const uint32_t *update = matrix->updates;
    double *values = matrix->values;
    for (size_t j = 0; j < matrix->count; j++) {
        matrix->floors[j] = least_pivot_share * fabs(values[matrix->start[j]]);
    }
    for (size_t j = 0; j < matrix->local_count; j++) {
        double *entries = &values[matrix->start[j]];
        const size_t count = matrix->columns[j].count;
        entries[0] = 1 / safe_pivot(matrix, j, entries[0]);
        for (size_t a = 1; a <= count; a++) {
            const double multiplier = entries[a] * entries[0];
            for (size_t b = a; b <= count; b++) {
                values[*update++] -= multiplier * entries[b];
            }
            matrix->floors[matrix->columns[j].rows[a - 1]] +=
                least_pivot_share * fabs(multiplier * entries[a]);
            entries[a] = multiplier;
        }
    }
}

/* The solver gets the global part with its sign changed and a unit diagonal. */
static void extract_global(const elimination *matrix, double shift) {
    const size_t first = matrix->local_count;
    const size_t order = matrix->global_count;
    for (size_t i = 0; i < order; i++) {
        matrix->global_scale[i] =
            1 / sqrt(-safe_pivot(matrix, first + i, matrix->values[matrix->start[first + i]]));
    }
    for (size_t i = 0; i < order; i++) {
        const column *next = &matrix->columns[first + i];
        const double *entries = &matrix->values[matrix->start[first + i] + 1];
        double *row = &matrix->global_values[matrix->pattern.row_start[i]];
        row[0] = 1 + shift;
        for (size_t k = 0; k < next->count; k++) {
            const size_t other = next->rows[k] - first;
            if (other < order) {
                row[k + 1] = -entries[k] * matrix->global_scale[i] * matrix->global_scale[other];
            } else {
                matrix->border[(other - order) * order + i] = entries[k];
            }
        }
    }
}

static void scale_global(const elimination *matrix, size_t count, double sign, double *vectors) {
    for (size_t k = 0; k < count; k++, vectors += matrix->global_count) {
        for (size_t i = 0; i < matrix->global_count; i++) {
            vectors[i] *= sign * matrix->global_scale[i];
        }
    }
}

static kv_status solve_global(const elimination *matrix, size_t count, double *vectors,
                              kv_context *context) {
    if (matrix->global_count * count == 0) {
        return KV_OK;
    }
    scale_global(matrix, count, 1, vectors);
    KV_TRY(matrix->solver->solve(matrix->factorization, count, vectors, context));
    scale_global(matrix, count, -1, vectors);
    return KV_OK;
}

/* Its upper triangle: the linking unknowns' own entries, less border' response. */
static kv_status fill_corner(const elimination *matrix, kv_context *context) {
    const size_t order = matrix->global_count;
    const size_t count = matrix->linking_count;
    const size_t first = matrix->local_count + order;
    memcpy(matrix->response, matrix->border, count * order * sizeof(double));
    KV_TRY(solve_global(matrix, count, matrix->response, context));
    for (size_t i = 0; i < count; i++) {
        const column *next = &matrix->columns[first + i];
        const double *entries = &matrix->values[matrix->start[first + i]];
        double *row = &matrix->corner[i * count];
        for (size_t k = i; k < count; k++) {
            row[k] = -kv_dot(order, &matrix->border[i * order], &matrix->response[k * order]);
        }
        row[i] += entries[0];
        for (size_t k = 0; k < next->count; k++) {
            row[next->rows[k] - first] += entries[k + 1];
        }
    }
    return KV_OK;
}

/* Leaves U, with the corner equal to U' inverse(diag U) U. */
static void factorize_corner(const elimination *matrix) {
    const size_t count = matrix->linking_count;
    for (size_t i = 0; i < count; i++) {
        double *row = &matrix->corner[i * count];
        row[i] = safe_pivot(matrix, matrix->count - count + i, row[i]);
        for (size_t k = i + 1; k < count; k++) {
            kv_add_scaled(count - k, &matrix->corner[k * count + k], -row[k] / row[i], &row[k]);
        }
    }
}

static void solve_corner(const elimination *matrix, double *vector) {
    const size_t count = matrix->linking_count;
    for (size_t i = 0; i < count; i++) {
        const double *row = &matrix->corner[i * count];
        kv_add_scaled(count - i - 1, &vector[i + 1], -vector[i] / row[i], &row[i + 1]);
    }
    for (size_t i = count; i-- > 0;) {
        const double *row = &matrix->corner[i * count];
        vector[i] = (vector[i] - kv_dot(count - i - 1, &row[i + 1], &vector[i + 1])) / row[i];
    }
}

kv_status elimination_factorize(elimination *matrix, const double *regularization,
                                kv_context *context) {
    matrix->regularization = regularization;
    eliminate_local(matrix);
    size_t null_pivots = matrix->global_count > 0;
    double shift = first_shift;
    for (int attempt = 0; null_pivots > 0; attempt++) {
        extract_global(matrix, shift);
        if (attempt == MOST_SHIFTS ||
            !isfinite(kv_largest(matrix->pattern.row_start[matrix->global_count],
                                 matrix->global_values))) {
            return kv_retry(context, "its equations are singular");
        }
        KV_TRY(matrix->solver->factorize(matrix->factorization, matrix->global_values, &null_pivots,
                                         context));
        shift *= 100;
    }
    KV_TRY(fill_corner(matrix, context));
    factorize_corner(matrix);
    return KV_OK;
}

kv_status elimination_solve(const elimination *matrix, double *vector, kv_context *context) {
    for (size_t j = 0; j < matrix->local_count; j++) {
        const double *entries = &matrix->values[matrix->start[j]];
        for (size_t k = 0; k < matrix->columns[j].count; k++) {
            vector[matrix->columns[j].rows[k]] -= entries[k + 1] * vector[j];
        }
    }
    const size_t order = matrix->global_count;
    const size_t count = matrix->linking_count;
    double *global = &vector[matrix->local_count];
    double *linking = &global[order];
    KV_TRY(solve_global(matrix, 1, global, context));
    for (size_t i = 0; i < count; i++) {
        linking[i] -= kv_dot(order, &matrix->border[i * order], global);
    }
    solve_corner(matrix, linking);
    for (size_t i = 0; i < count; i++) {
        kv_add_scaled(order, global, -linking[i], &matrix->response[i * order]);
    }
    for (size_t j = matrix->local_count; j-- > 0;) {
        const double *entries = &matrix->values[matrix->start[j]];
        double value = vector[j] * entries[0];
        for (size_t k = 0; k < matrix->columns[j].count; k++) {
            value -= entries[k + 1] * vector[matrix->columns[j].rows[k]];
        }
        vector[j] = value;
    }
    return KV_OK;
}
