/* Products with the matrices of a scaled program. */
#include <kevalas/scaled_program.h>

void kv_scaled_add_quadratic(const kv_scaled_program *program, const double *x, double *sum) {
    const kv_rows *rows = &program->quadratic;
    for (size_t row = 0; row < rows->count; row++) {
        for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
            const size_t column = rows->columns[entry];
            sum[row] += rows->values[entry] * x[column];
            sum[column] += column != row ? rows->values[entry] * x[row] : 0;
        }
    }
}

void kv_scaled_add_equalities(const kv_scaled_program *program, const double *x, double *sum) {
    for (size_t row = 0; row < program->equalities.count; row++) {
        sum[row] += kv_rows_dot(&program->equalities, row, x);
    }
}

void kv_scaled_add_equalities_transposed(const kv_scaled_program *program, const double *y,
                                         double *sum) {
    const kv_rows *rows = &program->equalities;
    for (size_t row = 0; row < rows->count; row++) {
        for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
            sum[rows->columns[entry]] += rows->values[entry] * y[row];
        }
    }
}

void kv_scaled_add_conditions(const kv_scaled_program *program, const double *x, double *sum) {
    for (size_t k = 0; k < program->cone_count; k++) {
        const kv_scaled_cone *next = &program->cones[k];
        for (size_t row = 0; row < next->size; row++) {
            const double *entries = &next->matrix[row * next->width];
            double product = 0;
            for (size_t j = 0; j < next->width; j++) {
                product += entries[j] * x[next->columns[j]];
            }
            sum[next->first + row] += product;
        }
    }
}

void kv_scaled_add_conditions_transposed(const kv_scaled_program *program, const double *z,
                                         double *sum) {
    for (size_t k = 0; k < program->cone_count; k++) {
        const kv_scaled_cone *next = &program->cones[k];
        for (size_t j = 0; j < next->width; j++) {
            double product = 0;
            for (size_t row = 0; row < next->size; row++) {
                product += next->matrix[row * next->width + j] * z[next->first + row];
            }
            sum[next->columns[j]] += product;
        }
    }
}
