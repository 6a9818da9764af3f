#include "registry/instance.h"

#include "core/log.h"
#include "core/team.h"
#include "registry/material_adapter.h"

static manifest *find_manifest(const validator *validator, const char *kind,
                               const kv_value *written, const kv_value *result) {
    const plugin_rules *rules = validator->plugin_data;
    const kv_value *type = written->kind == KV_MAP ? keyword_get(written, "type") : written;
    if (kv_kind(type) != KV_TEXT) {
        kv_report(validator->context, KV_INVALID, result,
                  "'type' is missing; it names the %s plugin", kind);
        return NULL;
    }
    kv_value at_type = *result;
    if (type->where.source == result->where.source) {
        at_type.where = type->where;
    }
    at_type.parent = result->key ? result->parent : NULL;
    return registry_find(rules->plugins, type->text, kind, &at_type, validator->context);
}

static name_list keys_beside(const spec *record, kv_context *context) {
    name_list keys = {.context = context};
    names_add(&keys, "type");
    for (size_t i = 0; record && i < record->field_count; i++) {
        names_add(&keys, record->fields[i].name);
    }
    return keys;
}

/* The host's keys stand beside the plugin's in the model, so they get the same path. A
 * plugin may have had a parameter `elements` before the host did, and then keeps it. */
static kv_status check_settings(const validator *validator, const spec *host_keys,
                                const kv_value *map, kv_instance *instance) {
    kv_value *settings = value_create(validator->context, KV_MAP);
    settings->parent = instance->parameters->parent;
    settings->key = instance->parameters->key;
    settings->where = instance->parameters->where;
    instance->settings = settings;
    kv_value *own = kv_map_create(validator->context);
    for (size_t i = 0; i < host_keys->field_count; i++) {
        const kv_value *written = keyword_get(map, host_keys->fields[i].name);
        const bool is_taken = same_text(host_keys->fields[i].name, "elements") &&
                              spec_field(&instance->manifest->parameters, "elements");
        if (written && !is_taken) {
            kv_value *copy = value_create(validator->context, KV_NULL);
            *copy = *written;
            value_attach(own, copy->key, copy);
        }
    }
    return validate_fields(validator, host_keys, own, NULL, settings);
}

kv_status instance_check(const validator *validator, const char *kind, const kv_value *written,
                         kv_value *result) {
    const plugin_rules *rules = validator->plugin_data;
    manifest *about = find_manifest(validator, kind, written, result);
    if (!about) {
        return KV_INVALID;
    }
    kv_instance *instance = KV_NEW(validator->context, kv_instance);
    *instance = (kv_instance){.plugins = rules->plugins, .manifest = about, .parameters = result};
    result->instance = instance;

    const kv_value *map = written->kind == KV_MAP ? written : NULL;
    const spec *host_keys = spec_field(rules->host_keys, kind);
    const name_list others = keys_beside(host_keys, validator->context);
    const kv_status status = validate_fields(validator, &about->parameters, map, &others, result);
    if (host_keys) {
        KV_TRY(check_settings(validator, host_keys, map, instance));
    }
    return status;
}

static kv_status activate_items(const kv_value *container, kv_context *context) {
    kv_status status = KV_OK;
    for (size_t i = 0; i < container->count; i++) {
        if (instances_activate(container->items[i], context) != KV_OK) {
            status = KV_INVALID;
        }
    }
    return status;
}

static kv_status create(kv_instance *instance, kv_context *context) {
    const kv_value *parameters = instance->parameters;
    KV_TRY(activate_items(parameters, context));
    KV_TRY(manifest_load_library(instance->manifest, parameters, context));
    const kv_plugin *plugin = instance->manifest->plugin;
    team_join(plugin);
    instance->self = parameters;
    const size_t errors_before = context_log(context)->error_count;
    if (material_describe(instance, context) == KV_OK &&
        (!plugin->create || plugin->create(parameters, context, &instance->self) == KV_OK)) {
        return KV_OK;
    }
    if (context_log(context)->error_count > errors_before) {
        return KV_INVALID;
    }
    return kv_reject(context, parameters, "the plugin '%s' could not start: %s",
                     instance->manifest->name, kv_last_failure(context));
}

kv_status instances_activate(const kv_value *value, kv_context *context) {
    kv_instance *instance = value->instance;
    if (!instance) {
        return activate_items(value, context);
    }
    if (!instance->activated) {
        instance->activated = true;
        instance->status = create(instance, context);
    }
    return instance->status;
}

const kv_instance *kv_as_instance(const kv_value *value) {
    return value ? value->instance : NULL;
}

const void *kv_instance_self(const kv_instance *instance) {
    return instance->self;
}

const char *kv_instance_type(const kv_instance *instance) {
    return instance->manifest->name;
}

const kv_value *kv_instance_parameters(const kv_instance *instance) {
    return instance->parameters;
}

static bool serves(const kv_interface *offered, const char *name, unsigned revision) {
    return same_text(offered->name, name) && offered->revision >= revision;
}

const void *kv_instance_query(const kv_instance *instance, const char *name, unsigned revision) {
    const kv_plugin *plugin = instance->manifest->plugin;
    if (instance->adapted && serves(instance->adapted, name, revision)) {
        return instance->adapted->table;
    }
    for (size_t i = 0; i < plugin->interface_count; i++) {
        if (serves(&plugin->interfaces[i], name, revision)) {
            return plugin->interfaces[i].table;
        }
    }
    return NULL;
}

const void *kv_instance_require(const kv_instance *instance, const char *name, unsigned revision,
                                const char *user, kv_context *context) {
    const void *table = kv_instance_query(instance, name, revision);
    if (table) {
        return table;
    }
    const manifest *about = instance->manifest;
    if (kv_instance_query(instance, name, 0)) {
        kv_report(context, KV_INVALID, instance->parameters,
                  "%s needs revision %u of '%s', but the %s '%s' has an older one", user, revision,
                  name, about->kind, about->name);
        return NULL;
    }
    const name_list providers = registry_providers(instance->plugins, name, context);
    kv_report(context, KV_INVALID, instance->parameters,
              "%s needs '%s', which the %s '%s' does not offer; it is offered by %s", user, name,
              about->kind, about->name,
              providers.count > 0 ? names_join(&providers) : "no installed plugin");
    return NULL;
}
