/* OpenBLAS maps a buffer of 128 MiB for each of its threads and for each call in progress, and
 * keeps it. Where the memory is refused, it tries again for ever. A plugin that loads BLAS
 * therefore links kevalas_blas_memory, and reserves the buffer before it calls BLAS. */
#ifndef COMMON_BLAS_MEMORY_H
#define COMMON_BLAS_MEMORY_H

#include <kevalas/context.h>

/* Fails if there is no room for the buffer. `user` is, for instance, "the solver 'band'". */
kv_status blas_reserve_buffer(const char *user, kv_context *context);

/* By `ulimit -v` or `ulimit -d`. There may then be no room for a second buffer, so calls of BLAS
 * must hold kv_lock. */
bool memory_is_limited(void);

#endif
