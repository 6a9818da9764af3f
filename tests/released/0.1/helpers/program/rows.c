#include <kevalas/optimiser.h>

void kv_rows_begin(kv_rows *rows, double right, kv_context *context) {
    rows->start = kv_grow(context, rows->start, rows->count + 2, sizeof *rows->start);
    rows->start[rows->count + 1] = rows->start[rows->count];
    *KV_APPEND(context, rows->right, rows->count) = right;
}

void kv_rows_add(kv_rows *rows, size_t column, double value, kv_context *context) {
    if (value == 0) {
        return;
    }
    size_t *entries = &rows->start[rows->count];
    rows->columns = kv_grow(context, rows->columns, *entries + 1, sizeof *rows->columns);
    rows->columns[*entries] = column;
    *KV_APPEND(context, rows->values, *entries) = value;
}

double kv_rows_dot(const kv_rows *rows, size_t row, const double *x) {
    double sum = 0;
    for (size_t entry = rows->start[row]; entry < rows->start[row + 1]; entry++) {
        sum += rows->values[entry] * x[rows->columns[entry]];
    }
    return sum;
}

kv_optimum kv_optimum_create(const kv_program *program, kv_context *context) {
    return (kv_optimum){.x = KV_ARRAY(context, double, program->variable_count),
                        .y = KV_ARRAY(context, double, program->equalities.count),
                        .z = KV_ARRAY(context, double, program->conditions.count)};
}
