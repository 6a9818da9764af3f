/* Assembly by a team of processes. Each has the whole of every vector, but only its own elements'
 * part of a matrix. */
#ifndef FRAMEWORK_ASSEMBLY_PARTITION_H
#define FRAMEWORK_ASSEMBLY_PARTITION_H

#include "structure/structure.h"

/* The elements that this process assembles. */
typedef struct partition {
    const kv_team *team; /* NULL if those are all */
    size_t first;
    size_t end;
} partition;

partition partition_create(const structure *structure, const kv_instance *solver);

/* Loads and springs at nodes are one process's to add. */
bool partition_has_nodes(const partition *partition);

void partition_sum(const partition *partition, size_t count, double *values);

#endif
