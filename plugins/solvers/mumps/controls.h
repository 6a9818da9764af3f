/* Names for the places in MUMPS's arrays. Its user guide counts them from 1: ICNTL(7) there is
 * icntl[ICNTL_ORDERING] here. */
#ifndef MUMPS_CONTROLS_H
#define MUMPS_CONTROLS_H

#include <dmumps_c.h>

#define NUMBERED(number) ((number)-1)

enum {
    ICNTL_ERROR_STREAM = NUMBERED(1),
    ICNTL_WARNING_STREAM = NUMBERED(2),
    ICNTL_REPORT_STREAM = NUMBERED(3),
    ICNTL_PRINT_LEVEL = NUMBERED(4),
    ICNTL_MATCHING = NUMBERED(6), /* permutes large entries to the diagonal */
    ICNTL_ORDERING = NUMBERED(7),
    ICNTL_SCALING = NUMBERED(8),
    ICNTL_SYMMETRIC_STRATEGY = NUMBERED(12),
    ICNTL_SEQUENTIAL_ROOT = NUMBERED(13),
    ICNTL_EXTRA_WORKSPACE = NUMBERED(14), /* in percent of the estimate */
    ICNTL_BLOCKS = NUMBERED(15),
    ICNTL_DISTRIBUTION = NUMBERED(18),
    ICNTL_OUT_OF_CORE = NUMBERED(22),
    ICNTL_FIND_NULL_PIVOTS = NUMBERED(24)
};

enum { CNTL_PIVOT_THRESHOLD = NUMBERED(1), CNTL_NULL_PIVOT = NUMBERED(3) };

/* Internal: the user guide has no control for it. */
enum { KEEP_WRITING = NUMBERED(99), WRITING_IN_A_THREAD = 4, WRITING_DIRECTLY = 3 };

/* Estimates for this rank, in entries; a negative one is in millions. */
enum { INFO_FACTOR_ENTRIES = NUMBERED(3), INFO_WORKSPACE = NUMBERED(8) };

/* The same on all ranks. The megabytes are estimates, for the rank that needs most. */
enum {
    INFOG_ERROR = NUMBERED(1),
    INFOG_ERROR_DETAIL = NUMBERED(2),
    INFOG_NEGATIVE_PIVOTS = NUMBERED(12),
    INFOG_MEGABYTES_IN_CORE = NUMBERED(16),
    INFOG_MEGABYTES_OUT_OF_CORE = NUMBERED(26),
    INFOG_NULL_PIVOTS = NUMBERED(28)
};

#endif
