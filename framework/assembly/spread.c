/* Forces, moments and springs that are given per length or per area of a place. */
#include "assembly/system.h"

#include <kevalas/numeric.h>

#include <string.h>

const char *dimension_per_place(const char *of_total, int place_dimension, kv_context *context) {
    return kv_format(context, "%s/length^%d", of_total, place_dimension);
}

size_t spread_point_count(const element *item) {
    return item->cell->length > 0 ? item->type->interpolation->point_count(item->layout.element)
                                  : 0;
}

double spread_point(const kv_system *system, const element *item, size_t point,
                    const char *unknown) {
    double *shape = system->work.load;
    memset(shape, 0, item->layout.unknown_count * sizeof *shape);
    return item->type->interpolation->interpolate(item->layout.element, point, unknown, shape);
}

kv_status spread_require_surface(const kv_system *system, const place *at, const kv_value *where,
                                 kv_context *context) {
    for (size_t i = 0; i < at->cell_count; i++) {
        if (system->mesh->cells[at->cells[i]].length > 0) {
            return KV_OK;
        }
    }
    return kv_reject(context, where, "'%s' has no surface or length for this to act on", at->name);
}

kv_status spread_check(const kv_system *system, const place *at, const char *unknown,
                       const kv_value *where, kv_context *context) {
    if (dofs_at(system, at, unknown, context).count == 0) {
        return dofs_reject_name(system, at, unknown, where, context);
    }
    if (at->cell_count > 0) {
        KV_TRY(spread_require_surface(system, at, where, context));
    }
    const char *user = kv_format(context, "spreading a load or spring over '%s'", at->name);
    for (size_t i = 0; i < at->cell_count; i++) {
        const element *item = &system->elements[at->cells[i]];
        if (item->cell->length > 0 &&
            !kv_instance_require(item->type->instance, KV_ELEMENT_INTERPOLATION, user, context)) {
            return KV_INVALID;
        }
        if (spread_point_count(item) > 0 && spread_point(system, item, 0, unknown) > 0 &&
            kv_largest(item->layout.unknown_count, system->work.load) == 0) {
            return kv_reject(context, where, "the element '%s' cannot spread anything in %s",
                             kv_instance_type(item->type->instance), unknown);
        }
    }
    return KV_OK;
}

double spread_measure(const kv_system *system, const place *at, const char *unknown) {
    double measure = 0;
    for (size_t i = 0; i < at->node_count; i++) {
        measure += at->nodes[i].weight;
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        const element *item = &system->elements[at->cells[i]];
        for (size_t point = 0; point < spread_point_count(item); point++) {
            measure += spread_point(system, item, point, unknown);
        }
    }
    return measure;
}
