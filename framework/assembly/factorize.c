/* Factorizing and solving through the solver plugin.
 *
 * The solver sees the matrix scaled so that the first tangent has a unit diagonal. That makes the
 * pivots independent of the units, and lets one threshold tell a null pivot. */
#include "assembly/system.h"
#include "core/monitor.h"
#include "core/team.h"

#include <kevalas/numeric.h>

#include <math.h>

static const double first_shift = 1e-12;
static const double shift_growth = 100;
enum { MOST_SHIFTS = 4 };

kv_status matrix_prepare_solver(kv_system *system) {
    matrix *stiffness = &system->matrix;
    for (size_t i = 0; i < stiffness->pattern.order; i++) {
        const double diagonal = fabs(stiffness->tangent[stiffness->diagonal[i]]);
        stiffness->scale[i] = isnormal(diagonal) ? 1 / sqrt(diagonal) : 1;
    }
    const double start = monitor_clock();
    const kv_status status =
        stiffness->solver->analyse(kv_instance_self(system->problem->solver), &stiffness->pattern,
                                   system->context, &stiffness->factorization);
    return monitor_count(system->context, IN_SOLVER, start, status);
}

static kv_status scale_tangent(kv_system *system, kv_context *context) {
    matrix *stiffness = &system->matrix;
    const kv_pattern *pattern = &stiffness->pattern;
    double *values = stiffness->tangent;
    double checksum = 0;
    for (size_t row = 0; row < pattern->order; row++) {
        double sum = 0;
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            values[slot] *= stiffness->scale[row] * stiffness->scale[pattern->columns[slot]];
            sum += values[slot];
        }
        checksum += sum;
    }
    stiffness->tangent = stiffness->scaled;
    stiffness->scaled = values;
    stiffness->shift = 0;
    shares_sum(system, 1, &checksum);
    stiffness->stage = isfinite(checksum) ? TANGENT_SCALED : TANGENT_GONE;
    return isfinite(checksum)
               ? KV_OK
               : team_agree(system->share.team, elements_blame_tangent(system, context), context);
}

static kv_status form_tangent_again(kv_system *system, kv_context *context) {
    const size_t count = system->info.equation_count;
    kv_context *scratch = kv_context_open(context);
    double *increment = KV_ARRAY(scratch, double, count);
    kv_add_scaled(count, increment, 1, system->trial.unknowns);
    kv_add_scaled(count, increment, -1, system->committed.unknowns);
    const kv_status status =
        kv_system_move(system, increment, system->trial.view.load_factor, true, context);
    kv_context_close(scratch);
    return status;
}

kv_status matrix_factorize(kv_system *system, double shift, size_t *null_pivots,
                           kv_context *context) {
    matrix *stiffness = &system->matrix;
    KV_TRY(kv_check_interrupt(context));
    if (system->info.factorizations == 0) {
        kv_progress(context, false, "factorizing %zu equations", stiffness->pattern.order);
    }
    if (stiffness->stage == TANGENT_GONE) {
        KV_TRY(form_tangent_again(system, context));
    }
    if (stiffness->stage == TANGENT_FRESH) {
        KV_TRY(scale_tangent(system, context));
    }
    for (size_t row = 0; shift != stiffness->shift && row < stiffness->pattern.order; row++) {
        stiffness->scaled[stiffness->diagonal[row]] += shift - stiffness->shift;
    }
    stiffness->shift = shift;
    system->info.factorizations++;
    *null_pivots = 0;
    const double start = monitor_clock();
    const kv_status status = stiffness->solver->factorize(stiffness->factorization,
                                                          stiffness->scaled, null_pivots, context);
    KV_TRY(monitor_count(context, IN_SOLVER, start, status));
    stiffness->factorized = *null_pivots == 0;
    return KV_OK;
}

kv_status kv_system_factorize(kv_system *system, kv_context *context) {
    double shift = 0;
    for (int attempt = 0; attempt <= MOST_SHIFTS; attempt++) {
        if (system->matrix.factorized || system->info.equation_count == 0) {
            return KV_OK;
        }
        size_t null_pivots = 0;
        KV_TRY(matrix_factorize(system, shift, &null_pivots, context));
        shift = attempt == 0 ? first_shift : shift * shift_growth;
    }
    return system->matrix.factorized ? KV_OK
                                     : kv_retry(context, "the stiffness matrix is singular");
}

static void scale_vectors(const matrix *stiffness, size_t count, double *vectors) {
    for (size_t k = 0; k < count; k++) {
        for (size_t i = 0; i < stiffness->pattern.order; i++) {
            vectors[k * stiffness->pattern.order + i] *= stiffness->scale[i];
        }
    }
}

kv_status matrix_solve(const kv_system *system, size_t count, double *vectors,
                       kv_context *context) {
    const size_t size = count * system->matrix.pattern.order;
    const bool was_moderate = kv_largest(size, vectors) < 1e100;
    const double start = monitor_clock();
    const kv_status status =
        system->matrix.solver->solve(system->matrix.factorization, count, vectors, context);
    KV_TRY(monitor_count(context, IN_SOLVER, start, status));
    if (was_moderate && !isfinite(kv_largest(size, vectors))) {
        return kv_retry(context, "the solver '%s' gave a solution that is not a number",
                        kv_instance_type(system->problem->solver));
    }
    return KV_OK;
}

kv_status kv_system_solve(kv_system *system, size_t count, double *vectors, kv_context *context) {
    const matrix *stiffness = &system->matrix;
    if (system->info.equation_count == 0) {
        return KV_OK;
    }
    scale_vectors(stiffness, count, vectors);
    KV_TRY(matrix_solve(system, count, vectors, context));
    scale_vectors(stiffness, count, vectors);
    return KV_OK;
}

kv_status kv_system_inertia(kv_system *system, size_t *negative, kv_context *context) {
    const matrix *stiffness = &system->matrix;
    *negative = stiffness->pattern.symmetric ? 0 : KV_NONE;
    if (!stiffness->pattern.symmetric || system->info.equation_count == 0) {
        return KV_OK;
    }
    return stiffness->solver->inertia(stiffness->factorization, negative, context);
}
