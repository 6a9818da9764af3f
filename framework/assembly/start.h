/* The first evaluation and factorization, of the unloaded structure. */
#ifndef FRAMEWORK_ASSEMBLY_START_H
#define FRAMEWORK_ASSEMBLY_START_H

#include "assembly/assembly.h"

/* A mechanism fails, by place and unknown. It does not commit. */
kv_status assembly_start(assembly *assembly, kv_context *context);

/* As kv_system_hold_contacts. */
kv_status assembly_hold_contacts(assembly *assembly, kv_context *context);

#endif
