/* The plugin's side of the host's services. Each plugin links a private copy. */
#include <kevalas/services.h>

static const kv_services *host;

bool kv_attach(const kv_services *services) {
    if (services->size < sizeof(kv_services)) {
        return false;
    }
    /* Several sessions may load the plugin; only the first has anything to write. */
    if (host != services) {
        host = services;
    }
    return true;
}

#define KV_FUNCTION(result, name, parameters, arguments)                                           \
    result name parameters {                                                                       \
        return host->name arguments;                                                               \
    }
#define KV_PROCEDURE(name, parameters, arguments)                                                  \
    void name parameters {                                                                         \
        host->name arguments;                                                                      \
    }
#include <kevalas/services.def>
