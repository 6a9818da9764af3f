/* Naming the element, and the plugins behind it, that gave something which is not a number. */
#include "assembly/system.h"

#include <kevalas/numeric.h>

#include <math.h>

static void name_plugins(const kv_value *parameters, name_list *names) {
    for (size_t i = 0; i < kv_count(parameters); i++) {
        const kv_value *item = kv_item(parameters, i);
        const kv_instance *plugin = kv_as_instance(item);
        if (plugin) {
            names_add(names, kv_format(names->context, "the %s '%s'", plugin->manifest->kind,
                                       kv_instance_type(plugin)));
        }
        name_plugins(plugin ? kv_instance_parameters(plugin) : item, names);
    }
}

kv_status element_blame(const kv_system *system, const element *item, const char *what,
                        kv_context *context) {
    name_list names = {.context = context};
    names_add(&names,
              kv_format(context, "the section '%s'", kv_instance_type(item->cell->section)));
    name_plugins(kv_instance_parameters(item->cell->section), &names);
    return kv_retry(
        context, "the element '%s' gave %s that are not numbers in '%s' (element %zu); it uses %s",
        kv_instance_type(item->type->instance), what, item->cell->part,
        (size_t)(item - system->elements) + 1, names_join(&names));
}

kv_status elements_blame_tangent(kv_system *system, kv_context *context) {
    for (size_t e = system->share.first; e < system->share.end; e++) {
        const element *item = &system->elements[e];
        const size_t count = item->layout.unknown_count;
        KV_TRY(element_respond(system, e, true, context));
        if (!isfinite(kv_largest(count * count, system->work.tangent))) {
            return element_blame(system, item, "stiffnesses", context);
        }
    }
    return kv_retry(context, "the stiffness matrix holds entries that are not numbers");
}
