/* MUMPS. Its documentation counts control and information entries from 1. */
#include "memory.h"
#include "variant.h"

#include <kevalas/numeric.h>

#include <dmumps_c.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ICNTL(index) icntl[(index)-1]
#define CNTL(index) cntl[(index)-1]
#define INFO(index) info[(index)-1]
#define INFOG(index) infog[(index)-1]

enum { JOB_END = -2, JOB_START = -1, JOB_ANALYSE = 1, JOB_FACTORIZE = 2, JOB_SOLVE = 3 };
enum { UNSYMMETRIC = 0, GENERAL_SYMMETRIC = 2, DISTRIBUTED_INPUT = 3 };
enum { TOO_FEW_INTEGERS = -8, TOO_FEW_REALS = -9, SINGULAR = -10, NO_MEMORY = -13, NO_DISK = -90 };
enum { SMALL_MEGABYTES = 20 }; /* not worth asking the system about */
enum { MOST_ENLARGEMENTS = 10 };

/* From so many equations on, what is tried below saves more than it costs. */
enum { LARGE_ORDER = 20000 };
static const double usual_pivot_threshold = 0.01;
static const double largest_backward_error = 1e-11;

typedef struct instance {
    DMUMPS_STRUC_C mumps;
    const kv_pattern *pattern;
} instance;

/* MUMPS keeps state in Fortran modules, so two instances must never run at once. */
static void run(DMUMPS_STRUC_C *mumps, int job) {
    mumps->job = job;
    kv_lock();
    dmumps_c(mumps);
    kv_unlock();
}

static kv_status check(const DMUMPS_STRUC_C *mumps, kv_context *context) {
    if (mumps->INFOG(1) == NO_MEMORY) {
        return kv_fail(context, "MUMPS ran out of memory");
    }
    if (mumps->INFOG(1) == NO_DISK) {
        return kv_fail(
            context,
            "MUMPS cannot write its factors to the folder for 'out_of_core'; is the disk full?");
    }
    if (mumps->INFOG(1) < 0) {
        return kv_fail(context, "MUMPS failed with INFOG(1) = %d and INFOG(2) = %d",
                       mumps->INFOG(1), mumps->INFOG(2));
    }
    return KV_OK;
}

static void release(void *mumps) {
    if (variant_may_finish()) {
        run(mumps, JOB_END);
    }
}

/* PORD is left out: it ends the process on some small matrices. */
static int ordering_code(const char *name) {
    static const char *const names[] = {"amd", "", "amf", "scotch", "", "", "qamd"};
    int code = 0;
    while (strcmp(names[code], name) != 0) {
        code++;
    }
    return code;
}

static void configure(DMUMPS_STRUC_C *mumps, const kv_value *parameters) {
    for (int stream = 1; stream <= 3; stream++) {
        mumps->ICNTL(stream) = -1;
    }
    mumps->ICNTL(4) = 0;
    mumps->ICNTL(7) = ordering_code(kv_text(parameters, "ordering"));
    /* The caller has scaled the matrix, and the analysis must hold for any values. */
    mumps->ICNTL(6) = 0;
    mumps->ICNTL(8) = 0;
    mumps->ICNTL(12) = 1;
    /* Without this a singular matrix factorizes "successfully". A negative threshold is absolute.
     */
    mumps->ICNTL(24) = 1;
    mumps->CNTL(3) = -KV_NULL_PIVOT;
}

static void set_pattern(DMUMPS_STRUC_C *mumps, const kv_pattern *pattern, kv_context *context) {
    const size_t entries = pattern->row_start[pattern->order];
    mumps->n = (MUMPS_INT)pattern->order;
    mumps->nnz = (MUMPS_INT8)entries;
    mumps->irn = KV_ARRAY(context, MUMPS_INT, entries);
    mumps->jcn = KV_ARRAY(context, MUMPS_INT, entries);
    for (size_t row = 0; row < pattern->order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            mumps->irn[slot] = (MUMPS_INT)row + 1;
            mumps->jcn[slot] = pattern->columns[slot] + 1;
        }
    }
}

/* Equations that follow each other with the same pattern, as a node's do, are ordered as one. */
static void find_blocks(DMUMPS_STRUC_C *mumps, const kv_pattern *pattern, kv_context *context) {
    const size_t *start = pattern->row_start;
    mumps->ICNTL(15) = 1;
    mumps->blkptr = KV_ARRAY(context, MUMPS_INT, pattern->order + 1);
    for (size_t row = 0; row < pattern->order; row++) {
        const size_t count = start[row + 1] - start[row];
        const bool goes_on = row > 0 && start[row] - start[row - 1] == count + pattern->symmetric &&
                             memcmp(&pattern->columns[start[row] - count],
                                    &pattern->columns[start[row]], count * sizeof(int32_t)) == 0;
        if (!goes_on) {
            mumps->blkptr[mumps->nblk++] = (MUMPS_INT)row + 1;
        }
    }
    mumps->blkptr[mumps->nblk] = mumps->n + 1;
}

static kv_status use_disk(DMUMPS_STRUC_C *mumps, const kv_value *parameters, kv_context *context) {
    const char *folder =
        kv_get(parameters, "folder") ? kv_text(parameters, "folder") : getenv("TMPDIR");
    folder = folder ? folder : "/tmp";
    if (!kv_flag(parameters, "out_of_core")) {
        return kv_get(parameters, "folder")
                   ? kv_fail(context, "the solver's 'folder' needs 'out_of_core: true'")
                   : KV_OK;
    }
    if (access(folder, W_OK | X_OK) != 0 || strlen(folder) >= sizeof mumps->ooc_tmpdir) {
        return kv_fail(context, "the solver cannot write to the folder '%s'", folder);
    }
    mumps->ICNTL(22) = 1;
    (void)snprintf(mumps->ooc_tmpdir, sizeof mumps->ooc_tmpdir, "%s", folder);
    return KV_OK;
}

/* What fails on one rank must fail on all. */
static kv_status agree(const kv_team *team, kv_status status, const char *otherwise,
                       kv_context *context) {
    double failures = status != KV_OK;
    if (team) {
        team->sum(1, &failures);
    }
    if (status == KV_OK && failures > 0) {
        return kv_fail(context, "%s", otherwise);
    }
    return status;
}

/* The estimates are in megabytes, for the rank that needs most. */
static kv_status check_memory(const DMUMPS_STRUC_C *mumps, const kv_value *parameters,
                              kv_context *context) {
    const bool uses_disk = mumps->ICNTL(22) == 1;
    const int needed = uses_disk ? mumps->INFOG(26) : mumps->INFOG(16);
    const double allowed =
        kv_get(parameters, "memory") ? kv_number(parameters, "memory") : INFINITY;
    const double available = needed > SMALL_MEGABYTES ? fmin(allowed, memory_available()) : allowed;
    if (needed <= available) {
        return KV_OK;
    }
    const char *hint =
        uses_disk ? "use a coarser mesh, or more machines with 'mumps-mpi'"
                  : kv_format(context, "with 'out_of_core: true' on the solver it would need %d MB",
                              mumps->INFOG(26));
    return kv_fail(context,
                   "MUMPS needs about %d MB for these %d equations, and has only %.0f MB; %s",
                   needed, mumps->n, fmax(available, 0), hint);
}

static void distribute(DMUMPS_STRUC_C *mumps) {
    mumps->ICNTL(18) = DISTRIBUTED_INPUT;
    mumps->ICNTL(13) = 1; /* ScaLAPACK would count no pivots in the last front */
    mumps->nnz_loc = mumps->nnz;
    mumps->irn_loc = mumps->irn;
    mumps->jcn_loc = mumps->jcn;
}

static kv_status analyse(const void *parameters, const kv_pattern *pattern, kv_context *context,
                         void **factorization) {
    instance *created = KV_NEW(context, instance);
    DMUMPS_STRUC_C *mumps = &created->mumps;
    created->pattern = pattern;
    const bool is_large = pattern->order >= LARGE_ORDER;
    mumps->par = 1;
    mumps->sym = pattern->symmetric ? GENERAL_SYMMETRIC : UNSYMMETRIC;
    mumps->comm_fortran = variant_communicator(pattern);
    run(mumps, JOB_START);
    KV_TRY(check(mumps, context));
    kv_defer(context, release, mumps);
    configure(mumps, parameters);
    KV_TRY(agree(pattern->team, use_disk(mumps, parameters, context),
                 "another rank cannot write to the solver's folder", context));
    set_pattern(mumps, pattern, context);
    if (pattern->team) {
        distribute(mumps);
    } else if (kv_get(parameters, "blocks") ? kv_flag(parameters, "blocks") : is_large) {
        find_blocks(mumps, pattern, context);
    }
    mumps->CNTL(1) = is_large && pattern->symmetric ? 0 : usual_pivot_threshold;
    run(mumps, JOB_ANALYSE);
    *factorization = mumps;
    KV_TRY(check(mumps, context));
    KV_TRY(agree(pattern->team, check_memory(mumps, parameters, context),
                 "another rank has too little memory; try 'out_of_core: true' on the solver",
                 context));
    if (is_large && !pattern->team && mumps->ICNTL(22) == 0 && mumps->INFO(8) > 0) {
        /* The host's memory comes in large pages, and lasts from one factorization to the next. */
        mumps->lwk_user = mumps->INFO(8);
        mumps->wk_user = KV_ARRAY(context, double, (size_t)mumps->lwk_user);
    }
    return KV_OK;
}

static kv_status solve(void *factorization, size_t count, double *vectors, kv_context *context) {
    DMUMPS_STRUC_C *mumps = factorization;
    mumps->rhs = vectors;
    mumps->nrhs = (MUMPS_INT)count;
    mumps->lrhs = mumps->n;
    run(mumps, JOB_SOLVE);
    const kv_team *team = ((const instance *)factorization)->pattern->team;
    if (team) {
        team->broadcast(0, count * (size_t)mumps->n * sizeof *vectors, vectors);
    }
    return check(mumps, context);
}

/* Pivoting can need more room than the analysis foresaw. */
static void factorize_with_room(DMUMPS_STRUC_C *mumps) {
    run(mumps, JOB_FACTORIZE);
    for (int attempt = 0; attempt < MOST_ENLARGEMENTS; attempt++) {
        if (mumps->INFOG(1) != TOO_FEW_REALS && mumps->INFOG(1) != TOO_FEW_INTEGERS) {
            break;
        }
        mumps->ICNTL(14) *= 2;
        mumps->lwk_user = 0;
        run(mumps, JOB_FACTORIZE);
    }
}

/* Factors that were found without pivoting are sound if the matrix is definite. Otherwise a trial
 * solution shows whether they are those of a matrix that differs only by rounding. */
static bool is_sound(instance *of, kv_context *context) {
    const DMUMPS_STRUC_C *mumps = &of->mumps;
    const bool is_regular = mumps->INFOG(1) >= 0 && mumps->INFOG(28) == 0;
    if (!is_regular || mumps->INFOG(12) == 0) {
        return is_regular;
    }
    const size_t order = of->pattern->order;
    kv_context *scratch = kv_context_open(context);
    double *given = KV_ARRAY(scratch, double, order);
    double *solution = KV_ARRAY(scratch, double, order);
    double *residual = KV_ARRAY(scratch, double, order);
    uint64_t seed = 1;
    for (size_t i = 0; i < order; i++) {
        given[i] = kv_random(&seed);
    }
    /* The right side comes from a rough vector, which no mode near the shift can swamp. */
    kv_pattern_multiply(of->pattern, mumps->a, given, solution);
    memcpy(given, solution, order * sizeof *given);
    const bool is_solved = solve(of, 1, solution, scratch) == KV_OK;
    kv_pattern_multiply(of->pattern, mumps->a, solution, residual);
    kv_add_scaled(order, residual, -1, given);
    const double error = kv_largest(order, residual) / kv_largest(order, solution);
    kv_context_close(scratch);
    return is_solved && error <= largest_backward_error;
}

/* The search for pivots takes a third of the time, so a large matrix is first tried without. */
static kv_status factorize(void *factorization, const double *values, size_t *null_pivots,
                           kv_context *context) {
    DMUMPS_STRUC_C *mumps = factorization;
    mumps->a = (double *)values; /* only read */
    mumps->a_loc = mumps->a;
    factorize_with_room(mumps);
    if (mumps->CNTL(1) == 0 && !is_sound(factorization, context)) {
        mumps->CNTL(1) = usual_pivot_threshold;
        factorize_with_room(mumps);
    }
    if (mumps->INFOG(1) == SINGULAR) {
        *null_pivots = 1;
        return KV_OK;
    }
    *null_pivots = (size_t)mumps->INFOG(28);
    return check(mumps, context);
}

static kv_status inertia(void *factorization, size_t *negative, kv_context *context) {
    (void)context;
    const DMUMPS_STRUC_C *mumps = factorization;
    *negative = (size_t)mumps->INFOG(12);
    return KV_OK;
}

const kv_solver mumps_solver = {analyse, factorize, solve, inertia};
