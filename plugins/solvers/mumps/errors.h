/* What the error of MUMPS's latest call means. */
#ifndef MUMPS_ERRORS_H
#define MUMPS_ERRORS_H

#include "controls.h"

#include <kevalas/context.h>

bool error_is_singular(const DMUMPS_STRUC_C *mumps);

/* Whether a factorization with more ICNTL_EXTRA_WORKSPACE cures it. */
bool error_wants_workspace(const DMUMPS_STRUC_C *mumps);

/* Fails in plain words, if there is an error. */
kv_status error_check(const DMUMPS_STRUC_C *mumps, kv_context *context);

#endif
