/* The table through which a plugin reaches the host. Plugins do not use it directly: they call the
 * functions that the other headers declare, and the SDK's static library forwards them here. */
#ifndef KEVALAS_SERVICES_H
#define KEVALAS_SERVICES_H

#include <kevalas/material_update.h>
#include <kevalas/stability.h>
#include <kevalas/varying.h>
#include <kevalas/writer.h>

#ifndef __cplusplus /* only the host and the stubs, which are C, need its members */
struct kv_services {
    size_t size;
#define KV_FUNCTION(result, name, parameters, arguments) __typeof__(name) *(name);
#define KV_PROCEDURE(name, parameters, arguments) __typeof__(name) *(name);
#include <kevalas/services.def>
#undef KV_FUNCTION
#undef KV_PROCEDURE
};

#endif

#endif
