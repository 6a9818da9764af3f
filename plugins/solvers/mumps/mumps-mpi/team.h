#ifndef MUMPS_MPI_TEAM_H
#define MUMPS_MPI_TEAM_H

#include <kevalas/solver.h>

extern const kv_team mpi_team;

/* Fails if there was no memory to start MPI. The team is then this process alone. */
kv_status team_check_start(kv_context *context);

/* As Fortran has it: of all ranks, or of this one alone. */
int team_communicator(bool is_shared);

bool team_is_abandoned(void);

#endif
