/* The quantities that elements give at their stations, and the report of a static state. */
#include "assembly/system.h"
#include "core/context.h"

#include <math.h>
#include <string.h>

kv_status stations_recover(kv_system *system, kv_context *context) {
    if (system->recovered) {
        return KV_OK;
    }
    memset(system->values, 0, system->value_count * sizeof *system->values);
    for (size_t e = 0; e < system->element_count; e++) {
        const element *item = &system->elements[e];
        if (item->layout.station_count > 0) {
            const kv_element_state at = element_trial_state(system, item);
            KV_TRY(item->type->recovery->recover(item->layout.element, &at,
                                                 &system->end_forces[item->first_local],
                                                 &system->values[item->first_value], context));
        }
    }
    system->recovered = true;
    return KV_OK;
}

static double station_value(const kv_system *system, const element *item, size_t station,
                            size_t quantity) {
    return system->values[item->first_value + station * item->layout.quantity_count + quantity];
}

kv_status kv_system_read_stations(kv_system *system, const char *quantity, double *values,
                                  kv_context *context) {
    KV_TRY(stations_recover(system, context));
    for (size_t i = 0; i < system->info.station_count; i++) {
        values[i] = NAN;
    }
    for (size_t e = 0; e < system->element_count; e++) {
        const element *item = &system->elements[e];
        for (size_t q = 0; q < item->layout.quantity_count; q++) {
            if (!same_text(item->layout.quantities[q].name, quantity)) {
                continue;
            }
            for (size_t s = 0; s < item->layout.station_count; s++) {
                double *value = &values[item->first_station + s];
                *value = fmax(*value, station_value(system, item, s, q));
            }
        }
    }
    return KV_OK;
}

static const element *element_of_station(const kv_system *system, size_t station) {
    size_t low = 0;
    size_t high = system->element_count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(system->elements[middle].first_station <= station ? &low : &high) = middle;
    }
    return &system->elements[low];
}

const char *kv_system_station_part(const kv_system *system, size_t station) {
    return element_of_station(system, station)->cell->part;
}

void kv_system_report_station(const kv_system *system, size_t station, kv_value *results) {
    const element *item = element_of_station(system, station);
    const double *position = item->layout.stations[station - item->first_station].position;
    const char *const *coordinates = system->geometry->names->coordinates;
    kv_put_text(results, "place", item->cell->part);
    for (size_t axis = 0; coordinates[axis]; axis++) {
        kv_put_number(results, coordinates[axis], position[axis], "length");
    }
}

/* Tables are maps of lists. */
static kv_value *column(kv_value *table, const char *name, const char *dimension_name) {
    const size_t index = kv_index(table, name);
    if (index != KV_NONE) {
        return table->items[index];
    }
    kv_value *list = kv_put_list(table, name);
    list->dimension_name = dimension_name ? copy_text(table->context, dimension_name) : NULL;
    return list;
}

static bool any_node_has(const kv_system *system, const char *unknown) {
    for (size_t node = 0; node < system->mesh->node_count; node++) {
        if (dofs_find(system, node, unknown) != KV_NONE) {
            return true;
        }
    }
    return false;
}

/* Unknowns from `count` on are zero. */
static void report_node_unknowns(const kv_system *system, const double *unknowns, size_t count,
                                 const char *const *names, const char *dimension_name,
                                 kv_value *table) {
    for (; *names; names++) {
        if (!any_node_has(system, *names)) {
            continue;
        }
        kv_value *list = column(table, *names, dimension_name);
        for (size_t node = 0; node < system->mesh->node_count; node++) {
            const size_t number = dofs_find(system, node, *names);
            kv_put_number(list, NULL,
                          number == KV_NONE ? NAN : dof_value(system, unknowns, count, number),
                          NULL);
        }
    }
}

static void report_nodes(const kv_system *system, const double *unknowns, size_t count,
                         kv_value *table) {
    const kv_geometry_names *names = system->geometry->names;
    for (size_t axis = 0; names->coordinates[axis]; axis++) {
        kv_value *list = column(table, names->coordinates[axis], "length");
        for (size_t node = 0; node < system->mesh->node_count; node++) {
            kv_put_number(list, NULL, system->mesh->nodes[node].position[axis], NULL);
        }
    }
    report_node_unknowns(system, unknowns, count, names->translations, "length", table);
    report_node_unknowns(system, unknowns, count, names->rotations, "rotation", table);
}

void kv_system_report_shape(kv_system *system, const double *unknowns, kv_value *table) {
    fields_draw_shape(system, unknowns, table);
    report_nodes(system, unknowns, system->info.equation_count, table);
}

void kv_system_report_mesh(const kv_system *system, kv_value *results) {
    kv_value *mesh = kv_put_map(results, "mesh");
    kv_put_text(mesh, "element", kv_instance_type(system->types[0]->instance));
    kv_put_number(mesh, "elements", (double)system->element_count, NULL);
    kv_put_number(mesh, "equations", (double)system->info.equation_count, NULL);
    kv_put_text(mesh, "solver", kv_instance_type(system->problem->solver));
}

static void report_element(const kv_system *system, const element *item, kv_value *table) {
    const kv_element_layout *layout = &item->layout;
    const size_t count =
        layout->listed_stations > 0 ? layout->listed_stations : layout->station_count;
    const char *const *coordinates = system->geometry->names->coordinates;
    for (size_t axis = 0; coordinates[axis]; axis++) {
        kv_value *list = column(table, coordinates[axis], "length");
        for (size_t s = 0; s < count; s++) {
            kv_put_number(list, NULL, layout->stations[s].position[axis], NULL);
        }
    }
    for (size_t q = 0; q < layout->quantity_count; q++) {
        const kv_quantity *quantity = &layout->quantities[q];
        const char *name = quantity->face
                               ? kv_format(table->context, "%s_%s", quantity->name, quantity->face)
                               : quantity->name;
        kv_value *list = column(table, name, quantity->dimension);
        for (size_t s = 0; s < count; s++) {
            kv_put_number(list, NULL, station_value(system, item, s, q), NULL);
        }
    }
}

/* A table for each segment or member. */
static void report_stations(const kv_system *system, kv_value *by_part) {
    for (size_t e = 0; e < system->element_count; e++) {
        const element *item = &system->elements[e];
        if (item->layout.station_count > 0) {
            const size_t index = kv_index(by_part, item->cell->part);
            report_element(system, item,
                           index == KV_NONE ? kv_put_map(by_part, item->cell->part)
                                            : by_part->items[index]);
        }
    }
}

static kv_value *put_detail(kv_value *results, const char *key) {
    kv_value *map = kv_put_map(results, key);
    kv_mark_detail(map);
    return map;
}

kv_status tables_report(kv_system *system, kv_value *results, kv_context *context) {
    KV_TRY(stations_recover(system, context));
    report_nodes(system, system->trial.unknowns, system->dof_count, put_detail(results, "nodes"));
    report_stations(system, put_detail(results, "stations"));
    return KV_OK;
}

kv_status kv_system_report(kv_system *system, kv_value *results, kv_context *context) {
    KV_TRY(stations_recover(system, context));
    KV_TRY(kv_system_report_probes(system, results, context));
    probes_warn_of_jumps(system, context);
    KV_TRY(warn_of_rough_peak(system, context));
    KV_TRY(warn_of_thick_walls(system, context));
    KV_TRY(warn_of_changed_depths(system, context));
    warn_of_pulling_beds(system, context);
    warn_of_point_supports(system, context);
    kv_peak overreach;
    KV_TRY(kv_system_find_peak(system, KV_THEORY_RATIO, &overreach, context));
    if (overreach.value > 1) {
        const element *item = element_of_station(system, overreach.station);
        kv_warn(context, NULL, "'%s' turns %.2g times as far as the element '%s' holds for",
                item->cell->part, overreach.value, kv_instance_type(item->type->instance));
    }
    reactions_report(system, results);
    kv_put_number(results, "equilibrium_error", system->trial.view.error, NULL);

    kv_system_report_mesh(system, results);
    fields_draw_state(system, results);
    return tables_report(system, results, context);
}
