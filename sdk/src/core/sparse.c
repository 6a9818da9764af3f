#include <kevalas/solver.h>

#include <string.h>

void kv_pattern_multiply(const kv_pattern *pattern, const double *values, const double *vector,
                         double *product) {
    memset(product, 0, pattern->order * sizeof *product);
    for (size_t row = 0; row < pattern->order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            const size_t column = (size_t)pattern->columns[slot];
            product[row] += values[slot] * vector[column];
            if (pattern->symmetric && column != row) {
                product[column] += values[slot] * vector[row];
            }
        }
    }
}
