/* The sparsity pattern, built once, and where each stencil's entries go in it. */
#ifndef FRAMEWORK_ASSEMBLY_SPARSITY_H
#define FRAMEWORK_ASSEMBLY_SPARSITY_H

#include "assembly/partition.h"

typedef struct sparsity {
    const structure *structure;
    partition partition;
    kv_pattern pattern;
    size_t *diagonal;     /* the slot of each diagonal entry */
    int32_t **kept_slots; /* by stencil; NULL in a large model */
    int32_t *spare_slots;
} sparsity;

sparsity *sparsity_create(const structure *structure, const kv_instance *solver, bool symmetric);

/* Where each entry of a stencil's matrix goes in the pattern, or -1. It lasts until the next call.
 */
const int32_t *sparsity_slots(const sparsity *sparsity, size_t stencil_number);

/* Gives each process an equal part of a matrix's diagonal, so that all scale it alike. */
void sparsity_level_diagonal(const sparsity *sparsity, double *values);

#endif
