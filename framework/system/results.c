/* The results of the trial state. */
#include "recovery/fields.h"
#include "recovery/probes.h"
#include "recovery/reactions.h"
#include "recovery/recovery.h"
#include "recovery/tables.h"
#include "recovery/warnings.h"
#include "system/system.h"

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
    fields_draw_shape(system->recovery, unknowns, table);
    tables_report_nodes(system->recovery, unknowns, system->structure->equation_count, table);
}

void kv_system_report_mesh(const kv_system *system, kv_value *results) {
    kv_value *mesh = kv_put_map(results, "mesh");
    kv_put_text(mesh, "element", kv_instance_type(system->structure->types[0]->instance));
    kv_put_number(mesh, "elements", (double)system->structure->element_count, NULL);
    kv_put_number(mesh, "equations", (double)system->structure->equation_count, NULL);
    kv_put_text(mesh, "solver", kv_instance_type(system->structure->problem->solver));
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
    kv_put_number(results, "equilibrium_error", kv_system_trial(system)->error, NULL);
    kv_system_report_mesh(system, results);
    fields_draw_state(system->recovery, &system->animation, results);
    return tables_report(system->recovery, results, context);
}
