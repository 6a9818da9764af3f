/* The results of the trial state. */
#include "core/pack.h"
#include "recovery/contacts.h"
#include "recovery/fields.h"
#include "recovery/probes.h"
#include "recovery/reactions.h"
#include "recovery/recovery.h"
#include "recovery/tables.h"
#include "recovery/takeoff.h"
#include "recovery/warnings.h"
#include "structure/restraint_map.h"

#include "system/system.h"
#include <string.h>

const kv_probe *kv_system_probe(const kv_system *system, size_t number) {
    return &system->recovery->probes[number].view;
}

kv_status kv_system_read_probe(kv_system *system, size_t number, double *value,
                               kv_context *context) {
    return probe_read(system->recovery, number, value, context);
}

kv_status kv_system_report_probes(kv_system *system, kv_value *results, kv_context *context) {
    return probes_report(system->recovery, results, context);
}

kv_status kv_system_read_stations(kv_system *system, const char *quantity, double *values,
                                  kv_context *context) {
    return stations_read(system->recovery, quantity, values, context);
}

const char *kv_system_station_part(const kv_system *system, size_t station) {
    return element_of_station(system->structure, station)->cell->part;
}

void kv_system_report_station(const kv_system *system, size_t station, kv_value *results) {
    const element *element = element_of_station(system->structure, station);
    const double *position = element->layout.stations[station - element->first_station].position;
    const char *const *coordinates = system->structure->mesh->names->coordinates;
    kv_put_text(results, "place", element->cell->part);
    for (size_t axis = 0; coordinates[axis]; axis++) {
        kv_put_number(results, coordinates[axis], position[axis], "length");
    }
}

void kv_system_report_shape(kv_system *system, const double *unknowns, kv_value *table) {
    const structure *structure = system->structure;
    kv_context *scratch = kv_context_open(structure->context);
    double *by_dof = KV_ARRAY(scratch, double, structure->dof_count);
    memcpy(by_dof, unknowns, structure->equation_count * sizeof *by_dof);
    restraint_map_expand(structure, by_dof);
    fields_draw_shape(system->recovery, by_dof, table);
    tables_report_nodes(system->recovery, by_dof, table);
    kv_context_close(scratch);
}

/* Of the geometry's main cells: how many each element has. */
static kv_value *count_by_element(const structure *structure, kv_context *context) {
    kv_value *counts = kv_map_create(context);
    for (size_t e = 0; e < structure->element_count; e++) {
        const char *name = kv_instance_type(structure->elements[e].type->instance);
        if (e == 0 || structure->elements[e].cell->node_count > 1 ||
            same_text(structure->elements[e].cell->shape, structure->mesh->names->shape)) {
            kv_put_number(counts, name, kv_number(counts, name) + 1, NULL);
        }
    }
    return counts;
}

void kv_system_report_mesh(const kv_system *system, kv_value *results) {
    const structure *structure = system->structure;
    kv_context *scratch = kv_context_open(structure->context);
    const kv_value *counts = count_by_element(structure, scratch);
    kv_value *mesh = kv_put_map(results, "mesh");
    size_t commonest = 0;
    for (size_t i = 1; i < kv_count(counts); i++) {
        commonest = kv_number_at(counts, i) > kv_number_at(counts, commonest) ? i : commonest;
    }
    kv_put_text(mesh, "element", kv_key(kv_item(counts, commonest)));
    kv_put_number(mesh, "elements", (double)structure->element_count, NULL);
    if (kv_count(counts) > 1) {
        value_copy_items(counts, false, kv_put_map(mesh, "by_element"));
    }
    kv_put_number(mesh, "equations", (double)structure->equation_count, NULL);
    kv_put_text(mesh, "solver", kv_instance_type(structure->problem->solver));
    if (!structure->problem->is_restated) {
        takeoff_report(structure, results);
    }
    kv_context_close(scratch);
}

void kv_system_warn_of_turning(const kv_system *system, kv_context *context) {
    warn_of_large_rotations(system->recovery, context);
}

bool kv_system_has_idle_support(const kv_system *system) {
    return has_idle_support(system->recovery);
}

kv_status kv_system_report(kv_system *system, kv_value *results, kv_context *context) {
    KV_TRY(probes_report(system->recovery, results, context));
    KV_TRY(warn_of_state(system->recovery, context));
    reactions_report(system->recovery, results);
    contacts_report(system->recovery, results, context);
    kv_put_number(results, "equilibrium_error", kv_system_trial(system)->error, NULL);
    kv_system_report_mesh(system, results);
    fields_draw_state(system->recovery, &system->animation, results);
    return tables_report(system->recovery, results, context);
}
