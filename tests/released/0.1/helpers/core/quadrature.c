/* Gauss and Lobatto rules from the Legendre polynomials, and interpolation. */
#include <kevalas/numeric.h>

#include <math.h>

enum { ROOT_ITERATIONS = 50 };
static const double root_tolerance = 1e-15;

typedef struct legendre {
    double value;
    double slope;
    double curvature;
} legendre;

/* Only for -1 < x < 1. */
static legendre legendre_at(size_t degree, double x) {
    double lower = 0;
    double value = 1;
    for (size_t k = 0; k < degree; k++) {
        const double n = (double)k;
        const double higher = ((2 * n + 1) * x * value - n * lower) / (n + 1);
        lower = value;
        value = higher;
    }
    const double n = (double)degree;
    const double slope = n * (lower - x * value) / (1 - x * x);
    return (legendre){value, slope, (2 * x * slope - n * (n + 1) * value) / (1 - x * x)};
}

/* A root of the polynomial, or of its slope, by Newton's method. */
static double polish_root(size_t degree, double x, bool of_slope) {
    for (int iteration = 0; iteration < ROOT_ITERATIONS; iteration++) {
        const legendre p = legendre_at(degree, x);
        const double change = of_slope ? p.slope / p.curvature : p.value / p.slope;
        x -= change;
        if (fabs(change) < root_tolerance) {
            break;
        }
    }
    return x;
}

void kv_gauss_rule(size_t count, double *points, double *weights) {
    for (size_t i = 0; i < count; i++) {
        const double guess = -cos(KV_PI * ((double)i + 0.75) / ((double)count + 0.5));
        const double x = polish_root(count, guess, false);
        const double slope = legendre_at(count, x).slope;
        points[i] = (1 + x) / 2;
        weights[i] = 1 / ((1 - x * x) * slope * slope);
    }
}

void kv_lobatto_rule(size_t count, double *points, double *weights) {
    const size_t degree = count - 1;
    const double end_weight = 1 / (double)(count * degree);
    for (size_t i = 1; i < degree; i++) {
        const double x = polish_root(degree, -cos(KV_PI * (double)i / (double)degree), true);
        const double value = legendre_at(degree, x).value;
        points[i] = (1 + x) / 2;
        weights[i] = end_weight / (value * value);
    }
    points[0] = 0;
    points[degree] = 1;
    weights[0] = end_weight;
    weights[degree] = end_weight;
}

void kv_lagrange(size_t count, const double *nodes, double x, double *values, double *slopes) {
    for (size_t i = 0; i < count; i++) {
        double value = 1;
        double slope = 0;
        for (size_t j = 0; j < count; j++) {
            if (j != i) {
                const double span = nodes[i] - nodes[j];
                slope = (slope * (x - nodes[j]) + value) / span;
                value *= (x - nodes[j]) / span;
            }
        }
        values[i] = value;
        if (slopes) {
            slopes[i] = slope;
        }
    }
}

kv_cubic kv_position_cubic(size_t end, double y, double length) {
    const kv_cubic rising = {y * y * (3 - 2 * y), 6 * y * (1 - y) / length,
                             (6 - 12 * y) / (length * length)};
    return end == 1 ? rising : (kv_cubic){1 - rising.value, -rising.slope, -rising.curvature};
}

kv_cubic kv_slope_cubic(size_t end, double y, double length) {
    if (end == 0) {
        return (kv_cubic){length * y * (1 - y) * (1 - y), (1 - y) * (1 - 3 * y),
                          (6 * y - 4) / length};
    }
    return (kv_cubic){length * y * y * (y - 1), y * (3 * y - 2), (6 * y - 2) / length};
}

void kv_halves_rule(size_t count, double *points, double *weights) {
    const size_t middle = count / 2;
    kv_lobatto_rule(middle + 1, &points[middle], &weights[middle]);
    for (size_t i = 1; i <= middle; i++) {
        points[middle + i] /= 2;
        weights[middle + i] /= 2;
        points[middle - i] = -points[middle + i];
        weights[middle - i] = weights[middle + i];
    }
}
