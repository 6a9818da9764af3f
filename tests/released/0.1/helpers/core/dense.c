/* Small dense vectors and matrices. */
#include <kevalas/numeric.h>

#include <math.h>

enum { JACOBI_SWEEPS = 60 };

double kv_largest(size_t count, const double *vector) {
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        if (isnan(vector[i])) {
            return NAN;
        }
        if (fabs(vector[i]) > largest) {
            largest = fabs(vector[i]);
        }
    }
    return largest;
}

static void swap_vectors(size_t count, size_t stride, double *a, double *b) {
    for (size_t i = 0; i < count; i++) {
        const double kept = a[i * stride];
        a[i * stride] = b[i * stride];
        b[i * stride] = kept;
    }
}

static size_t pivot_row(size_t order, size_t stride, const double *matrix, size_t column) {
    size_t best = column;
    for (size_t row = column + 1; row < order; row++) {
        if (fabs(matrix[row * stride + column]) > fabs(matrix[best * stride + column])) {
            best = row;
        }
    }
    return best;
}

/* One step of Gauss-Jordan elimination, which builds the inverse in the column that it clears. */
static void eliminate(size_t order, size_t stride, double *matrix, size_t k) {
    double *pivot = &matrix[k * stride];
    const double inverse = 1 / pivot[k];
    pivot[k] = 1;
    for (size_t j = 0; j < order; j++) {
        pivot[j] *= inverse;
    }
    for (size_t i = 0; i < order; i++) {
        if (i != k) {
            double *row = &matrix[i * stride];
            const double factor = row[k];
            row[k] = 0;
            kv_add_scaled(order, row, -factor, pivot);
        }
    }
}

bool kv_invert(size_t order, size_t stride, double *matrix) {
    size_t swapped[KV_SMALL_ORDER];
    if (order > KV_SMALL_ORDER) {
        return false;
    }
    for (size_t k = 0; k < order; k++) {
        swapped[k] = pivot_row(order, stride, matrix, k);
        swap_vectors(order, 1, &matrix[k * stride], &matrix[swapped[k] * stride]);
        if (!isnormal(matrix[k * stride + k])) {
            return false;
        }
        eliminate(order, stride, matrix, k);
    }
    for (size_t k = order; k-- > 0;) {
        swap_vectors(order, stride, &matrix[k], &matrix[swapped[k]]);
    }
    return true;
}

static void rotate_vectors(size_t count, size_t stride, double *a, double *b, double angle) {
    const double c = cos(angle);
    const double s = sin(angle);
    for (size_t i = 0; i < count; i++) {
        const double first = a[i * stride];
        a[i * stride] = c * first + s * b[i * stride];
        b[i * stride] = c * b[i * stride] - s * first;
    }
}

/* Clears entry (p, q) by a Jacobi rotation; false if it was negligible already. */
static bool clear_entry(size_t order, size_t stride, double *matrix, double *vectors, size_t p,
                        size_t q) {
    const double first = matrix[p * stride + p];
    const double second = matrix[q * stride + q];
    const double coupling = matrix[p * stride + q];
    if (fabs(coupling) <= 1e-17 * (fabs(first) + fabs(second))) {
        return false;
    }
    const double angle = atan(2 * coupling / (first - second)) / 2;
    rotate_vectors(order, 1, &matrix[p * stride], &matrix[q * stride], angle);
    rotate_vectors(order, stride, &matrix[p], &matrix[q], angle);
    rotate_vectors(order, 1, &vectors[p * stride], &vectors[q * stride], angle);
    matrix[p * stride + q] = 0;
    matrix[q * stride + p] = 0;
    return true;
}

void kv_diagonalise(size_t order, size_t stride, double *matrix, double *vectors) {
    for (size_t i = 0; i < order; i++) {
        for (size_t j = 0; j < order; j++) {
            vectors[i * stride + j] = i == j ? 1 : 0;
        }
    }
    bool changed = true;
    for (int sweep = 0; changed && sweep < JACOBI_SWEEPS; sweep++) {
        changed = false;
        for (size_t p = 0; p < order; p++) {
            for (size_t q = p + 1; q < order; q++) {
                changed |= clear_entry(order, stride, matrix, vectors, p, q);
            }
        }
    }
}

/* Knuth's 64-bit linear congruential generator; only its upper bits are used. */
double kv_random(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return ((double)(*seed >> 12U) + 0.5) * 0x1p-51 - 1;
}
