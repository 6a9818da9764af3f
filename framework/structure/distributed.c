#include "structure/distributed.h"

#include "structure/dofs.h"

#include <kevalas/numeric.h>

#include <string.h>

const char *dimension_per_place(const char *of_total, int place_dimension, kv_context *context) {
    return kv_format(context, "%s/length^%d", of_total, place_dimension);
}

size_t distributed_point_count(const element *element) {
    return element->cell->length > 0
               ? element->type->interpolation->point_count(element->layout.element)
               : 0;
}

double distributed_point(const element *element, size_t point, const char *unknown, double *shape) {
    memset(shape, 0, element->layout.unknown_count * sizeof *shape);
    return element->type->interpolation->interpolate(element->layout.element, point, unknown,
                                                     shape);
}

double distributed_weight(const structure *structure, const element *element, size_t point) {
    double shape[element->layout.unknown_count];
    return distributed_point(element, point, structure->mesh->names->translations[0], shape);
}

kv_status distributed_require_surface(const structure *structure, const place *at,
                                      const kv_value *where, kv_context *context) {
    for (size_t i = 0; i < at->cell_count; i++) {
        if (structure->mesh->cells[at->cells[i]].length > 0) {
            return KV_OK;
        }
    }
    return kv_reject(context, where, "'%s' has no surface or length for this to act on", at->name);
}

kv_status distributed_check(const structure *structure, const place *at, const char *unknown,
                            const kv_value *where, kv_context *context) {
    if (dofs_at(structure, at, unknown, context).count == 0) {
        return dofs_reject_name(structure, at, unknown, where, context);
    }
    if (at->cell_count > 0) {
        KV_TRY(distributed_require_surface(structure, at, where, context));
    }
    const char *user = kv_format(context, "spreading a load or spring over '%s'", at->name);
    for (size_t i = 0; i < at->cell_count; i++) {
        const element *element = &structure->elements[at->cells[i]];
        if (element->cell->length > 0 &&
            !kv_instance_require(element->type->instance, KV_ELEMENT_INTERPOLATION, user,
                                 context)) {
            return KV_INVALID;
        }
        double shape[element->layout.unknown_count];
        if (distributed_point_count(element) > 0 &&
            distributed_point(element, 0, unknown, shape) > 0 &&
            kv_largest(element->layout.unknown_count, shape) == 0) {
            return kv_reject(context, where, "the element '%s' cannot spread anything in %s",
                             kv_instance_type(element->type->instance), unknown);
        }
    }
    return KV_OK;
}

double distributed_measure(const structure *structure, const place *at, const char *unknown) {
    double measure = 0;
    for (size_t i = 0; i < at->node_count; i++) {
        measure += at->nodes[i].weight;
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        const element *element = &structure->elements[at->cells[i]];
        double shape[element->layout.unknown_count];
        for (size_t point = 0; point < distributed_point_count(element); point++) {
            measure += distributed_point(element, point, unknown, shape);
        }
    }
    return measure;
}
