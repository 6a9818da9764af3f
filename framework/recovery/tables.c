#include "recovery/tables.h"

#include "core/context.h"
#include "recovery/recovery.h"
#include "structure/dofs.h"
#include "structure/drilling.h"

#include <math.h>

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

static bool any_node_has(const recovery *recovery, const char *unknown) {
    const structure *structure = recovery->structure;
    for (size_t node = 0; node < structure->mesh->node_count; node++) {
        if (dofs_find(structure, node, unknown) != KV_NONE) {
            return true;
        }
    }
    return false;
}

static void report_node_unknowns(const recovery *recovery, const double *unknowns,
                                 const char *const *names, const char *dimension_name,
                                 kv_value *table) {
    const structure *structure = recovery->structure;
    for (; *names; names++) {
        if (!any_node_has(recovery, *names)) {
            continue;
        }
        kv_value *list = column(table, *names, dimension_name);
        for (size_t node = 0; node < structure->mesh->node_count; node++) {
            const size_t number = dofs_find(structure, node, *names);
            kv_put_number(list, NULL,
                          number == KV_NONE ? NAN : dof_value(structure, unknowns, number), NULL);
        }
    }
}

void tables_report_nodes(const recovery *recovery, const double *unknowns, kv_value *table) {
    const structure *structure = recovery->structure;
    const kv_geometry_names *names = structure->mesh->names;
    for (size_t axis = 0; names->coordinates[axis]; axis++) {
        kv_value *list = column(table, names->coordinates[axis], "length");
        for (size_t node = 0; node < structure->mesh->node_count; node++) {
            kv_put_number(list, NULL, structure->mesh->nodes[node].position[axis], NULL);
        }
    }
    report_node_unknowns(recovery, unknowns, names->translations, "length", table);
    report_node_unknowns(recovery, unknowns, names->rotations, "rotation", table);
}

static void report_element(const recovery *recovery, const element *element, kv_value *table) {
    const kv_element_layout *layout = &element->layout;
    const size_t count =
        layout->listed_stations > 0 ? layout->listed_stations : layout->station_count;
    const char *const *coordinates = recovery->structure->mesh->names->coordinates;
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
            kv_put_number(list, NULL, station_value(recovery, element, s, q), NULL);
        }
    }
}

/* A table for each segment or member. */
static void report_stations(const recovery *recovery, kv_value *by_part) {
    const structure *structure = recovery->structure;
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        if (element->layout.station_count > 0) {
            const size_t index = kv_index(by_part, element->cell->part);
            report_element(recovery, element,
                           index == KV_NONE ? kv_put_map(by_part, element->cell->part)
                                            : by_part->items[index]);
        }
    }
}

static kv_value *put_detail(kv_value *results, const char *key) {
    kv_value *map = kv_put_map(results, key);
    kv_mark_detail(map);
    return map;
}

kv_status tables_report(recovery *recovery, kv_value *results, kv_context *context) {
    KV_TRY(stations_recover(recovery, context));
    tables_report_nodes(recovery, recovery->assembly->trial.unknowns, put_detail(results, "nodes"));
    report_stations(recovery, put_detail(results, "stations"));
    return KV_OK;
}
