/* A growing space of vectors, and the best modes in it.
 *
 * With M = K - shift G, which must be definite, the operator M^-1 G multiplies a mode by its
 * "gain", 1/(factor - shift). The basis is orthonormal with M as the inner product, so the gains
 * that it can give are the eigenvalues of G's projection on it. */
#ifndef BLOCK_LANCZOS_KRYLOV_H
#define BLOCK_LANCZOS_KRYLOV_H

#include "block.h"

#include <kevalas/eigen.h>

typedef struct krylov {
    kv_pencil *pencil;
    size_t order;
    size_t kept_blocks; /* at a restart */
    size_t most_blocks;
    size_t block_count;
    lane **basis;
    lane *next;  /* the block that will join the basis */
    lane *force; /* room for a block, as is the next */
    double *spare;

    /* Each is square, with WIDTH most_blocks rows. */
    double *projection;
    double *mixtures; /* a row for each estimate of a mode, from the largest gain down */
    double *gains;
    double *errors; /* of those gains, at most */
} krylov;

/* With a random block to come next. */
krylov krylov_create(kv_pencil *pencil, size_t wanted, kv_context *context);

/* After the pencil has been shifted: starts again from the best estimates so far, if any. */
void krylov_start(krylov *space);

/* Adds a block and finds the estimates anew. */
kv_status krylov_step(krylov *space, kv_context *context);

/* Puts the first estimates one after another. */
void krylov_vectors(const krylov *space, size_t count, double *vectors);

#endif
