/* Stands between a law and its caller, and reports to the site: the law's state variables, its wish
 * for a smaller step, and the error of its step. */
#ifndef FRAMEWORK_REGISTRY_MATERIAL_MONITOR_H
#define FRAMEWORK_REGISTRY_MATERIAL_MONITOR_H

#include "registry/instance.h"

/* Replaces the law with one that does so. */
void material_monitor(const kv_instance *material, const kv_stress_space *space,
                      kv_context *context, kv_law *law);

#endif
