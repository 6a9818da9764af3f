/* The block Lanczos recurrence, orthogonalised in full, with thick restarts (Wu and Simon). */
#include "krylov.h"

#include <kevalas/numeric.h>

#include <lapacke.h>
#include <math.h>
#include <string.h>

/* A vector that has shrunk to this share holds nothing new, and becomes zero. */
static const double exhausted = 1e-10;
enum { SPARE_BLOCKS = 2, GROWTH_BLOCKS = 4 };

static size_t stride_of(const krylov *space) {
    return WIDTH * space->most_blocks;
}

krylov krylov_create(kv_pencil *pencil, size_t wanted, kv_context *context) {
    const size_t order = pencil->pattern.order;
    const size_t wanted_blocks = (wanted + WIDTH - 1) / WIDTH;
    const size_t most = wanted_blocks + SPARE_BLOCKS + GROWTH_BLOCKS + wanted_blocks / 2;
    const size_t size = WIDTH * most;
    const krylov space = {.pencil = pencil,
                          .order = order,
                          .kept_blocks = wanted_blocks + SPARE_BLOCKS,
                          .most_blocks = most,
                          .basis = KV_ARRAY(context, lane *, most),
                          .next = KV_ARRAY(context, lane, order),
                          .force = KV_ARRAY(context, lane, order),
                          .spare = KV_ARRAY(context, double, WIDTH *order),
                          .projection = KV_ARRAY(context, double, size *size),
                          .mixtures = KV_ARRAY(context, double, size *size),
                          .gains = KV_ARRAY(context, double, size),
                          .errors = KV_ARRAY(context, double, size)};
    for (size_t b = 0; b < most; b++) {
        space.basis[b] = KV_ARRAY(context, lane, order);
    }
    uint64_t seed = 1 + pencil->known_count;
    for (size_t i = 0; i < WIDTH * order; i++) {
        space.spare[i] = kv_random(&seed);
    }
    for (size_t i = 0; i < WIDTH; i++) {
        kv_pencil_remove_known(pencil, &space.spare[i * order]);
    }
    block_join(order, space.spare, space.next);
    return space;
}

static void find_force(const krylov *space) {
    const kv_pencil *pencil = space->pencil;
    block_multiply(&pencil->pattern, pencil->is_unshifted ? pencil->stiffness : pencil->shifted,
                   space->next, space->force);
}

static void remove_from_next(const krylov *space, size_t block, lane parts[WIDTH]) {
    for (size_t i = 0; i < WIDTH; i++) {
        parts[i] = -parts[i];
    }
    block_add(space->order, space->next, space->basis[block], parts);
}

/* Gram and Schmidt's method within the next block, whose forces are at hand. What it was is the new
 * block times `triangle`. */
static void orthonormalise(const krylov *space, double least, double triangle[WIDTH][WIDTH]) {
    memset(triangle, 0, WIDTH * sizeof *triangle);
    for (size_t i = 0; i < WIDTH; i++) {
        lane products[WIDTH];
        block_products(space->order, space->next, space->force, products);
        const double length = products[i][i] > least * least ? sqrt(products[i][i]) : INFINITY;
        lane factors[WIDTH] = {{0}};
        for (size_t j = i; j < WIDTH; j++) {
            triangle[i][j] = products[i][j] / length;
            factors[i][j] = j > i ? -triangle[i][j] / length : 0;
        }
        block_add(space->order, space->next, space->next, factors);
        block_add(space->order, space->force, space->force, factors);
        for (size_t row = 0; row < space->order; row++) {
            space->next[row][i] /= length;
            space->force[row][i] /= length;
        }
    }
}

/* Puts four estimates, from the first one given, into a block that is not of the basis. */
static void mix(const krylov *space, size_t first, size_t start_row, size_t rows, lane *into) {
    memset(into, 0, rows * sizeof *into);
    for (size_t b = 0; b < space->block_count; b++) {
        lane factors[WIDTH];
        for (size_t k = 0; k < (size_t)WIDTH * WIDTH; k++) {
            factors[k / WIDTH][k % WIDTH] =
                space->mixtures[(first + k % WIDTH) * stride_of(space) + WIDTH * b + k / WIDTH];
        }
        block_add(rows, into, &space->basis[b][start_row], factors);
    }
}

void krylov_start(krylov *space) {
    double triangle[WIDTH][WIDTH];
    if (space->block_count > 0) {
        mix(space, 0, 0, space->order, space->next);
    }
    space->block_count = 0;
    find_force(space);
    orthonormalise(space, exhausted, triangle);
}

/* Keeps the best estimates as the basis. It goes by slices of rows, which needs no more memory. */
static void restart(krylov *space, kv_context *context) {
    enum { SLICE = 256 };
    kv_context *scratch = kv_context_open(context);
    lane *slices = KV_ARRAY(scratch, lane, space->kept_blocks * SLICE);
    for (size_t start = 0; start < space->order; start += SLICE) {
        const size_t rows = space->order - start < SLICE ? space->order - start : SLICE;
        for (size_t b = 0; b < space->kept_blocks; b++) {
            mix(space, WIDTH * b, start, rows, &slices[b * SLICE]);
        }
        for (size_t b = 0; b < space->kept_blocks; b++) {
            memcpy(&space->basis[b][start], &slices[b * SLICE], rows * sizeof(lane));
        }
    }
    kv_context_close(scratch);
    const size_t stride = stride_of(space);
    space->block_count = space->kept_blocks;
    memset(space->projection, 0, stride * stride * sizeof(double));
    for (size_t i = 0; i < WIDTH * space->kept_blocks; i++) {
        space->projection[i * stride + i] = space->gains[i];
    }
}

/* The next block becomes the operator times the last one of the basis. */
static kv_status apply(const krylov *space, kv_context *context) {
    const kv_pencil *pencil = space->pencil;
    block_multiply(&pencil->pattern, pencil->softening, space->basis[space->block_count - 1],
                   space->force);
    block_split(space->order, space->force, space->spare);
    KV_TRY(pencil->solver->solve(pencil->factorization, WIDTH, space->spare, context));
    for (size_t i = 0; i < WIDTH; i++) {
        kv_pencil_remove_known(pencil, &space->spare[i * space->order]);
    }
    block_join(space->order, space->spare, space->next);
    return KV_OK;
}

/* Takes the basis out of the next block, twice. The first parts are a column of the projection. */
static void project(const krylov *space) {
    const size_t last = WIDTH * (space->block_count - 1);
    lane parts[WIDTH];
    for (size_t b = 0; b < space->block_count; b++) {
        block_products(space->order, space->basis[b], space->force, parts);
        for (size_t k = 0; k < (size_t)WIDTH * WIDTH; k++) {
            space->projection[(last + k % WIDTH) * stride_of(space) + WIDTH * b + k / WIDTH] =
                parts[k / WIDTH][k % WIDTH];
        }
        remove_from_next(space, b, parts);
    }
    find_force(space);
    for (size_t b = 0; b < space->block_count; b++) {
        block_products(space->order, space->basis[b], space->force, parts);
        remove_from_next(space, b, parts);
    }
}

static kv_status find_estimates(const krylov *space, kv_context *context) {
    const size_t stride = stride_of(space);
    const size_t size = WIDTH * space->block_count;
    /* LAPACK's order is ascending, and its columns are our rows. */
    for (size_t k = 0; k < stride * stride; k++) {
        space->mixtures[k] = -space->projection[k];
    }
    kv_lock(); /* one buffer of BLAS then does for all threads */
    const lapack_int info = LAPACKE_dsyev(LAPACK_COL_MAJOR, 'V', 'U', (lapack_int)size,
                                          space->mixtures, (lapack_int)stride, space->gains);
    kv_unlock();
    if (info == LAPACK_WORK_MEMORY_ERROR) {
        return kv_fail(context, "out of memory");
    }
    if (info != 0) {
        return kv_fail(context, "the matrices of buckling hold entries that are not numbers");
    }
    for (size_t i = 0; i < size; i++) {
        space->gains[i] = -space->gains[i];
    }
    return KV_OK;
}

/* With Q the basis, Q_j its last block, and products in M = K - shift G:
 *
 *     Q_(j+1) R = M^-1 G Q_j - Q (Q'G Q_j),    (Q'G Q) y = gain y.
 *
 * The estimate Q y of a mode has the residual |R y_j|, where y_j is the last block of y. */
kv_status krylov_step(krylov *space, kv_context *context) {
    KV_TRY(kv_check_interrupt(context));
    if (space->block_count == space->most_blocks) {
        restart(space, context);
    }
    lane *room = space->basis[space->block_count];
    space->basis[space->block_count++] = space->next;
    space->next = room;
    KV_TRY(apply(space, context));
    project(space);
    KV_TRY(find_estimates(space, context));

    const size_t size = WIDTH * space->block_count;
    double triangle[WIDTH][WIDTH];
    orthonormalise(space, exhausted * kv_largest(size, space->gains), triangle);
    for (size_t i = 0; i < size; i++) {
        const double *tail = &space->mixtures[i * stride_of(space) + size - WIDTH];
        space->errors[i] = 0;
        for (size_t k = 0; k < WIDTH; k++) {
            space->errors[i] = hypot(space->errors[i], kv_dot(WIDTH, triangle[k], tail));
        }
    }
    return KV_OK;
}

void krylov_vectors(const krylov *space, size_t count, double *vectors) {
    for (size_t first = 0; first < count; first += WIDTH) {
        const size_t taken = count - first < WIDTH ? count - first : WIDTH;
        mix(space, first, 0, space->order, space->force);
        block_split(space->order, space->force, space->spare);
        memcpy(&vectors[first * space->order], space->spare, taken * space->order * sizeof(double));
    }
}
