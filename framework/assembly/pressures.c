/* Warnings that a pressure does more than the theory in use can show. */
#include "assembly/system.h"

#include <kevalas/section.h>

#include <math.h>

static const double noticeable_depth_change = 0.05;
static const double free_flow = 0.02; /* beyond this plastic strain, the travel is arbitrary */

/* By Lame's solutions, the stress at the bore of a thick cylinder or sphere exceeds that of shell
 * theory by about this share of the pressure. */
static const double missing_stress_share = 0.85;
static const double noticeable_stress_error = 0.1;
static const double thin_wall = 0.04; /* the thickness times the curvature */

static double height_of(const kv_system *system, size_t node) {
    return system->mesh->nodes[node]
        .position[count_names(system->geometry->names->coordinates) - 1];
}

/* Compares the root mean squares of the wetted nodes' rise and depth. */
static void warn_of_changed_depth(const kv_system *system, size_t load_number,
                                  kv_context *context) {
    const char *vertical = vertical_translation(system);
    const kv_value *where = NULL;
    double rises = 0;
    double depths = 0;
    for (const element *item = system->elements; item < &system->elements[system->element_count];
         item++) {
        for (size_t n = 0; n < item->load_count; n++) {
            const spread_load *next = &item->loads[n];
            const bool counts =
                next->load_number == load_number && next->follows && next->load->unit_weight != 0;
            for (size_t k = 0; counts && k < item->cell->node_count; k++) {
                const size_t number = dofs_find(system, item->cell->nodes[k], vertical);
                const double depth = next->load->level - height_of(system, item->cell->nodes[k]);
                if (depth > 0 && number != KV_NONE) {
                    where = next->load->where;
                    rises += item->cell->length * pow(system->trial.unknowns[number], 2);
                    depths += item->cell->length * depth * depth;
                }
            }
        }
    }
    if (where && sqrt(rises / depths) > noticeable_depth_change) {
        kv_warn(context, where,
                "the wall rises or sinks by %.0f%% of this liquid's depth, but with small "
                "displacements the depth stays as drawn; for ponding, use 'large_displacements: "
                "true' in a nonlinear analysis",
                100 * sqrt(rises / depths));
    }
}

kv_status warn_of_changed_depths(kv_system *system, kv_context *context) {
    kv_peak flow = {0};
    if (system->options.large_displacements) {
        return KV_OK;
    }
    if (system->info.path_dependent) {
        KV_TRY(kv_system_find_peak(system, KV_PLASTIC_STRAIN, &flow, context));
    }
    for (size_t load = 0; flow.value < free_flow && load < kv_problem_load_count(system->problem);
         load++) {
        if (trial_factor_of(system, load) != 0) {
            warn_of_changed_depth(system, load, context);
        }
    }
    return KV_OK;
}

/* What shell theory would leave out of the element's stress, were its wall curved. */
static double missing_stress(const kv_system *system, const element *item) {
    double pressure = 0;
    for (size_t n = 0; n < item->load_count; n++) {
        const spread_load *next = &item->loads[n];
        if (next->load->kind == KV_PRESSURE && !item->layout.loads_faces) {
            pressure += trial_factor_of(system, next->load_number) *
                        kv_pressure_at(next->load, height_of(system, item->cell->nodes[0]));
        }
    }
    return missing_stress_share * fabs(pressure);
}

static bool is_thick(const kv_system *system, const element *item) {
    const kv_instance *section = item->cell->section;
    const kv_section_wall *wall = kv_instance_query(section, KV_SECTION_WALL);
    return wall && wall->thickness(kv_instance_self(section), item->cell->span[0]) *
                           wall_curvature(system->mesh, item->cell) >
                       thin_wall;
}

static bool has_stress_probe(const kv_system *system, const element *item) {
    const size_t count = item->layout.station_count * item->layout.quantity_count;
    for (size_t n = 0; n < system->info.probe_count; n++) {
        const probe *next = &system->probes[n];
        for (size_t i = 0;
             next->take == 0 && same_text(next->view.dimension, "stress") && i < next->value_count;
             i++) {
            if (next->values[i] - item->first_value < count) {
                return true;
            }
        }
    }
    return false;
}

/* A thick nozzle matters only if it could have the peak, or its stress is asked for. */
kv_status warn_of_thick_walls(kv_system *system, kv_context *context) {
    double *stresses = KV_ARRAY(context, double, system->info.station_count);
    KV_TRY(kv_system_read_stations(system, "mises_stress", stresses, context));
    double peak = 0;
    for (size_t s = 0; s < system->info.station_count; s++) {
        peak = fmax(peak, stresses[s]);
    }
    for (const element *item = system->elements; item < &system->elements[system->element_count];
         item++) {
        const double missing = missing_stress(system, item);
        double stress = 0;
        for (size_t s = 0; missing > 0 && s < item->layout.station_count; s++) {
            stress = fmax(stress, stresses[item->first_station + s]);
        }
        const bool is_low = stress > 0 && missing > noticeable_stress_error * stress;
        if (is_low &&
            (stress + missing > (1 + noticeable_stress_error) * peak ||
             has_stress_probe(system, item)) &&
            is_thick(system, item)) {
            kv_warn(
                context, NULL,
                "'%s' is a thick wall, but the pressure acts on its mid-surface: the elastic "
                "stress at its bore is about %.0f%% higher than given; on a meridian, 'element: "
                "{type: ring-solid, layers: 16, pressure_on: faces}' shows it",
                item->cell->part, 100 * missing / stress);
            break;
        }
    }
    return KV_OK;
}
