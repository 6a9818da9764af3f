/* The solver is built twice: with the sequential library, and in mumps-mpi/ with the parallel
 * one. Each gives these, and the plugin. */
#ifndef MUMPS_VARIANT_H
#define MUMPS_VARIANT_H

#include <kevalas/solver.h>

int variant_communicator(const kv_pattern *pattern);

/* False once other ranks can no longer be waited for. */
bool variant_may_finish(void);

extern const kv_solver mumps_solver;

#endif
