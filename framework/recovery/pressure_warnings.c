#include "recovery/pressure_warnings.h"

#include "assembly/assembly.h"
#include "model/cells.h"
#include "recovery/probes.h"
#include "recovery/recovery.h"
#include "structure/dofs.h"

#include <kevalas/section.h>

#include <math.h>

static const double noticeable_depth_change = 0.05;
static const double free_flow = 0.02; /* beyond this plastic strain, the travel is arbitrary */

/* By Lame's solutions, the stress at the bore of a thick cylinder or sphere exceeds that of shell
 * theory by about this share of the pressure. */
static const double missing_stress_share = 0.85;
static const double noticeable_stress_error = 0.1;
static const double thin_wall = 0.04; /* the thickness times the curvature */

/* Compares the root mean squares of the wetted nodes' rise and depth. */
static void warn_of_changed_depth(const recovery *recovery, size_t load_number,
                                  kv_context *context) {
    const structure *structure = recovery->structure;
    const char *vertical = mesh_vertical_translation(structure->mesh);
    const kv_value *where = NULL;
    double rises = 0;
    double depths = 0;
    for (const element *element = structure->elements;
         element < &structure->elements[structure->element_count]; element++) {
        for (size_t n = 0; n < element->load_count; n++) {
            const element_load *next = &element->loads[n];
            const bool counts =
                next->load_number == load_number && next->follows && next->load->unit_weight != 0;
            for (size_t k = 0; counts && k < element->cell->node_count; k++) {
                const size_t number = dofs_find(structure, element->cell->nodes[k], vertical);
                const double depth =
                    next->load->level - mesh_height(structure->mesh, element->cell->nodes[k]);
                if (depth > 0 && number != KV_NONE) {
                    where = next->load->where;
                    rises +=
                        element->cell->length * pow(recovery->assembly->trial.unknowns[number], 2);
                    depths += element->cell->length * depth * depth;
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

kv_status warn_of_changed_depths(recovery *recovery, kv_context *context) {
    const structure *structure = recovery->structure;
    const assembly *assembly = recovery->assembly;
    double flow = 0;
    const element *flowing = NULL;
    if (structure->options.large_displacements) {
        return KV_OK;
    }
    if (assembly->info.path_dependent) {
        KV_TRY(stations_find_peak(recovery, KV_PLASTIC_STRAIN, &flow, &flowing, context));
    }
    for (size_t load = 0; flow < free_flow && load < structure->model->loads.count; load++) {
        if (assembly_load_factor(assembly, load) != 0) {
            warn_of_changed_depth(recovery, load, context);
        }
    }
    return KV_OK;
}

/* What shell theory would leave out of the element's stress, were its wall curved. */
static double missing_stress(const recovery *recovery, const element *element) {
    double pressure = 0;
    for (size_t n = 0; n < element->load_count; n++) {
        const element_load *next = &element->loads[n];
        if (next->load->kind == KV_PRESSURE && !element->layout.loads_faces &&
            !kv_offset_of(element->cell->section)) {
            pressure += assembly_load_factor(recovery->assembly, next->load_number) *
                        kv_pressure_at(next->load, mesh_height(recovery->structure->mesh,
                                                               element->cell->nodes[0]));
        }
    }
    return missing_stress_share * fabs(pressure);
}

static bool is_thick(const recovery *recovery, const element *element) {
    const kv_instance *section = element->cell->section;
    const kv_section_wall *wall = kv_instance_query(section, KV_SECTION_WALL);
    return wall && wall->thickness(kv_instance_self(section), element->cell->span[0]) *
                           wall_curvature(recovery->structure->mesh, element->cell) >
                       thin_wall;
}

static bool has_stress_probe(const recovery *recovery, const element *element) {
    const size_t count = element->layout.station_count * element->layout.quantity_count;
    for (size_t n = 0; n < recovery->probe_count; n++) {
        const probe *next = &recovery->probes[n];
        for (size_t i = 0; next->request->take == TAKE_NONE &&
                           same_text(next->view.dimension, "stress") && i < next->value_count;
             i++) {
            if (next->values[i] - element->first_value < count) {
                return true;
            }
        }
    }
    return false;
}

/* A thick nozzle matters only if it could have the peak, or its stress is asked for. */
kv_status warn_of_thick_walls(recovery *recovery, kv_context *context) {
    const structure *structure = recovery->structure;
    double *stresses = KV_ARRAY(context, double, structure->station_count);
    KV_TRY(stations_read(recovery, "mises_stress", stresses, context));
    double peak = 0;
    for (size_t s = 0; s < structure->station_count; s++) {
        peak = fmax(peak, stresses[s]);
    }
    for (const element *element = structure->elements;
         element < &structure->elements[structure->element_count]; element++) {
        const double missing = missing_stress(recovery, element);
        double stress = 0;
        for (size_t s = 0; missing > 0 && s < element->layout.station_count; s++) {
            stress = fmax(stress, stresses[element->first_station + s]);
        }
        const bool is_low = stress > 0 && missing > noticeable_stress_error * stress;
        if (is_low &&
            (stress + missing > (1 + noticeable_stress_error) * peak ||
             has_stress_probe(recovery, element)) &&
            is_thick(recovery, element)) {
            kv_warn(
                context, NULL,
                "'%s' is a thick wall, but the pressure acts on its mid-surface: the elastic "
                "stress at its bore is about %.0f%% higher than given; on a meridian, 'element: "
                "{type: ring-solid, layers: 16, pressure_on: faces}' shows it",
                element->cell->part, 100 * missing / stress);
            break;
        }
    }
    return KV_OK;
}
