/* Keeping the factors on disk. */
#ifndef MUMPS_DISK_H
#define MUMPS_DISK_H

#include "controls.h"

#include <kevalas/solver.h>

/* From the parameters `out_of_core` and `folder`. */
kv_status disk_configure(DMUMPS_STRUC_C *mumps, const kv_value *parameters, kv_context *context);

/* Fails if the factors that the analysis foresees do not fit. A team calls it together. */
kv_status disk_check_space(const DMUMPS_STRUC_C *mumps, const kv_team *team, kv_context *context);

#endif
