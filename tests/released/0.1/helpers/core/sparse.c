#include <kevalas/solver.h>

#include <string.h>

void kv_pattern_multiply(const kv_pattern *pattern, const double *values, const double *vector,
                         double *product) {
    memset(product, 0, pattern->order * sizeof *product);
    for (size_t row = 0; row < pattern->order; row++) {
        const size_t first = pattern->row_start[row];
        const size_t end = pattern->row_start[row + 1];
        double sum = 0;
        for (size_t slot = first; slot < end; slot++) {
            sum += values[slot] * vector[pattern->columns[slot]];
        }
        product[row] += sum;
        /* A symmetric matrix has each row's diagonal entry first. */
        const double entry = vector[row];
        for (size_t slot = first + 1; pattern->symmetric && slot < end; slot++) {
            product[pattern->columns[slot]] += values[slot] * entry;
        }
    }
    if (pattern->team) {
        pattern->team->sum(pattern->order, product);
    }
}
