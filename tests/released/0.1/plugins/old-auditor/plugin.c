#include <kevalas/optimiser.h>

#include <math.h>

static kv_status solve(const void *parameters, const kv_program *program, const kv_instance *solver,
                       kv_optimum *optimum, kv_context *context) {
    const kv_instance *other = kv_as_instance(kv_get(parameters, "of"));
    const kv_optimiser *table = kv_instance_query(other, KV_OPTIMISER);
    KV_TRY(table->solve(kv_instance_self(other), program, solver, optimum, context));
    const kv_rows *rows = &program->equalities;
    double largest_miss = 0;
    double largest_term = 0;
    for (size_t row = 0; optimum->outcome == KV_OPTIMAL && row < rows->count; row++) {
        double miss = -rows->right[row];
        for (size_t slot = rows->start[row]; slot < rows->start[row + 1]; slot++) {
            const double term = rows->values[slot] * optimum->x[rows->columns[slot]];
            miss += term;
            largest_term = fmax(largest_term, fabs(term));
        }
        largest_miss = fmax(largest_miss, fabs(miss));
    }
    return largest_miss <= 1e-5 * largest_term ? KV_OK : kv_fail(context, "an equality is missed");
}

static const kv_optimiser optimiser = {.solve = solve};

KV_PLUGIN(NULL, {KV_OPTIMISER, &optimiser});
