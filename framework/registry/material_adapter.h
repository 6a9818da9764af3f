/* Offers a material with KV_MATERIAL_UPDATE as a KV_MATERIAL_LAW, which is what sections and
 * elements of every release ask for. */
#ifndef FRAMEWORK_REGISTRY_MATERIAL_ADAPTER_H
#define FRAMEWORK_REGISTRY_MATERIAL_ADAPTER_H

#include "registry/instance.h"

/* Lets a material describe itself, and checks the description. Does nothing for other plugins. */
kv_status material_describe(kv_instance *material, kv_context *context);

#endif
