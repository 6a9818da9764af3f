/* Small numerical tools. The matrices here are tiny, and most plugins link no LAPACK. */
#ifndef KEVALAS_NUMERIC_H
#define KEVALAS_NUMERIC_H

#include <kevalas/context.h>

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Before a hot function: also compiles it for wider vectors, and chooses when the library is
 * loaded. Without fused multiplication, so every processor gives the same bits.
 * ThreadSanitizer is not ready when that choice is made. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define KV_VECTORISED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define KV_VECTORISED
#endif

#define KV_PI 3.14159265358979323846

/* Quadrature on [0, 1], with ascending points. Lobatto's rule has both ends, and count >= 2. */
void kv_gauss_rule(size_t count, double *points, double *weights);
void kv_lobatto_rule(size_t count, double *points, double *weights);

/* The Lagrange polynomials through `nodes` at x, and their slopes unless `slopes` is NULL. */
void kv_lagrange(size_t count, const double *nodes, double x, double *values, double *slopes);

/* A polynomial, with its first two derivatives by the length. */
typedef struct kv_cubic {
    double value;
    double slope;
    double curvature;
} kv_cubic;

/* Hermite's cubics at a fraction y of a length: the one that is 1 at an end and level at both, and
 * the one that has the slope 1 at an end and vanishes at both. */
kv_cubic kv_position_cubic(size_t end, double y, double length);
kv_cubic kv_slope_cubic(size_t end, double y, double length);

/* Lobatto's rule in each half of [-1/2, 1/2], for an odd count from 3. */
void kv_halves_rule(size_t count, double *points, double *weights);

static inline double kv_dot(size_t count, const double *a, const double *b) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += a[i] * b[i];
    }
    return sum;
}

/* sum += factor vector */
static inline void kv_add_scaled(size_t count, double *sum, double factor, const double *vector) {
    for (size_t i = 0; i < count; i++) {
        sum[i] += factor * vector[i];
    }
}

static inline void kv_cross(const double a[3], const double b[3], double product[3]) {
    product[0] = a[1] * b[2] - a[2] * b[1];
    product[1] = a[2] * b[0] - a[0] * b[2];
    product[2] = a[0] * b[1] - a[1] * b[0];
}

/* The largest magnitude; NAN if any entry is. */
double kv_largest(size_t count, const double *vector);

/* In the next two, rows of a matrix are `stride` apart. */

/* Inverts a matrix of order at most KV_SMALL_ORDER in place; false if it is singular. */
enum { KV_SMALL_ORDER = 64 };
bool kv_invert(size_t order, size_t stride, double *matrix);

/* Diagonalises a symmetric matrix in place, and puts its eigenvectors in the rows of `vectors`. */
void kv_diagonalise(size_t order, size_t stride, double *matrix, double *vectors);

/* Whether two positions are within a distance of each other; if so, gives their rising indices. */
bool kv_find_twins(size_t count, const double positions[][3], double distance, kv_context *context,
                   size_t twins[2]);

/* A repeatable pseudo-random number in (-1, 1). Any seed will do. */
double kv_random(uint64_t *seed);

#ifdef __cplusplus
}
#endif

#endif
