/* A plugin with its checked parameters. Its library is opened only when it is activated. */
#ifndef FRAMEWORK_REGISTRY_INSTANCE_H
#define FRAMEWORK_REGISTRY_INSTANCE_H

#include "config/validate.h"
#include "registry/registry.h"

#include <kevalas/material_update.h>

struct kv_instance {
    const registry *plugins;
    manifest *manifest;
    kv_value *parameters;
    kv_value *settings; /* the keys that the host keeps for itself, for kinds that have any */
    bool activated;
    kv_status status; /* of its activation */
    const void *self;
    bool is_placed;              /* a section's copy for one track: see varying.h */
    kv_material_traits traits;   /* of a material */
    bool is_monitored;           /* one of its laws is: see material_monitor.h */
    const kv_interface *adapted; /* or NULL: what the host offers on the plugin's behalf */
};

/* The `plugin_data` of a validator whose `check_plugin` is instance_check. */
typedef struct plugin_rules {
    const registry *plugins;
    const spec *host_keys; /* a record with a field for each kind that has such keys */
} plugin_rules;

kv_status instance_check(const validator *validator, const char *kind, const kv_value *written,
                         kv_value *result);

/* Activates every instance in a checked value, inner ones first. */
kv_status instances_activate(const kv_value *value, kv_context *context);

#endif
