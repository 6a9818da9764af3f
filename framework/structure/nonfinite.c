#include "structure/nonfinite.h"

static void name_plugins(const kv_value *parameters, name_list *names) {
    for (size_t i = 0; i < kv_count(parameters); i++) {
        const kv_value *element = kv_item(parameters, i);
        const kv_instance *plugin = kv_as_instance(element);
        if (plugin) {
            names_add(names, kv_format(names->context, "the %s '%s'", plugin->manifest->kind,
                                       kv_instance_type(plugin)));
        }
        name_plugins(plugin ? kv_instance_parameters(plugin) : element, names);
    }
}

kv_status element_report_nonfinite(const structure *structure, const element *element,
                                   const char *what, kv_context *context) {
    name_list names = {.context = context};
    names_add(&names,
              kv_format(context, "the section '%s'", kv_instance_type(element->cell->section)));
    name_plugins(kv_instance_parameters(element->cell->section), &names);
    return kv_retry(
        context, "the element '%s' gave %s that are not numbers in '%s' (element %zu); it uses %s",
        kv_instance_type(element->type->instance), what, element->cell->part,
        (size_t)(element - structure->elements) + 1, names_join(&names));
}
