/* The multifrontal solver MUMPS. */
#include "blas_memory.h"
#include "disk.h"
#include "errors.h"
#include "memory.h"
#include "variant.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { JOB_END = -2, JOB_START = -1, JOB_ANALYSE = 1, JOB_FACTORIZE = 2, JOB_SOLVE = 3 };
enum { UNSYMMETRIC = 0, GENERAL_SYMMETRIC = 2, DISTRIBUTED_INPUT = 3 };
enum { USUAL_STRATEGY = 1, SCOTCH = 3 };
enum { SMALL_MEGABYTES = 20 }; /* not worth asking the system about */
enum { MOST_EXTRA_PERCENT = 20000 };

/* From so many equations on, what is tried below saves more than it costs. */
enum { LARGE_ORDER = 20000 };
static const double usual_pivot_threshold = 0.01;
static const double largest_backward_error = 1e-11;

typedef struct instance {
    DMUMPS_STRUC_C mumps;
    const kv_pattern *pattern;
    kv_context *context;
    double *right_sides; /* a copy, in case a solution must be repeated */
} instance;

/* MUMPS keeps state in Fortran modules, so two instances must never run at once. */
static void run(DMUMPS_STRUC_C *mumps, int job) {
    mumps->job = job;
    kv_lock();
    dmumps_c(mumps);
    kv_unlock();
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
    mumps->icntl[ICNTL_ERROR_STREAM] = -1;
    mumps->icntl[ICNTL_WARNING_STREAM] = -1;
    mumps->icntl[ICNTL_REPORT_STREAM] = -1;
    mumps->icntl[ICNTL_PRINT_LEVEL] = 0;
    mumps->icntl[ICNTL_ORDERING] = ordering_code(kv_text(parameters, "ordering"));
    /* The caller has scaled the matrix, and the analysis must hold for any values. */
    mumps->icntl[ICNTL_MATCHING] = 0;
    mumps->icntl[ICNTL_SCALING] = 0;
    mumps->icntl[ICNTL_SYMMETRIC_STRATEGY] = USUAL_STRATEGY;
    /* Without this a singular matrix factorizes "successfully". A negative threshold is absolute.
     */
    mumps->icntl[ICNTL_FIND_NULL_PIVOTS] = 1;
    mumps->cntl[CNTL_NULL_PIVOT] = -KV_NULL_PIVOT;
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
    mumps->icntl[ICNTL_BLOCKS] = 1;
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

static kv_status check_memory(const DMUMPS_STRUC_C *mumps, const kv_value *parameters,
                              kv_context *context) {
    const bool uses_disk = mumps->icntl[ICNTL_OUT_OF_CORE] == 1;
    const int needed = uses_disk ? mumps->infog[INFOG_MEGABYTES_OUT_OF_CORE]
                                 : mumps->infog[INFOG_MEGABYTES_IN_CORE];
    const double allowed =
        kv_get(parameters, "memory") ? kv_number(parameters, "memory") : INFINITY;
    const double available = needed > SMALL_MEGABYTES ? fmin(allowed, memory_available()) : allowed;
    if (needed <= available) {
        return KV_OK;
    }
    const char *hint =
        uses_disk ? "use a coarser mesh, or more machines with 'mumps-mpi'"
                  : kv_format(context, "with 'out_of_core: true' on the solver it would need %d MB",
                              mumps->infog[INFOG_MEGABYTES_OUT_OF_CORE]);
    return kv_fail(
        context,
        "MUMPS needs about %d MB of memory for these %d equations, and has only %.0f MB; %s",
        needed, mumps->n, fmax(available, 0), hint);
}

static void distribute(DMUMPS_STRUC_C *mumps) {
    mumps->icntl[ICNTL_DISTRIBUTION] = DISTRIBUTED_INPUT;
    mumps->icntl[ICNTL_SEQUENTIAL_ROOT] = 1; /* ScaLAPACK would count no pivots in the last front */
    mumps->nnz_loc = mumps->nnz;
    mumps->irn_loc = mumps->irn;
    mumps->jcn_loc = mumps->jcn;
}

/* Scotch 7 would start threads, in which it is suspected of corrupting the heap. They gain nothing
 * on these graphs. */
static void order_equations(DMUMPS_STRUC_C *mumps) {
    kv_lock();
    if (mumps->icntl[ICNTL_ORDERING] == SCOTCH) {
        (void)setenv("SCOTCH_PTHREAD_NUMBER", "1", 0);
    }
    run(mumps, JOB_ANALYSE);
    kv_unlock();
}

static kv_status check_room(const DMUMPS_STRUC_C *mumps, const kv_value *parameters,
                            const kv_team *team, kv_context *context) {
    KV_TRY(agree(team, check_memory(mumps, parameters, context),
                 "another rank has too little memory; try 'out_of_core: true' on the solver",
                 context));
    if (mumps->icntl[ICNTL_OUT_OF_CORE] == 0) {
        return KV_OK;
    }
    return agree(team, disk_check_space(mumps, team, context),
                 "another rank has too little room for its factors in the solver's folder",
                 context);
}

static kv_status analyse(const void *parameters, const kv_pattern *pattern, kv_context *context,
                         void **factorization) {
    KV_TRY(agree(pattern->team, blas_reserve_buffer("MUMPS", context),
                 "another rank has too little memory for BLAS", context));
    instance *created = KV_NEW(context, instance);
    DMUMPS_STRUC_C *mumps = &created->mumps;
    created->pattern = pattern;
    created->context = context;
    const bool is_large = pattern->order >= LARGE_ORDER;
    mumps->par = 1;
    mumps->sym = pattern->symmetric ? GENERAL_SYMMETRIC : UNSYMMETRIC;
    mumps->comm_fortran = variant_communicator(pattern);
    run(mumps, JOB_START);
    KV_TRY(error_check(mumps, context));
    kv_defer(context, release, mumps);
    configure(mumps, parameters);
    KV_TRY(agree(pattern->team, disk_configure(mumps, parameters, context),
                 "another rank cannot write to the solver's folder", context));
    set_pattern(mumps, pattern, context);
    if (pattern->team) {
        distribute(mumps);
    } else if (kv_get(parameters, "blocks") ? kv_flag(parameters, "blocks") : is_large) {
        find_blocks(mumps, pattern, context);
    }
    mumps->cntl[CNTL_PIVOT_THRESHOLD] = is_large && pattern->symmetric ? 0 : usual_pivot_threshold;
    order_equations(mumps);
    *factorization = mumps;
    KV_TRY(error_check(mumps, context));
    KV_TRY(check_room(mumps, parameters, pattern->team, context));
    if (is_large && !pattern->team && mumps->icntl[ICNTL_OUT_OF_CORE] == 0 &&
        mumps->info[INFO_WORKSPACE] > 0) {
        /* The host's memory comes in large pages, and lasts from one factorization to the next. */
        mumps->lwk_user = mumps->info[INFO_WORKSPACE];
        mumps->wk_user = KV_ARRAY(context, double, (size_t)mumps->lwk_user);
    }
    return KV_OK;
}

/* False if more workspace is no cure, or there has been enough. */
static bool enlarge_workspace(DMUMPS_STRUC_C *mumps) {
    if (!error_wants_workspace(mumps) || mumps->icntl[ICNTL_EXTRA_WORKSPACE] > MOST_EXTRA_PERCENT) {
        return false;
    }
    mumps->icntl[ICNTL_EXTRA_WORKSPACE] *= 2;
    mumps->lwk_user = 0;
    return true;
}

/* Pivoting can need more room than the analysis foresaw. */
static void factorize_with_room(DMUMPS_STRUC_C *mumps) {
    do {
        run(mumps, JOB_FACTORIZE);
    } while (enlarge_workspace(mumps));
}

/* A solution works in what the factorization has left of the workspace. */
static kv_status solve(void *factorization, size_t count, double *vectors, kv_context *context) {
    instance *solver = factorization;
    DMUMPS_STRUC_C *mumps = &solver->mumps;
    const size_t entries = count * solver->pattern->order;
    solver->right_sides = kv_grow(solver->context, solver->right_sides, entries, sizeof *vectors);
    memcpy(solver->right_sides, vectors, entries * sizeof *vectors);
    mumps->rhs = vectors;
    mumps->nrhs = (MUMPS_INT)count;
    mumps->lrhs = mumps->n;
    run(mumps, JOB_SOLVE);
    while (enlarge_workspace(mumps)) {
        factorize_with_room(mumps);
        KV_TRY(error_check(mumps, context));
        memcpy(vectors, solver->right_sides, entries * sizeof *vectors);
        run(mumps, JOB_SOLVE);
    }
    if (solver->pattern->team) {
        solver->pattern->team->broadcast(0, entries * sizeof *vectors, vectors);
    }
    return error_check(mumps, context);
}

/* Factors that were found without pivoting are sound if the matrix is definite. Otherwise a trial
 * solution shows whether they are those of a matrix that differs only by rounding. */
static bool is_sound(instance *solver, kv_context *context) {
    const DMUMPS_STRUC_C *mumps = &solver->mumps;
    const bool is_regular = mumps->infog[INFOG_ERROR] >= 0 && mumps->infog[INFOG_NULL_PIVOTS] == 0;
    if (!is_regular || mumps->infog[INFOG_NEGATIVE_PIVOTS] == 0) {
        return is_regular;
    }
    const size_t order = solver->pattern->order;
    kv_context *scratch = kv_context_open(context);
    double *given = KV_ARRAY(scratch, double, order);
    double *solution = KV_ARRAY(scratch, double, order);
    double *residual = KV_ARRAY(scratch, double, order);
    uint64_t seed = 1;
    for (size_t i = 0; i < order; i++) {
        given[i] = kv_random(&seed);
    }
    /* The right side comes from a rough vector, which no mode near the shift can swamp. */
    kv_pattern_multiply(solver->pattern, mumps->a, given, solution);
    memcpy(given, solution, order * sizeof *given);
    const bool is_solved = solve(solver, 1, solution, scratch) == KV_OK;
    kv_pattern_multiply(solver->pattern, mumps->a, solution, residual);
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
    if (mumps->cntl[CNTL_PIVOT_THRESHOLD] == 0 && !is_sound(factorization, context)) {
        mumps->cntl[CNTL_PIVOT_THRESHOLD] = usual_pivot_threshold;
        factorize_with_room(mumps);
    }
    if (error_is_singular(mumps)) {
        *null_pivots = 1;
        return KV_OK;
    }
    *null_pivots = (size_t)mumps->infog[INFOG_NULL_PIVOTS];
    return error_check(mumps, context);
}

static kv_status inertia(void *factorization, size_t *negative, kv_context *context) {
    (void)context;
    const DMUMPS_STRUC_C *mumps = factorization;
    *negative = (size_t)mumps->infog[INFOG_NEGATIVE_PIVOTS];
    return KV_OK;
}

const kv_solver mumps_solver = {analyse, factorize, solve, inertia};
