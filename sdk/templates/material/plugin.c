/* A nonlinear elastic material. Its volume is linear; its deviatoric stress is s = 2 G f e, where
 * f = 1/sqrt(1 + (q/strength)^2) and q is the von Mises stress that linear elasticity would give.
 *
 * The law is written for all six components, and the SDK reduces it to plane stress. A material
 * with a memory sets `history_size`, reads point->committed and writes point->trial. */
#include <kevalas/material.h>

#include <math.h>

typedef struct material {
    double bulk_modulus;
    double shear_modulus;
    double strength;
} material;

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    const double modulus = kv_number(parameters, "E");
    const double poisson = kv_number(parameters, "nu");
    material *created = KV_NEW(context, material);
    created->bulk_modulus = modulus / (3 * (1 - 2 * poisson));
    created->shear_modulus = modulus / (2 * (1 + poisson));
    created->strength = kv_number(parameters, "strength");
    *self = created;
    return KV_OK;
}

static bool is_normal(size_t component) {
    return component <= KV_33;
}

/* The deviatoric part of Hooke's law. Shear strains are engineering strains. */
static double deviatoric_stiffness(const material *law, size_t i, size_t j) {
    if (is_normal(i) && is_normal(j)) {
        return 2 * law->shear_modulus * ((i == j ? 1 : 0) - 1.0 / 3);
    }
    return i == j ? law->shear_modulus : 0;
}

static kv_status respond(const void *self, const kv_material_point *point,
                         kv_material_response *response, kv_context *context) {
    (void)context;
    const material *law = self;
    double linear[KV_COMPONENTS] = {0};
    double work = 0;
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        for (size_t j = 0; j < KV_COMPONENTS; j++) {
            linear[i] += deviatoric_stiffness(law, i, j) * point->strain[j];
        }
        work += linear[i] * point->strain[i];
    }
    const double softening = 3 * law->shear_modulus / (law->strength * law->strength);
    const double factor = 1 / sqrt(1 + softening * work);
    const double volume_change = point->strain[KV_11] + point->strain[KV_22] + point->strain[KV_33];
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        const double bulk = is_normal(i) ? law->bulk_modulus : 0;
        response->stress[i] = bulk * volume_change + factor * linear[i];
        for (size_t j = 0; j < KV_COMPONENTS; j++) {
            response->tangent[i][j] = (is_normal(j) ? bulk : 0) +
                                      factor * deviatoric_stiffness(law, i, j) -
                                      softening * pow(factor, 3) * linear[i] * linear[j];
        }
    }
    return KV_OK;
}

static const kv_material_solid solid = {.history_size = 0, .respond = respond};

KV_PLUGIN(create, {KV_MATERIAL_SOLID, &solid});
