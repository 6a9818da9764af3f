/* A symmetric matrix in three parts. The local unknowns are eliminated here, in their order and
 * without pivoting. What is left of the global ones is definite and shaped like a stiffness matrix,
 * and goes to the linear solver plugin. The few linking ones border it, so that it stays sparse. */
#ifndef CONIC_ELIMINATION_H
#define CONIC_ELIMINATION_H

#include <kevalas/solver.h>

typedef struct elimination elimination;

/* `signs` has that of each pivot; the global ones are negative. */
elimination *elimination_create(size_t local_count, size_t global_count, size_t linking_count,
                                const double *signs, kv_context *context);

/* Makes room for entries between all of some unknowns, given in rising order; or between two. */
void elimination_connect_all(elimination *matrix, size_t count, const size_t *unknowns);
void elimination_connect(elimination *matrix, size_t a, size_t b);

kv_status elimination_analyse(elimination *matrix, const kv_instance *solver, kv_context *context);

/* Where an entry is among the values, once analysed. */
uint32_t elimination_slot(const elimination *matrix, size_t a, size_t b);

/* Zeroed values, to be filled in before each factorization. */
double *elimination_clear(elimination *matrix);

/* The regularization, by unknown, is added to the size of each pivot. */
kv_status elimination_factorize(elimination *matrix, const double *regularization,
                                kv_context *context);
kv_status elimination_solve(const elimination *matrix, double *vector, kv_context *context);

#endif
