/* Telling when the collapse that a path has found is only the yield plateau of its material. */
#include "nonlinear.h"

#include <kevalas/member.h>
#include <kevalas/section.h>

#include <math.h>
#include <string.h>

static const double strain_growth = 1.15; /* from one sample of the stress to the next */
static const double largest_strain = 0.3;
static const double level_slope = 0.5; /* times the stress: a wall in tension necks below it */
static const double noticeable_gain = 0.05;

/* Of the cells whose stresses follow the whole curve. */
static const kv_instance *material_of(const kv_instance *section) {
    const void *self = kv_instance_self(section);
    const kv_section_solid *wall = kv_instance_query(section, KV_SECTION_SOLID);
    const kv_section_member *member = kv_instance_query(section, KV_SECTION_MEMBER);
    if (wall) {
        return wall->describe(self).material;
    }
    return member && member->describe(self)->fibre_count > 0 ? member->describe(self)->material
                                                             : NULL;
}

typedef struct plateau {
    double end; /* the plastic strain there; 0 if the material does not harden after one */
    double stress;
    double later_stress;
} plateau;

/* By a tensile test of the material's law. */
static kv_status find_plateau(const kv_instance *material, plateau *found, kv_context *context) {
    kv_law law;
    KV_TRY(kv_law_open(material, &kv_uniaxial_stress, context, &law));
    kv_material_point point = {.committed = KV_ARRAY(context, double, law.history_size),
                               .trial = KV_ARRAY(context, double, law.history_size)};
    *found = (plateau){0};
    bool has_hardened = false;
    for (int sample = 0; point.strain[0] < largest_strain; sample++) {
        kv_material_response response = {0};
        point.strain[0] = 1e-4 * pow(strain_growth, sample);
        const kv_status status = law.respond(law.data, &point, &response, context);
        if (status == KV_RETRY) {
            break; /* the law takes no step that long */
        }
        KV_TRY(status);
        const double stress = response.stress[0];
        if (response.tangent[0][0] < level_slope * stress && !has_hardened) {
            *found = (plateau){response.yielding.plastic_strain, stress, stress};
        }
        has_hardened = found->stress > 0 && stress > (1 + noticeable_gain) * found->stress;
        found->later_stress = fmax(found->later_stress, stress);
    }
    found->end = has_hardened ? found->end : 0;
    return KV_OK;
}

/* In compression a maximum with large displacements is instability, which hardening comes too late
 * for. */
static kv_status is_stretched(kv_system *system, size_t station, bool *stretched,
                              kv_context *context) {
    static const char *const forces[] = {"meridional_force", "hoop_force", "axial_force"};
    double *values = KV_ARRAY(context, double, kv_system_describe(system)->station_count);
    double sum = 0;
    for (size_t i = 0; i < KV_LENGTH(forces); i++) {
        KV_TRY(kv_system_read_stations(system, forces[i], values, context));
        sum += isnan(values[station]) ? 0 : values[station];
    }
    *stretched = sum > 0;
    return KV_OK;
}

kv_status warn_of_yield_plateau(const path *path, kv_context *context) {
    kv_system *system = path->system;
    kv_peak peak = {0};
    if (path->aim.kind == UNTIL_COLLAPSE && kv_system_describe(system)->path_dependent) {
        KV_TRY(kv_system_find_peak(system, KV_PLASTIC_STRAIN, &peak, context));
    }
    if (!(peak.value > 0)) {
        return KV_OK;
    }
    const char *part = kv_system_station_part(system, peak.station);
    size_t element = 0;
    while (strcmp(kv_system_element(system, element)->cell->part, part) != 0) {
        element++;
    }
    const kv_instance *material = material_of(kv_system_element(system, element)->cell->section);
    plateau level = {0};
    bool counts = true;
    KV_TRY(material ? find_plateau(material, &level, context) : KV_OK);
    if (level.end > 0 && path->options.large_displacements) {
        KV_TRY(is_stretched(system, peak.station, &counts, context));
    }
    if (counts && peak.value < 2 * level.end) {
        kv_warn(
            context, NULL,
            "this is the yield plateau of '%s', whose material hardens by %.0f%% after it; to go "
            "on to bursting, give 'until' a probe and a value, and read 'limit_points'",
            part, 100 * (level.later_stress / level.stress - 1));
    }
    return KV_OK;
}
