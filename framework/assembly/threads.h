/* The responses of the elements, found in batches on several threads. They are added up afterwards,
 * in order, so the sums have the same bits however many threads there are. */
#ifndef FRAMEWORK_ASSEMBLY_THREADS_H
#define FRAMEWORK_ASSEMBLY_THREADS_H

#include "assembly/assembly.h"

typedef struct thread_pool thread_pool;

/* NULL if threads would not pay. */
thread_pool *thread_pool_create(const assembly *assembly);

/* For each element of the partition in turn. Leaves its unknowns, internal forces, tangent and rate
 * of forces in the workspace. */
kv_status element_respond(assembly *assembly, size_t number, bool with_tangent,
                          kv_context *context);

#endif
