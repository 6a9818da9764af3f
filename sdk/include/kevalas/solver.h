/* Solver plugins: direct solution of sparse linear systems, definite, indefinite or unsymmetric. */
#ifndef KEVALAS_SOLVER_H
#define KEVALAS_SOLVER_H

#include <kevalas/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Optional for a solver: processes that run one model together, as MPI's ranks do. They call `sum`
 * and `broadcast` together, and get the same bits from them. */
#define KV_TEAM "solver.team", 1

typedef struct kv_team {
    size_t (*size)(void);
    size_t (*rank)(void);
    void (*sum)(size_t count, double *values);
    void (*broadcast)(size_t from_rank, size_t bytes, void *data);
    /* This process is out of step. It must wait for the others no more, and its exit ends them. */
    void (*abandon)(void);
} kv_team;

/* Compressed rows, counted from 0, with ascending columns and every diagonal entry present. A
 * symmetric matrix holds its upper triangle; any other has a symmetric pattern. */
typedef struct kv_pattern {
    size_t order; /* at least 1 */
    bool symmetric;
    const size_t *row_start; /* order + 1 of them */
    const int32_t *columns;
    /* Or NULL. The matrix is the sum of those of this team, each with a pattern of its own. Every
     * member has all of each vector. Only a solver that offers the team gets such a pattern. */
    const kv_team *team;
} kv_pattern;

/* product = matrix vector */
void kv_pattern_multiply(const kv_pattern *pattern, const double *values, const double *vector,
                         double *product);

/* Callers scale their matrices to entries near 1. A pivot below this counts as null. */
#define KV_NULL_PIVOT 1e-14

#define KV_SOLVER "solver.direct", 1

/* A factorization is used by one thread at a time, but several may be in use at once. */
typedef struct kv_solver {
    /* Prepares for any number of matrices with this pattern, which outlives the factorization.
     * The context owns the factorization. */
    kv_status (*analyse)(const void *self, const kv_pattern *pattern, kv_context *context,
                         void **factorization);

    /* `values` follow the pattern and stay unchanged while the factorization is used. A singular
     * matrix is no failure: it sets `null_pivots` above 0, and must not be solved with. */
    kv_status (*factorize)(void *factorization, const double *values, size_t *null_pivots,
                           kv_context *context);

    /* Overwrites `count` right-hand sides, stored one after another, with the solutions. */
    kv_status (*solve)(void *factorization, size_t count, double *vectors, kv_context *context);

    /* The number of negative eigenvalues of a symmetric matrix that is not singular. */
    kv_status (*inertia)(void *factorization, size_t *negative, kv_context *context);
} kv_solver;

#ifdef __cplusplus
}
#endif

#endif
