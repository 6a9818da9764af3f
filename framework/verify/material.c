/* Checks of materials and of the sections made from them. */
#include "core/context.h"
#include "verify/checks.h"

#include <kevalas/section.h>

#include <string.h>

static const double largest_strain = 0.03;

typedef struct law_in_space {
    kv_law law;
    size_t count;
} law_in_space;

static kv_status respond_material(const void *data, const double *deformation,
                                  const double *committed, double *trial, double *force,
                                  double *tangent, kv_context *context) {
    const law_in_space *subject = data;
    kv_material_point point = {.committed = committed};
    point.trial = trial;
    memcpy(point.strain, deformation, subject->count * sizeof(double));
    kv_material_response result = {0};
    KV_TRY(subject->law.respond(subject->law.data, &point, &result, context));
    for (size_t i = 0; i < subject->count; i++) {
        force[i] = result.stress[i];
        memcpy(&tangent[i * subject->count], result.tangent[i], subject->count * sizeof(double));
    }
    return KV_OK;
}

kv_status check_material(inspection *of) {
    static const double scale[KV_COMPONENTS] = {1, 1, 1, 1, 1, 1};
    const kv_stress_space *spaces[] = {&kv_solid_stress, &kv_plane_stress, &kv_uniaxial_stress};
    kv_context *quiet = kv_context_open_private(of->context);
    size_t served = 0;
    for (size_t i = 0; i < KV_LENGTH(spaces); i++) {
        law_in_space subject = {.count = spaces[i]->count};
        if (kv_law_open(of->subject, spaces[i], quiet, &subject.law) != KV_OK) {
            continue; /* a material need not serve every stress space */
        }
        served++;
        KV_TRY(check_response(of, &(response){.count = subject.count,
                                              .history_size = subject.law.history_size,
                                              .scale = scale,
                                              .largest_strain = largest_strain,
                                              .writes_all_history = true,
                                              .data = &subject,
                                              .respond = respond_material}));
    }
    return served > 0 ? KV_OK : kv_fail(of->context, "%s", kv_last_failure(quiet));
}

static kv_status respond_wall(const void *data, const double *deformation, const double *committed,
                              double *trial, double *force, double *tangent, kv_context *context) {
    const kv_wall_law *law = data;
    kv_wall_point point = {.position = 0.5, .committed = committed};
    point.trial = trial;
    memcpy(point.strain, deformation, sizeof point.strain);
    kv_wall_response result;
    KV_TRY(law->respond(law->data, &point, &result, NULL, context));
    memcpy(force, result.force, sizeof result.force);
    memcpy(tangent, result.tangent, sizeof result.tangent);
    return KV_OK;
}

static kv_status check_wall(inspection *of, const kv_section_wall *wall, bool elastic) {
    const void *self = kv_instance_self(of->subject);
    const double thickness = wall->thickness(self, 0.5);
    confirm(of, "the thickness is positive", thickness > 0);
    double scale[KV_WALL_STRAINS];
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        scale[i] = i >= KV_BEND_1 && i <= KV_TWIST ? 2 / thickness : 1;
    }
    const kv_wall_law *law = wall->law(self, elastic);
    return check_response(of, &(response){.count = KV_WALL_STRAINS,
                                          .history_size = law->history_size,
                                          .scale = scale,
                                          .largest_strain = largest_strain,
                                          .writes_all_history = true,
                                          .data = law,
                                          .respond = respond_wall});
}

kv_status check_section(inspection *of) {
    const kv_section_wall *wall = kv_instance_query(of->subject, KV_SECTION_WALL);
    if (wall) {
        KV_TRY(check_wall(of, wall, true));
        KV_TRY(check_wall(of, wall, false));
    }
    return KV_OK;
}
