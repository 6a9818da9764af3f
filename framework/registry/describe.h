/* Plugins in words, from their manifests alone. */
#ifndef FRAMEWORK_REGISTRY_DESCRIBE_H
#define FRAMEWORK_REGISTRY_DESCRIBE_H

#include "registry/registry.h"

/* One line for each plugin, by kind, and then those that cannot be used. */
const char *describe_registry(const registry *plugins, kv_context *context);

/* A plugin's parameters. */
const char *describe_plugin(const manifest *about, kv_context *context);

/* As Markdown. */
const char *describe_all(const registry *plugins, const spec *model_keys, const spec *host_keys,
                         kv_context *context);

#endif
