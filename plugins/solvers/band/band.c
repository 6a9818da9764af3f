/* LAPACK's banded solvers: Cholesky where the matrix is definite, and otherwise LU with pivoting.
 * Bands are stored by columns, as LAPACK has them.
 *
 * LAPACK has no banded LDL', so counting negative pivots needs one here. On a narrow band it is
 * also several times faster than LAPACK's Cholesky, which calls BLAS for every column, so it goes
 * first. */
#include "blas_memory.h"
#include "ordering.h"

#include <kevalas/numeric.h>

#include <lapacke.h>
#include <math.h>
#include <string.h>

/* Elimination without pivoting is trusted to count signs until its entries grow by this much. */
static const double tolerable_growth = 1e7;

enum { NARROW = 64 };

typedef struct band {
    const kv_pattern *pattern;
    const double *values;
    size_t order;
    size_t width; /* the half bandwidth */
    size_t *positions;
    int32_t *places; /* of each entry in `lower` */
    double *lower;   /* width + 1 rows: the Cholesky factor, or room for counting signs */
    double *general; /* 3 width + 1 rows: the LU factors */
    lapack_int *pivots;
    double *vector;
    bool definite;
    bool takes_turns; /* with other threads, at calling BLAS */
    bool has_general; /* the LU factors are those of `values` */
    size_t negative;  /* or KV_NONE if not yet counted */
    kv_context *context;
} band;

/* With w the half bandwidth, a_ij for i >= j is lower[j (w + 1) + i - j], which is lower[j w + i].
 */
static void find_places(band *matrix, kv_context *context) {
    const kv_pattern *pattern = matrix->pattern;
    matrix->places = KV_ARRAY(context, int32_t, pattern->row_start[matrix->order]);
    for (size_t row = 0; row < matrix->order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            const size_t a = matrix->positions[row];
            const size_t b = matrix->positions[pattern->columns[slot]];
            matrix->places[slot] = (int32_t)(a < b ? a * matrix->width + b : b * matrix->width + a);
        }
    }
}

static kv_status analyse(const void *self, const kv_pattern *pattern, kv_context *context,
                         void **factorization) {
    (void)self;
    KV_TRY(blas_reserve_buffer("the solver 'band'", context));
    band *matrix = KV_NEW(context, band);
    matrix->pattern = pattern;
    matrix->order = pattern->order;
    matrix->context = context;
    matrix->takes_turns = memory_is_limited();
    matrix->positions = KV_ARRAY(context, size_t, pattern->order);
    matrix->width = order_for_band(pattern, matrix->positions, context);
    if ((double)matrix->order * (double)(3 * matrix->width + 1) > INT32_MAX) {
        return kv_fail(context,
                       "%zu equations with a half bandwidth of %zu are too many for the solver "
                       "'band'; use a sparse solver",
                       matrix->order, matrix->width);
    }
    matrix->lower = KV_ARRAY(context, double, (matrix->width + 1) * matrix->order);
    matrix->pivots = KV_ARRAY(context, lapack_int, matrix->order);
    matrix->vector = KV_ARRAY(context, double, 4 * matrix->order);
    find_places(matrix, context);
    *factorization = matrix;
    return KV_OK;
}

/* Gives the largest entry. */
static double fill_lower(const band *matrix) {
    const size_t entries = matrix->pattern->row_start[matrix->order];
    double largest = 0;
    memset(matrix->lower, 0, (matrix->width + 1) * matrix->order * sizeof(double));
    for (size_t slot = 0; slot < entries; slot++) {
        const double size = fabs(matrix->values[slot]);
        matrix->lower[matrix->places[slot]] = matrix->values[slot];
        largest = size > largest ? size : largest;
    }
    return largest;
}

/* Without pivoting. By Sylvester's law the pivots have the signs of the eigenvalues, so this gives
 * the negative ones, or KV_NONE if a small pivot makes that unreliable. If there are none it leaves
 * Cholesky's factor. It is A = L S L', with S the signs; step k does, for i >= j > k,
 *
 *     s_k = sign(a_kk),    l_ik = a_ik/sqrt|a_kk|,    a_ij -= s_k l_ik l_jk.
 */
static size_t eliminate(const band *matrix) {
    const size_t rows = matrix->width + 1;
    const double limit = tolerable_growth * fill_lower(matrix);
    size_t negative = 0;
    for (size_t k = 0; k < matrix->order; k++) {
        double *column = &matrix->lower[k * rows];
        size_t reach = rows;
        while (reach > 1 && column[reach - 1] == 0) {
            reach--;
        }
        const double sign = column[0] < 0 ? -1 : 1;
        const double scale = 1 / sqrt(sign * column[0]);
        if (!(sign * column[0] > KV_NULL_PIVOT)) {
            return KV_NONE;
        }
        negative += sign < 0;
        for (size_t j = 0; j < reach; j++) {
            column[j] *= scale;
        }
        for (size_t j = 1; j < reach; j++) {
            if (!(column[j] * column[j] <= limit)) {
                return KV_NONE;
            }
            double *restrict target = &matrix->lower[(k + j) * rows];
            kv_add_scaled(reach - j, target, -sign * column[j], &column[j]);
        }
    }
    return negative;
}

/* a_ij is general[j (3 w + 1) + 2 w + i - j]. The top w rows take the fill from pivoting. */
static double *general_entry(const band *matrix, size_t row, size_t column) {
    return &matrix->general[(3 * column + 2) * matrix->width + row];
}

static void fill_general(band *matrix) {
    const kv_pattern *pattern = matrix->pattern;
    const size_t size = (3 * matrix->width + 1) * matrix->order;
    matrix->general = kv_grow(matrix->context, matrix->general, size, sizeof(double));
    memset(matrix->general, 0, size * sizeof(double));
    for (size_t row = 0; row < matrix->order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            const size_t a = matrix->positions[row];
            const size_t b = matrix->positions[pattern->columns[slot]];
            *general_entry(matrix, a, b) = matrix->values[slot];
            if (pattern->symmetric) {
                *general_entry(matrix, b, a) = matrix->values[slot];
            }
        }
    }
}

static double pivot_of(const band *matrix, size_t position) {
    if (matrix->definite) {
        const double root = matrix->lower[position * (matrix->width + 1)];
        return root * root;
    }
    return *general_entry(matrix, position, position);
}

static void begin_turn(const band *matrix) {
    if (matrix->takes_turns) {
        kv_lock();
    }
}

static void end_turn(const band *matrix) {
    if (matrix->takes_turns) {
        kv_unlock();
    }
}

/* Its only complaint can be a zero pivot, which the caller's count finds too. */
static void factorize_general(band *matrix) {
    const lapack_int order = (lapack_int)matrix->order;
    const lapack_int width = (lapack_int)matrix->width;
    fill_general(matrix);
    begin_turn(matrix);
    (void)LAPACKE_dgbtrf_work(LAPACK_COL_MAJOR, order, order, width, width, matrix->general,
                              3 * width + 1, matrix->pivots);
    end_turn(matrix);
    matrix->has_general = true;
}

static bool factorize_definite(const band *matrix) {
    const lapack_int width = (lapack_int)matrix->width;
    (void)fill_lower(matrix);
    begin_turn(matrix);
    const lapack_int info = LAPACKE_dpbtrf_work(LAPACK_COL_MAJOR, 'L', (lapack_int)matrix->order,
                                                width, matrix->lower, width + 1);
    end_turn(matrix);
    return info == 0;
}

static kv_status factorize(void *factorization, const double *values, size_t *null_pivots,
                           kv_context *context) {
    (void)context;
    band *matrix = factorization;
    const bool is_narrow = matrix->pattern->symmetric && matrix->width <= NARROW;
    matrix->values = values;
    matrix->has_general = false;
    matrix->negative = is_narrow ? eliminate(matrix) : KV_NONE;
    matrix->definite = is_narrow ? matrix->negative == 0
                                 : matrix->pattern->symmetric && factorize_definite(matrix);
    *null_pivots = 0;
    if (matrix->negative != KV_NONE) {
        return KV_OK; /* the LU factors can wait, as often only the count is wanted */
    }
    if (!matrix->definite) {
        factorize_general(matrix);
    }
    for (size_t position = 0; position < matrix->order; position++) {
        *null_pivots += !(fabs(pivot_of(matrix, position)) > KV_NULL_PIVOT);
    }
    return KV_OK;
}

static lapack_int solve_ordered(const band *matrix) {
    const lapack_int order = (lapack_int)matrix->order;
    const lapack_int width = (lapack_int)matrix->width;
    if (matrix->definite) {
        return LAPACKE_dpbtrs_work(LAPACK_COL_MAJOR, 'L', order, width, 1, matrix->lower, width + 1,
                                   matrix->vector, order);
    }
    return LAPACKE_dgbtrs_work(LAPACK_COL_MAJOR, 'N', order, width, width, 1, matrix->general,
                               3 * width + 1, matrix->pivots, matrix->vector, order);
}

static kv_status solve(void *factorization, size_t count, double *vectors, kv_context *context) {
    band *matrix = factorization;
    if (!matrix->definite && !matrix->has_general) {
        factorize_general(matrix);
    }
    for (size_t k = 0; k < count; k++) {
        double *vector = &vectors[k * matrix->order];
        for (size_t i = 0; i < matrix->order; i++) {
            matrix->vector[matrix->positions[i]] = vector[i];
        }
        begin_turn(matrix);
        const lapack_int info = solve_ordered(matrix);
        end_turn(matrix);
        if (info != 0) {
            return kv_fail(context, "LAPACK refused to solve with the band");
        }
        for (size_t i = 0; i < matrix->order; i++) {
            vector[i] = matrix->vector[matrix->positions[i]];
        }
    }
    return KV_OK;
}

static kv_status count_negative_eigenvalues(const band *matrix, size_t *negative,
                                            kv_context *context) {
    const lapack_int width = (lapack_int)matrix->width;
    double *eigenvalues = matrix->vector;
    begin_turn(matrix);
    const lapack_int info = LAPACKE_dsbev_work(
        LAPACK_COL_MAJOR, 'N', 'L', (lapack_int)matrix->order, width, matrix->lower, width + 1,
        eigenvalues, NULL, 1, &matrix->vector[matrix->order]);
    end_turn(matrix);
    if (info != 0) {
        return kv_fail(context, "LAPACK could not find the eigenvalues of the band");
    }
    *negative = 0;
    for (size_t i = 0; i < matrix->order; i++) {
        *negative += eigenvalues[i] < 0;
    }
    return KV_OK;
}

static kv_status inertia(void *factorization, size_t *negative, kv_context *context) {
    const band *matrix = factorization;
    *negative = matrix->definite ? 0 : matrix->negative;
    if (*negative == KV_NONE) {
        *negative = eliminate(matrix);
    }
    if (*negative != KV_NONE) {
        return KV_OK;
    }
    (void)fill_lower(matrix);
    return count_negative_eigenvalues(matrix, negative, context);
}

static const kv_solver solver = {analyse, factorize, solve, inertia};

KV_PLUGIN(NULL, {KV_SOLVER, &solver});
