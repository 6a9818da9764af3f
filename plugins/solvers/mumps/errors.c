#include "errors.h"

/* Those that this plugin's controls and data can meet. */
enum {
    ENTRY_COUNT = -2,
    NO_REALS_TO_ANALYSE = -5,
    SINGULAR_STRUCTURE = -6,
    NO_INTEGERS_TO_ANALYSE = -7,
    FEW_INTEGERS_TO_FACTORIZE = -8,
    FEW_REALS_TO_FACTORIZE = -9,
    SINGULAR = -10,
    FEW_REALS_TO_SOLVE = -11,
    NO_MEMORY = -13,
    FEW_INTEGERS_TO_SOLVE = -14,
    EQUATION_COUNT = -16,
    SMALL_SEND_BUFFER = -17,
    MANY_RIGHT_SIDES = -18,
    SMALL_RECEIVE_BUFFER = -20,
    NO_BLACS = -25,
    ORDERING_FAILED = -50,
    ORDERING_OVERFLOW = -51,
    OUT_OF_CORE = -90
};

bool error_is_singular(const DMUMPS_STRUC_C *mumps) {
    return mumps->infog[INFOG_ERROR] == SINGULAR;
}

bool error_wants_workspace(const DMUMPS_STRUC_C *mumps) {
    const int error = mumps->infog[INFOG_ERROR];
    return error == FEW_INTEGERS_TO_FACTORIZE || error == FEW_REALS_TO_FACTORIZE ||
           error == FEW_INTEGERS_TO_SOLVE || error == FEW_REALS_TO_SOLVE ||
           error == SMALL_SEND_BUFFER || error == SMALL_RECEIVE_BUFFER;
}

static const char *meaning_of(const DMUMPS_STRUC_C *mumps, kv_context *context) {
    if (error_wants_workspace(mumps)) {
        return kv_format(context,
                         "needs more workspace than %d times its estimate; try another 'ordering'",
                         1 + mumps->icntl[ICNTL_EXTRA_WORKSPACE] / 100);
    }
    switch (mumps->infog[INFOG_ERROR]) {
    case NO_REALS_TO_ANALYSE:
    case NO_INTEGERS_TO_ANALYSE:
        return kv_format(context, "ran out of memory while ordering %d equations", mumps->n);
    case NO_MEMORY:
        return kv_format(context, "ran out of memory while solving %d equations", mumps->n);
    case SINGULAR_STRUCTURE:
    case SINGULAR:
        return "finds the matrix singular";
    case ENTRY_COUNT:
    case EQUATION_COUNT:
    case MANY_RIGHT_SIDES:
    case ORDERING_OVERFLOW:
        return kv_format(context, "cannot count the entries of %d equations; use a coarser mesh",
                         mumps->n);
    case NO_BLACS:
        return "cannot start ScaLAPACK; check that it was built for this MPI";
    case ORDERING_FAILED:
        return "cannot order the equations, perhaps for lack of memory; try another 'ordering'";
    case OUT_OF_CORE:
        return kv_format(context,
                         "cannot write or read its factors in the folder '%s'; is the disk full?",
                         mumps->ooc_tmpdir);
    default:
        return "was called wrongly, or has a fault of its own; please report this";
    }
}

kv_status error_check(const DMUMPS_STRUC_C *mumps, kv_context *context) {
    if (mumps->infog[INFOG_ERROR] >= 0) {
        return KV_OK;
    }
    return kv_fail(context, "MUMPS %s (its error %d, %d)", meaning_of(mumps, context),
                   mumps->infog[INFOG_ERROR], mumps->infog[INFOG_ERROR_DETAIL]);
}
