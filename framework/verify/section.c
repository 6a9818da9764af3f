/* Checks of sections. */
#include "verify/checks.h"

#include <kevalas/section.h>

#include <string.h>

static const double largest_strain = 0.03;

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

static kv_status check_wall(inspection *inspection, const kv_section_wall *wall, bool elastic) {
    const void *self = kv_instance_self(inspection->subject);
    const double thickness = wall->thickness(self, 0.5);
    confirm(inspection, "the thickness is positive", thickness > 0);
    double scale[KV_WALL_STRAINS];
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        scale[i] = i >= KV_BEND_1 && i <= KV_TWIST ? 2 / thickness : 1;
    }
    const kv_wall_law *law = wall->law(self, elastic);
    return check_response(inspection, &(response){.count = KV_WALL_STRAINS,
                                                  .history_size = law->history_size,
                                                  .scale = scale,
                                                  .largest_strain = largest_strain,
                                                  .writes_all_history = true,
                                                  .data = (void *)law,
                                                  .respond = respond_wall});
}

kv_status check_section(inspection *inspection) {
    const kv_section_wall *wall = kv_instance_query(inspection->subject, KV_SECTION_WALL);
    if (wall) {
        KV_TRY(check_wall(inspection, wall, true));
        KV_TRY(check_wall(inspection, wall, false));
    }
    return KV_OK;
}
