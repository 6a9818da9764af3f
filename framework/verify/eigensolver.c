/* Checks of eigen solvers, on a chain of springs whose factors are known. */
#include "verify/checks.h"

#include <kevalas/eigen.h>
#include <kevalas/numeric.h>

#include <math.h>

enum { LINKS = 30, CHAINS = 3, ORDER = LINKS * CHAINS, WANTED = 6 };

/* Two like chains have every factor twice. The third has factors that are negative, and nearer to
 * zero than any of the others. */
static const double softenings[CHAINS] = {1, -50, 1};

static double chain_factor(size_t mode) {
    return 1 - cos(KV_PI * (double)mode / (LINKS + 1));
}

static kv_pencil chains_create(kv_context *context) {
    size_t *row_start = KV_ARRAY(context, size_t, ORDER + 1);
    int32_t *columns = KV_ARRAY(context, int32_t, 2 * ORDER);
    kv_pencil pencil = {.pattern = {ORDER, true, row_start, columns, NULL},
                        .stiffness = KV_ARRAY(context, double, 2 * ORDER),
                        .softening = KV_ARRAY(context, double, 2 * ORDER),
                        .shifted = KV_ARRAY(context, double, 2 * ORDER),
                        .copies = 1};
    size_t slot = 0;
    for (int32_t row = 0; row < ORDER; row++) {
        columns[slot] = row;
        pencil.stiffness[slot] = 1;
        pencil.softening[slot++] = softenings[row / LINKS];
        if ((row + 1) % LINKS > 0) {
            columns[slot] = row + 1;
            pencil.stiffness[slot++] = -0.5;
        }
        row_start[row + 1] = slot;
    }
    return pencil;
}

kv_status check_eigensolver(inspection *inspection) {
    kv_context *context = inspection->context;
    kv_problem *problem = NULL;
    KV_TRY(specimen_problem(inspection, &problem));
    kv_pencil pencil = chains_create(context);
    pencil.solver = kv_instance_query(problem->solver, KV_SOLVER);
    KV_TRY(pencil.solver->analyse(kv_instance_self(problem->solver), &pencil.pattern, context,
                                  &pencil.factorization));
    kv_eigenpair *modes = NULL;
    size_t count = 0;
    KV_TRY(kv_pencil_solve(&pencil, inspection->subject, 1e3, WANTED, context, &modes, &count));
    confirm(inspection, "all the modes wanted are found", count == WANTED);
    for (size_t i = 0; i < count; i++) {
        measure(inspection, "repeated factors are found, and negative ones passed over",
                fabs(modes[i].factor / chain_factor(1 + i / 2) - 1), 1e-8);
    }
    return KV_OK;
}
