/* Yield surfaces whose equivalent stress is sqrt(s'Ps) + a's. */
#include <kevalas/numeric.h>
#include <kevalas/yield.h>

#include <math.h>
#include <string.h>

static void evaluate(const void *self, const double stress[KV_COMPONENTS],
                     kv_equivalent_stress *result) {
    const kv_quadric *quadric = self;
    double normal[KV_COMPONENTS];
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        normal[i] = kv_dot(KV_COMPONENTS, quadric->quadratic[i], stress);
    }
    const double root = sqrt(fmax(kv_dot(KV_COMPONENTS, normal, stress), 0));
    result->value = root + kv_dot(KV_COMPONENTS, quadric->linear, stress);
    memcpy(result->gradient, quadric->linear, sizeof result->gradient);
    for (size_t i = 0; root > 0 && i < KV_COMPONENTS; i++) {
        result->gradient[i] += normal[i] / root;
        for (size_t j = 0; j < KV_COMPONENTS; j++) {
            result->hessian[i][j] =
                (quadric->quadratic[i][j] - normal[i] / root * normal[j] / root) / root;
        }
    }
}

static const kv_quadric *describe(const void *self) {
    return self;
}

const kv_yield_surface kv_quadric_surface = {evaluate};
const kv_yield_quadric kv_quadric_description = {describe};

void kv_quadric_set_hill(kv_quadric *quadric, const double ratios[KV_COMPONENTS]) {
    double weight[KV_COMPONENTS];
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        weight[i] = 1 / (ratios[i] * ratios[i]);
    }
    memset(quadric->quadratic, 0, sizeof quadric->quadratic);
    for (size_t i = 0; i < 3; i++) {
        const size_t j = (i + 1) % 3;
        const size_t k = (i + 2) % 3;
        quadric->quadratic[i][i] = weight[i];
        quadric->quadratic[i][j] = (weight[k] - weight[i] - weight[j]) / 2;
        quadric->quadratic[j][i] = quadric->quadratic[i][j];
        quadric->quadratic[KV_12 + i][KV_12 + i] = 3 * weight[KV_12 + i];
    }
}
