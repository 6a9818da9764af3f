/* The forces, stresses, yielding and failure of a wall at a point. */
#include "along.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Coupling below this share of the direct stiffnesses is rounding. */
static const double negligible_coupling = 1e-10;

enum {
    MEMBRANE_SHEAR_FORCE = KV_WALL_QUANTITIES,
    TWISTING_MOMENT,
    HOOP_SHEAR_FORCE,
    SHEAR_STRESS,
    FAILURE_RATIO = SHEAR_STRESS + KV_FACES,
    TSAI_WU,
    MAX_STRESS,
    WEAKEST_PLY,
    ALL_QUANTITIES
};

#define COMMON_LIST                                                                                \
    {"meridional_force", NULL, "force/length"}, {"hoop_force", NULL, "force/length"},              \
        {"meridional_moment", NULL, "moment/length"}, {"hoop_moment", NULL, "moment/length"},      \
        {"shear_force", NULL, "force/length"}, {"meridional_stress", "inner", "stress"},           \
        {"meridional_stress", "middle", "stress"}, {"meridional_stress", "outer", "stress"},       \
        {"hoop_stress", "inner", "stress"}, {"hoop_stress", "middle", "stress"},                   \
        {"hoop_stress", "outer", "stress"}, {"mises_stress", "inner", "stress"},                   \
        {"mises_stress", "middle", "stress"}, {"mises_stress", "outer", "stress"},                 \
        {KV_YIELD_RATIO, NULL, NULL}, {KV_PLASTIC_STRAIN, NULL, NULL},                             \
        {KV_PLASTIC_FRACTION, NULL, NULL}, {KV_UNLOADING, NULL, NULL},                             \
        {"membrane_shear_force", NULL, "force/length"},                                            \
        {"twisting_moment", NULL, "moment/length"}, {"hoop_shear_force", NULL, "force/length"},    \
        {"shear_stress", "inner", "stress"}, {"shear_stress", "middle", "stress"}, {               \
        "shear_stress", "outer", "stress"                                                          \
    }

#define PRINCIPAL_LIST                                                                             \
    {"tresca_stress", "inner", "stress"}, {"tresca_stress", "middle", "stress"},                   \
        {"tresca_stress", "outer", "stress"}, {"max_principal_stress", "inner", "stress"},         \
        {"max_principal_stress", "middle", "stress"}, {"max_principal_stress", "outer", "stress"}, \
        {"min_principal_stress", "inner", "stress"}, {"min_principal_stress", "middle", "stress"}, \
    {                                                                                              \
        "min_principal_stress", "outer", "stress"                                                  \
    }

const kv_quantity kv_wall_quantities[ALL_QUANTITIES] = {
    COMMON_LIST,
    {KV_FAILURE_RATIO, NULL, NULL},
    {KV_TSAI_WU, NULL, NULL},
    {KV_MAX_STRESS, NULL, NULL},
    {KV_WEAKEST_PLY, NULL, NULL},
};

/* These come last, after the section's own. */
enum {
    TRESCA = 0,
    LARGEST = KV_FACES,
    SMALLEST = 2 * KV_FACES,
    PRINCIPAL_QUANTITIES = 3 * KV_FACES
};

static const kv_quantity principal_quantities[PRINCIPAL_QUANTITIES] = {PRINCIPAL_LIST};

/* Most walls share this one, in place of a list for each element. */
static const kv_quantity plain_quantities[] = {COMMON_LIST, PRINCIPAL_LIST};

static bool is_sideways(size_t strain) {
    return strain == KV_SHEAR_12 || strain == KV_TWIST || strain == KV_SHEAR_23;
}

static bool couples_sideways(const kv_wall_response *wall) {
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        for (size_t j = 0; j < i; j++) {
            const double direct = sqrt(wall->tangent[i][i] * wall->tangent[j][j]);
            if (is_sideways(i) != is_sideways(j) &&
                fabs(wall->tangent[i][j]) > negligible_coupling * direct) {
                return true;
            }
        }
    }
    return false;
}

static kv_status find_traits(kv_wall *wall, kv_context *context) {
    const kv_wall_law *elastic = wall->section->law(wall->self, true);
    double no_history = 0;
    kv_wall_point point = {.strain = {1e-9}, .committed = &no_history, .trial = &no_history};
    const double *span = wall->cell->span;
    wall->twists = wall->breaks = false;
    for (size_t i = 0; i < elastic->quantity_count; i++) {
        wall->breaks |= strcmp(elastic->quantities[i].name, KV_FIBRE_RATIO) == 0;
    }
    for (size_t i = 0; i < (wall->cell->topology == KV_LINE ? 2 : 1); i++) {
        kv_wall_response response;
        kv_wall_stresses stresses;
        point.position = span[0] + (i == 0 ? 0.2 : 0.8) * (span[1] - span[0]);
        KV_TRY(elastic->respond(elastic->data, &point, &response, &stresses, context));
        wall->twists |= couples_sideways(&response);
        wall->breaks |= kv_failure_ratio(&stresses.yielding) > 0;
    }
    return KV_OK;
}

static const kv_quantity *list_quantities(const kv_wall *wall, size_t common, kv_context *context) {
    kv_quantity *all = KV_ARRAY(context, kv_quantity, wall->quantity_count);
    memcpy(all, kv_wall_quantities, common * sizeof *all);
    for (size_t i = 0; i < wall->law->quantity_count; i++) {
        all[common + i] = wall->law->quantities[i];
    }
    memcpy(&all[wall->quantity_count - PRINCIPAL_QUANTITIES], principal_quantities,
           sizeof principal_quantities);
    return all;
}

kv_status kv_wall_open(const kv_element_setup *setup, kv_context *context, kv_wall *wall,
                       kv_element_layout *layout) {
    wall->cell = setup->cell;
    wall->section = kv_instance_require(wall->cell->section, KV_SECTION_WALL, "a shell", context);
    if (!wall->section) {
        return KV_INVALID;
    }
    wall->self = kv_instance_self(wall->cell->section);
    wall->law = wall->section->law(wall->self, setup->elastic);
    KV_TRY(find_traits(wall, context));
    const size_t common = wall->breaks ? ALL_QUANTITIES : FAILURE_RATIO;
    wall->quantity_count = common + wall->law->quantity_count + PRINCIPAL_QUANTITIES;
    layout->quantity_count = wall->quantity_count;
    layout->quantities = wall->quantity_count == KV_LENGTH(plain_quantities)
                             ? plain_quantities
                             : list_quantities(wall, common, context);
    kvi_offset_open(wall, setup->large_displacements, context);
    return KV_OK;
}

static void report_stresses(const kv_wall_stresses *stresses, double *values) {
    for (size_t face = 0; face < KV_FACES; face++) {
        const double *stress = stresses->stress[face];
        values[KV_WALL_MERIDIONAL_STRESS + face] = stress[0];
        values[KV_WALL_HOOP_STRESS + face] = stress[1];
        values[SHEAR_STRESS + face] = stress[2];
        values[KV_WALL_MISES_STRESS + face] =
            sqrt(stress[0] * (stress[0] - stress[1]) + stress[1] * stress[1] +
                 3 * stress[2] * stress[2]);
    }
    values[KV_WALL_YIELD_RATIO] = stresses->yielding.yield_ratio;
    values[KV_WALL_PLASTIC_STRAIN] = stresses->yielding.plastic_strain;
    values[KV_WALL_PLASTIC_FRACTION] = stresses->plastic_fraction;
    values[KV_WALL_UNLOADING] = stresses->yielding.unloading;
}

/* In plane stress the third principal stress is zero, which counts in Tresca's largest difference.
 */
static void report_principal_stresses(const kv_wall_stresses *stresses, double *values) {
    for (size_t face = 0; face < KV_FACES; face++) {
        const double *stress = stresses->stress[face];
        const double centre = (stress[0] + stress[1]) / 2;
        const double radius =
            sqrt((stress[0] - centre) * (stress[0] - centre) + stress[2] * stress[2]);
        values[LARGEST + face] = centre + radius;
        values[SMALLEST + face] = centre - radius;
        values[TRESCA + face] = radius + (fabs(centre) > radius ? fabs(centre) : radius);
    }
}

kv_status kv_wall_report(const kv_wall *wall, const kv_wall_point *drawn, double *values,
                         kv_context *context) {
    kv_wall_point middle = *drawn;
    const kv_wall_point *point = &middle;
    const kv_wall_law *law = kvi_offset_remove(wall, &middle);
    kv_wall_response response;
    kv_wall_stresses stresses;
    KV_TRY(law->respond(law->data, point, &response, &stresses, context));
    values[KV_WALL_MERIDIONAL_FORCE] = response.force[KV_STRETCH_1];
    values[KV_WALL_HOOP_FORCE] = response.force[KV_STRETCH_2];
    values[KV_WALL_MERIDIONAL_MOMENT] = response.force[KV_BEND_1];
    values[KV_WALL_HOOP_MOMENT] = response.force[KV_BEND_2];
    values[KV_WALL_SHEAR_FORCE] = response.force[KV_SHEAR_13];
    values[MEMBRANE_SHEAR_FORCE] = response.force[KV_SHEAR_12];
    values[TWISTING_MOMENT] = response.force[KV_TWIST];
    values[HOOP_SHEAR_FORCE] = response.force[KV_SHEAR_23];
    report_stresses(&stresses, values);
    if (wall->breaks) {
        values[FAILURE_RATIO] = kv_failure_ratio(&stresses.yielding);
        values[TSAI_WU] = stresses.yielding.tsai_wu;
        values[MAX_STRESS] = stresses.yielding.max_stress;
        values[WEAKEST_PLY] = fmax((double)stresses.weakest_ply, 1);
    }
    double *principal = &values[wall->quantity_count - PRINCIPAL_QUANTITIES];
    report_principal_stresses(&stresses, principal);
    double *own = principal - law->quantity_count;
    return law->report ? law->report(law->data, point, own, context) : KV_OK;
}

kv_status kv_check_bulk_load(const kv_load *load, const char *part, bool has_mass, bool expands,
                             kv_context *context) {
    if (load->kind == KV_GRAVITY && !has_mass) {
        return kv_reject(context, load->where, "the material of '%s' has no 'density'", part);
    }
    if (load->kind == KV_HEATING && !expands) {
        return kv_reject(context, load->where, "the material of '%s' has no 'expansion'", part);
    }
    return KV_OK;
}
