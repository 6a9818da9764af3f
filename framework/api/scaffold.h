#ifndef FRAMEWORK_API_SCAFFOLD_H
#define FRAMEWORK_API_SCAFFOLD_H

#include "registry/registry.h"

/* Copies the installed template of a kind into the new folder `parent`/`name`. `report` says how to
 * go on. */
kv_status scaffold_plugin(const registry *plugins, const char *kind, const char *name,
                          const char *parent, kv_context *context, const char **report);

#endif
