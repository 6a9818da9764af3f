#include <kevalas/yield.h>

#include <math.h>

static void evaluate(const void *self, const double stress[KV_COMPONENTS],
                     kv_equivalent_stress *result) {
    (void)self;
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        result->value = hypot(result->value, stress[i]);
    }
    for (size_t i = 0; result->value > 0 && i < KV_COMPONENTS; i++) {
        result->gradient[i] = stress[i] / result->value;
        for (size_t j = 0; j < KV_COMPONENTS; j++) {
            result->hessian[i][j] =
                ((i == j) - result->gradient[i] * stress[j] / result->value) / result->value;
        }
    }
}

static const kv_yield_surface surface = {.evaluate = evaluate};

KV_PLUGIN(NULL, {KV_YIELD_SURFACE, &surface});
