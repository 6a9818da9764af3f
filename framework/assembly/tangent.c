#include "assembly/tangent.h"

#include "assembly/evaluate.h"
#include "assembly/partition.h"
#include "assembly/threads.h"
#include "core/monitor.h"
#include "core/team.h"
#include "structure/nonfinite.h"

#include <kevalas/numeric.h>

#include <math.h>

static const double first_shift = 1e-12;
static const double shift_growth = 100;
enum { MOST_SHIFTS = 4 };

kv_status tangent_prepare_solver(assembly *assembly) {
    const structure *structure = assembly->structure;
    tangent_matrix *stiffness = &assembly->matrix;
    for (size_t i = 0; i < assembly->sparsity->pattern.order; i++) {
        const double diagonal = fabs(stiffness->tangent[assembly->sparsity->diagonal[i]]);
        stiffness->scale[i] = isnormal(diagonal) ? 1 / sqrt(diagonal) : 1;
    }
    const double start = monitor_clock();
    const kv_status status = stiffness->solver->analyse(
        kv_instance_self(structure->problem->solver), &assembly->sparsity->pattern,
        structure->context, &stiffness->factorization);
    return monitor_count(structure->context, IN_SOLVER, start, status);
}

static kv_status find_nonfinite_stiffness(assembly *assembly, kv_context *context) {
    const structure *structure = assembly->structure;
    for (size_t e = assembly->sparsity->partition.first; e < assembly->sparsity->partition.end;
         e++) {
        const element *element = &structure->elements[e];
        const size_t count = element->layout.unknown_count;
        KV_TRY(element_respond(assembly, e, true, context));
        if (!isfinite(kv_largest(count * count, assembly->work.tangent))) {
            return element_report_nonfinite(structure, element, "stiffnesses", context);
        }
    }
    return kv_retry(context, "the stiffness matrix holds entries that are not numbers");
}

static kv_status scale_tangent(assembly *assembly, kv_context *context) {
    tangent_matrix *stiffness = &assembly->matrix;
    const kv_pattern *pattern = &assembly->sparsity->pattern;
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
    partition_sum(&assembly->sparsity->partition, 1, &checksum);
    stiffness->stage = isfinite(checksum) ? TANGENT_SCALED : TANGENT_GONE;
    return isfinite(checksum) ? KV_OK
                              : team_agree(assembly->sparsity->partition.team,
                                           find_nonfinite_stiffness(assembly, context), context);
}

static kv_status form_tangent_again(assembly *assembly, kv_context *context) {
    const size_t count = assembly->structure->equation_count;
    kv_context *scratch = kv_context_open(context);
    double *increment = KV_ARRAY(scratch, double, count);
    kv_add_scaled(count, increment, 1, assembly->trial.unknowns);
    kv_add_scaled(count, increment, -1, assembly->committed.unknowns);
    const kv_status status =
        assembly_move(assembly, increment, assembly->trial.view.load_factor, true, context);
    kv_context_close(scratch);
    return status;
}

kv_status tangent_factorize_shifted(assembly *assembly, double shift, size_t *null_pivots,
                                    kv_context *context) {
    tangent_matrix *stiffness = &assembly->matrix;
    KV_TRY(kv_check_interrupt(context));
    if (assembly->info.factorizations == 0) {
        kv_progress(context, false, "factorizing %zu equations", assembly->sparsity->pattern.order);
    }
    if (stiffness->stage == TANGENT_GONE) {
        KV_TRY(form_tangent_again(assembly, context));
    }
    if (stiffness->stage == TANGENT_FRESH) {
        KV_TRY(scale_tangent(assembly, context));
    }
    for (size_t row = 0; shift != stiffness->shift && row < assembly->sparsity->pattern.order;
         row++) {
        stiffness->scaled[assembly->sparsity->diagonal[row]] += shift - stiffness->shift;
    }
    stiffness->shift = shift;
    assembly->info.factorizations++;
    *null_pivots = 0;
    const double start = monitor_clock();
    const kv_status status = stiffness->solver->factorize(stiffness->factorization,
                                                          stiffness->scaled, null_pivots, context);
    KV_TRY(monitor_count(context, IN_SOLVER, start, status));
    stiffness->factorized = *null_pivots == 0;
    return KV_OK;
}

kv_status tangent_factorize(assembly *assembly, kv_context *context) {
    double shift = 0;
    for (int attempt = 0; attempt <= MOST_SHIFTS; attempt++) {
        if (assembly->matrix.factorized || assembly->structure->equation_count == 0) {
            return KV_OK;
        }
        size_t null_pivots = 0;
        KV_TRY(tangent_factorize_shifted(assembly, shift, &null_pivots, context));
        shift = attempt == 0 ? first_shift : shift * shift_growth;
    }
    return assembly->matrix.factorized ? KV_OK
                                       : kv_retry(context, "the stiffness matrix is singular");
}

static void scale_vectors(const assembly *assembly, size_t count, double *vectors) {
    const tangent_matrix *stiffness = &assembly->matrix;
    for (size_t k = 0; k < count; k++) {
        for (size_t i = 0; i < assembly->sparsity->pattern.order; i++) {
            vectors[k * assembly->sparsity->pattern.order + i] *= stiffness->scale[i];
        }
    }
}

kv_status tangent_solve_scaled(const assembly *assembly, size_t count, double *vectors,
                               kv_context *context) {
    const size_t size = count * assembly->sparsity->pattern.order;
    const bool was_moderate = kv_largest(size, vectors) < 1e100;
    const double start = monitor_clock();
    const kv_status status =
        assembly->matrix.solver->solve(assembly->matrix.factorization, count, vectors, context);
    KV_TRY(monitor_count(context, IN_SOLVER, start, status));
    if (was_moderate && !isfinite(kv_largest(size, vectors))) {
        return kv_retry(context, "the solver '%s' gave a solution that is not a number",
                        kv_instance_type(assembly->structure->problem->solver));
    }
    return KV_OK;
}

kv_status tangent_solve(assembly *assembly, size_t count, double *vectors, kv_context *context) {
    if (assembly->structure->equation_count == 0) {
        return KV_OK;
    }
    scale_vectors(assembly, count, vectors);
    KV_TRY(tangent_solve_scaled(assembly, count, vectors, context));
    scale_vectors(assembly, count, vectors);
    return KV_OK;
}

kv_status tangent_inertia(assembly *assembly, size_t *negative, kv_context *context) {
    const tangent_matrix *stiffness = &assembly->matrix;
    *negative = assembly->sparsity->pattern.symmetric ? 0 : KV_NONE;
    if (!assembly->sparsity->pattern.symmetric || assembly->structure->equation_count == 0) {
        return KV_OK;
    }
    return stiffness->solver->inertia(stiffness->factorization, negative, context);
}
