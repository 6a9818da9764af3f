#ifndef MUMPS_MPI_TEAM_H
#define MUMPS_MPI_TEAM_H

#include <kevalas/solver.h>

extern const kv_team mpi_team;

/* As Fortran has it: of all ranks, or of this one alone. */
int team_communicator(bool is_shared);

bool team_is_abandoned(void);

#endif
