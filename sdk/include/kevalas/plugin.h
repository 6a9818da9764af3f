/* What every plugin exports, and how plugins find each other's abilities.
 *
 * Compatibility: KV_ABI changes only if old plugins can no longer work. Tables of operations, and
 * structs that the host allocates or that begin with `size`, grow at the end; an interface's
 * revision counts its additions. All other structs are frozen. */
#ifndef KEVALAS_PLUGIN_H
#define KEVALAS_PLUGIN_H

#include <kevalas/context.h>
#include <kevalas/value.h>

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define KV_ABI 1

/* One ability. The SDK's interface macros expand to the first two fields, so an entry reads
 * {KV_YIELD_SURFACE, &surface}. The manifest lists the same names under `provides`. */
typedef struct kv_interface {
    const char *name;
    unsigned revision;
    const void *table;
} kv_interface;

typedef struct kv_services kv_services;

typedef struct kv_plugin {
    uint32_t abi;
    uint32_t size;

    /* Receives the host's services; false if the host is too old for this plugin. */
    bool (*attach)(const kv_services *services);

    /* Makes an instance, the `self` of every operation, from checked parameters. Instances do not
     * change afterwards and are shared between threads. If this is NULL, `self` is the parameters.
     */
    kv_status (*create)(const kv_value *parameters, kv_context *context, const void **self);

    const kv_interface *interfaces;
    size_t interface_count;
} kv_plugin;

/* Routes the SDK's functions to the host. It comes from the SDK's static library. */
bool kv_attach(const kv_services *services);

/* Defines the library's one exported symbol: KV_PLUGIN(create, {KV_YIELD_SURFACE, &surface}); */
#ifdef __cplusplus
#define KV_PLUGIN(create_function, ...)                                                            \
    static const kv_interface kv_offered[] = {__VA_ARGS__};                                        \
    extern "C" __attribute__((visibility("default"))) const kv_plugin kevalas_plugin = {           \
        KV_ABI, sizeof(kv_plugin), kv_attach, create_function, kv_offered, KV_LENGTH(kv_offered)}
#else
#define KV_PLUGIN(create_function, ...)                                                            \
    static const kv_interface kv_offered[] = {__VA_ARGS__};                                        \
    __attribute__((visibility("default"))) const kv_plugin kevalas_plugin = {                      \
        KV_ABI, sizeof(kv_plugin), kv_attach, create_function, kv_offered, KV_LENGTH(kv_offered)}
#endif

/* A plugin together with its parameters. */
typedef struct kv_instance kv_instance;

/* The instance behind a parameter of type `plugin`, or behind the name of a material or section. */
const kv_instance *kv_as_instance(const kv_value *value);

const void *kv_instance_self(const kv_instance *instance);
const char *kv_instance_type(const kv_instance *instance); /* the plugin's name */
const kv_value *kv_instance_parameters(const kv_instance *instance);

/* The table of an interface of at least that revision, or NULL. */
const void *kv_instance_query(const kv_instance *instance, const char *name, unsigned revision);

/* The same for an interface that must be there. Without it, reports that `user` needs it and which
 * plugins offer it; the caller then returns KV_INVALID. */
const void *kv_instance_require(const kv_instance *instance, const char *name, unsigned revision,
                                const char *user, kv_context *context);

#ifdef __cplusplus
}
#endif

#endif
