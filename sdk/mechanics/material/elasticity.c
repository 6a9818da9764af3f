/* Isotropic elasticity. With some stresses held at zero, the compliance is simply a part of the
 * whole one, and the stiffness is the inverse of that part. */
#include <kevalas/isotropic.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static double number_or_nan(const kv_value *parameters, const char *key) {
    return kv_get(parameters, key) ? kv_number(parameters, key) : NAN;
}

static kv_bulk bulk_of_parameters(const void *parameters) {
    const double expansion = number_or_nan(parameters, "expansion");
    return (kv_bulk){number_or_nan(parameters, "density"), expansion, expansion};
}

const kv_material_bulk kv_bulk_of_parameters = {bulk_of_parameters};

static double compliance_entry(size_t row, size_t column, double modulus, double poisson) {
    if (row < KV_12 && column < KV_12) {
        return (row == column ? 1 : -poisson) / modulus;
    }
    return row == column ? 2 * (1 + poisson) / modulus : 0;
}

kv_status kv_elasticity_read(const kv_value *parameters, const kv_stress_space *space,
                             kv_context *context, kv_elasticity *elasticity) {
    const bool uniaxial = space->count == 1 && space->components[0] < KV_12;
    if (!uniaxial && !kv_get(parameters, "nu")) {
        return kv_reject(context, parameters,
                         "'nu' is missing; a wall or a solid needs Poisson's ratio");
    }
    *elasticity = (kv_elasticity){.count = space->count};
    for (size_t i = 0; i < space->count; i++) {
        for (size_t j = 0; j < space->count; j++) {
            elasticity->compliance[i][j] =
                compliance_entry(space->components[i], space->components[j],
                                 kv_number(parameters, "E"), kv_number(parameters, "nu"));
        }
    }
    memcpy(elasticity->stiffness, elasticity->compliance, sizeof elasticity->stiffness);
    if (!kv_invert(space->count, KV_COMPONENTS, &elasticity->stiffness[0][0])) {
        return kv_reject(context, parameters, "'E' and 'nu' give no usable stiffness");
    }
    return KV_OK;
}
