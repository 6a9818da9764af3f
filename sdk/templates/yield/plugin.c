/* Drucker's surface of 1949: the equivalent stress is in proportion to (J2^3 - c J3^2)^(1/6).
 *
 * The plastic materials need its value, gradient and Hessian by the six stresses. They are built
 * here by the product rule, from small functions that each carry their own derivatives. */
#include <kevalas/yield.h>

#include <math.h>

typedef kv_equivalent_stress term;

/* a + factor b */
static term sum(term a, double factor, term b) {
    a.value += factor * b.value;
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        a.gradient[i] += factor * b.gradient[i];
        for (size_t j = 0; j < KV_COMPONENTS; j++) {
            a.hessian[i][j] += factor * b.hessian[i][j];
        }
    }
    return a;
}

static term product(term a, term b) {
    term result = sum(sum((term){0}, a.value, b), b.value, a);
    result.value = a.value * b.value;
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        for (size_t j = 0; j < KV_COMPONENTS; j++) {
            result.hessian[i][j] += a.gradient[i] * b.gradient[j] + b.gradient[i] * a.gradient[j];
        }
    }
    return result;
}

static term power(term a, double exponent) {
    const double slope = exponent * pow(a.value, exponent - 1);
    term result = sum((term){0}, slope, a);
    result.value = pow(a.value, exponent);
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        for (size_t j = 0; j < KV_COMPONENTS; j++) {
            result.hessian[i][j] +=
                slope * (exponent - 1) * a.gradient[i] / a.value * a.gradient[j];
        }
    }
    return result;
}

static term deviator(const double stress[KV_COMPONENTS], size_t component) {
    term result = {.value = stress[component]};
    result.gradient[component] = 1;
    for (size_t i = KV_11; component <= KV_33 && i <= KV_33; i++) {
        result.value -= stress[i] / 3;
        result.gradient[i] -= 1.0 / 3;
    }
    return result;
}

static void evaluate(const void *parameters, const double stress[KV_COMPONENTS],
                     kv_equivalent_stress *result) {
    term s[KV_COMPONENTS];
    term j2 = {0};
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        s[i] = deviator(stress, i);
        j2 = sum(j2, i <= KV_33 ? 0.5 : 1, product(s[i], s[i]));
    }
    term j3 = product(s[KV_11], product(s[KV_22], s[KV_33]));
    j3 = sum(j3, 2, product(s[KV_12], product(s[KV_13], s[KV_23])));
    j3 = sum(j3, -1, product(s[KV_11], product(s[KV_23], s[KV_23])));
    j3 = sum(j3, -1, product(s[KV_22], product(s[KV_13], s[KV_13])));
    j3 = sum(j3, -1, product(s[KV_33], product(s[KV_12], s[KV_12])));

    const double weight = kv_number(parameters, "weight");
    const term sixth_power = sum(product(j2, product(j2, j2)), -weight, product(j3, j3));
    const double in_unit_tension = (27 - 4 * weight) / 729;
    if (isnormal(sixth_power.value)) { /* else there is only pressure, and `result` is zero */
        *result = power(sum((term){0}, 1 / in_unit_tension, sixth_power), 1.0 / 6);
    }
}

static const kv_yield_surface surface = {evaluate};

KV_PLUGIN(NULL, {KV_YIELD_SURFACE, &surface});
