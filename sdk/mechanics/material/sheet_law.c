/* An elastic sheet as a material, with the criteria by which it breaks. */
#include <kevalas/numeric.h>
#include <kevalas/sheet.h>

#include <math.h>
#include <string.h>

typedef struct strength {
    double tension[2]; /* along axes 1 and 2 */
    double compression[2];
    double shear;
    double interaction; /* Tsai and Wu's F12 over the root of F11 F22 */
} strength;

typedef struct sheet_material {
    const kv_value *parameters;
    double compliance[KV_COMPONENTS][KV_COMPONENTS]; /* nothing is known through the thickness */
    const strength *strength;                        /* or NULL */
} sheet_material;

typedef struct sheet_law {
    const sheet_material *material;
    kv_stress_space space;
    double stiffness[KV_COMPONENTS][KV_COMPONENTS];
} sheet_law;

static const strength *read_strength(const kv_value *written, kv_context *context) {
    if (!written) {
        return NULL;
    }
    strength *read = KV_NEW(context, strength);
    *read = (strength){{kv_number(written, "Xt"), kv_number(written, "Yt")},
                       {kv_number(written, "Xc"), kv_number(written, "Yc")},
                       kv_number(written, "S"),
                       kv_number(written, "interaction")};
    return read;
}

kv_status kv_sheet_material_create(const kv_value *parameters, const kv_sheet *sheet,
                                   kv_context *context, const void **self) {
    sheet_material *material = KV_NEW(context, sheet_material);
    material->parameters = parameters;
    material->strength = read_strength(kv_get(parameters, "strength"), context);
    material->compliance[KV_33][KV_33] = sheet->plane[0][0];
    for (size_t i = 0; i < 3; i++) {
        for (size_t j = 0; j < 3; j++) {
            material->compliance[kv_plane_stress.components[i]][kv_plane_stress.components[j]] =
                sheet->plane[i][j];
        }
    }
    for (size_t i = 0; i < 2; i++) {
        memcpy(&material->compliance[KV_13 + i][KV_13], sheet->transverse[i], 2 * sizeof(double));
    }
    const double(*plane)[3] = sheet->plane;
    const bool stable = plane[0][0] > 0 && plane[0][0] * plane[1][1] > plane[0][1] * plane[0][1];
    if (!stable || !kv_invert(KV_COMPONENTS, KV_COMPONENTS, &material->compliance[0][0])) {
        return kv_reject(context, parameters,
                         "no material has these constants: Q12 must be below sqrt(Q11 Q22), or "
                         "nu12 below sqrt(E1/E2)");
    }
    *self = material;
    return KV_OK;
}

/* Both ratios are in proportion to the stress, and reach 1 where the sheet breaks. */
static void rate_stress(const strength *limits, const double stress[KV_COMPONENTS],
                        kv_yielding *ratios) {
    const double shear = fabs(stress[KV_12]) / limits->shear;
    double scaled[2];
    double linear = 0;
    ratios->max_stress = shear;
    for (size_t axis = 0; axis < 2; axis++) {
        const double tension = stress[axis] / limits->tension[axis];
        const double compression = -stress[axis] / limits->compression[axis];
        ratios->max_stress = fmax(ratios->max_stress, fmax(tension, compression));
        scaled[axis] = stress[axis] / sqrt(limits->tension[axis] * limits->compression[axis]);
        linear += tension + compression;
    }
    const double quadratic =
        kv_dot(2, scaled, scaled) + 2 * limits->interaction * scaled[0] * scaled[1] + shear * shear;
    ratios->tsai_wu = (linear + sqrt(linear * linear + 4 * quadratic)) / 2;
}

static kv_status respond(const void *data, const kv_material_point *point,
                         kv_material_response *response, kv_context *context) {
    (void)context;
    const sheet_law *law = data;
    double stress[KV_COMPONENTS] = {0};
    memcpy(response->tangent, law->stiffness, sizeof response->tangent);
    for (size_t i = 0; i < law->space.count; i++) {
        response->stress[i] = kv_dot(law->space.count, law->stiffness[i], point->strain);
        stress[law->space.components[i]] = response->stress[i];
    }
    if (law->material->strength) {
        rate_stress(law->material->strength, stress, &response->yielding);
    }
    return KV_OK;
}

static kv_status open_law(const void *self, const kv_stress_space *space, kv_context *context,
                          kv_law *law) {
    const sheet_material *material = self;
    sheet_law *opened = KV_NEW(context, sheet_law);
    opened->material = material;
    opened->space = *space;
    for (size_t i = 0; i < space->count; i++) {
        if (space->components[i] == KV_33) {
            return kv_reject(context, material->parameters,
                             "this material has no stiffness through the thickness, so it serves "
                             "shell elements but not solid ones");
        }
        for (size_t j = 0; j < space->count; j++) {
            opened->stiffness[i][j] =
                material->compliance[space->components[i]][space->components[j]];
        }
    }
    *law = (kv_law){.data = opened, .linear = true, .respond = respond};
    if (!kv_invert(space->count, KV_COMPONENTS, &opened->stiffness[0][0])) {
        return kv_reject(context, material->parameters, "these constants give no usable stiffness");
    }
    return KV_OK;
}

static kv_bulk bulk_of(const void *self) {
    const sheet_material *material = self;
    const kv_value *density = kv_get(material->parameters, "density");
    const kv_value *expansion = kv_get(material->parameters, "expansion");
    return (kv_bulk){density ? kv_as_number(density) : NAN,
                     expansion ? kv_number_at(expansion, 0) : NAN,
                     expansion ? kv_number_at(expansion, 1) : NAN};
}

const kv_material_law kv_sheet_law = {open_law};
const kv_material_bulk kv_sheet_bulk = {bulk_of};
