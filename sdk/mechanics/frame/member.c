/* What all the sections of members have in common, and their yield surfaces. */
#include <kevalas/member.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

kv_status kv_member_read(const kv_value *parameters, kv_context *context, kv_member *member) {
    const kv_instance *material = kv_as_instance(kv_get(parameters, "material"));
    *member = (kv_member){.material = material,
                          .plastic_moment = INFINITY,
                          .buckling_length = kv_number(parameters, "buckling_length"),
                          .reduction = 1};
    kv_law law;
    double stiffness[KV_COMPONENTS][KV_COMPONENTS];
    KV_TRY(kv_law_open(material, &kv_uniaxial_stress, context, &law));
    KV_TRY(kv_law_stiffness(&law, context, stiffness));
    KV_TRY(kv_material_yield_stress(material, context, &member->yield_stress));
    member->modulus = stiffness[0][0];
    if (member->buckling_length > 0 && !isfinite(member->yield_stress)) {
        return kv_reject(context, kv_get(parameters, "buckling_length"),
                         "this reduces the axial capacity, and a material that never yields has "
                         "none; use 'flow-plasticity'");
    }
    return KV_OK;
}

void kv_member_reduce(kv_member *member, double imperfection) {
    member->reduction = 1;
    if (member->buckling_length > 0) {
        const double slenderness = member->buckling_length / sqrt(member->inertia / member->area) /
                                   (KV_PI * sqrt(member->modulus / member->yield_stress));
        const double squared = slenderness * slenderness;
        const double phi = (1 + imperfection * (slenderness - 0.2) + squared) / 2;
        member->reduction = fmin(1, 1 / (phi + sqrt(phi * phi - squared)));
    }
}

const kv_yield_set *kv_member_surface(bool with_axial_force) {
    static const double rows[][KV_MEMBER_STRESSES] = {{0, 1, 0},         {0, -1, 0},
                                                      {1, 1 / 1.18, 0},  {1, -1 / 1.18, 0},
                                                      {0, 1 / 1.18, -1}, {0, -1 / 1.18, -1}};
    static const kv_cone cones[] = {{1, rows[0]}, {1, rows[1]}, {1, rows[2]},
                                    {1, rows[3]}, {1, rows[4]}, {1, rows[5]}};
    /* The reach is a generous guess for the axial force where the surface does not limit it. */
    static const kv_yield_set surfaces[] = {{.resultants = KV_MEMBER_RESULTANTS,
                                             .stress_count = KV_MEMBER_STRESSES,
                                             .cone_count = 2,
                                             .cones = cones,
                                             .reach = 10},
                                            {.resultants = KV_MEMBER_RESULTANTS,
                                             .stress_count = KV_MEMBER_STRESSES,
                                             .cone_count = 6,
                                             .cones = cones,
                                             .reach = 10}};
    return &surfaces[with_axial_force];
}

kv_status kv_member_check_surface(const kv_instance *yield, const kv_yield_set *surface,
                                  kv_context *context) {
    if (strcmp(surface->resultants, KV_MEMBER_RESULTANTS) != 0 || surface->inner_count > 0 ||
        kv_yield_set_rows(surface) != surface->cone_count ||
        surface->cone_count > KV_MOST_MEMBER_ROWS) {
        return kv_reject(context, kv_instance_parameters(yield),
                         "hinges need a surface of at most %d linear conditions on the forces of a "
                         "frame's member, such as 'moment-axial', and '%s' is not one",
                         KV_MOST_MEMBER_ROWS, kv_instance_type(yield));
    }
    return KV_OK;
}

kv_member_row kv_member_row_of(const kv_member *member, const kv_yield_set *surface, size_t row) {
    const double *weights = surface->cones[row].matrix;
    const double axial =
        weights[KV_MEMBER_TENSION] + weights[KV_MEMBER_COMPRESSION] / member->reduction;
    return (kv_member_row){axial / (member->yield_stress * member->area),
                           weights[KV_MEMBER_MOMENT] / member->plastic_moment};
}
