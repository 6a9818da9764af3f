#include "assembly/start.h"

#include "assembly/evaluate.h"
#include "assembly/mechanism.h"
#include "assembly/sparsity.h"
#include "assembly/spins.h"
#include "assembly/tangent.h"
#include "assembly/threads.h"
#include "structure/rigid_motions.h"
#include "structure/symmetry.h"

#include <kevalas/numeric.h>

static void create_matrix(assembly *assembly) {
    const structure *structure = assembly->structure;
    kv_context *context = structure->context;
    const kv_instance *solver = structure->problem->solver;
    const size_t order = structure->equation_count;
    assembly->sparsity = sparsity_create(structure, solver, structure_is_symmetric(structure));
    const size_t entries = assembly->sparsity->pattern.row_start[order];
    assembly->matrix = (tangent_matrix){.scale = KV_ARRAY(context, double, order),
                                        .tangent = KV_ARRAY(context, double, entries),
                                        .scaled = KV_ARRAY(context, double, entries),
                                        .solver = kv_instance_query(solver, KV_SOLVER)};
    for (size_t i = 0; i < order; i++) {
        assembly->matrix.scale[i] = 1;
    }
}

kv_status assembly_start(assembly *assembly, kv_context *context) {
    const structure *structure = assembly->structure;
    create_matrix(assembly);
    assembly->threads = thread_pool_create(assembly);
    KV_TRY(assembly_move(assembly, NULL, 0, true, context));
    if (structure->equation_count == 0) {
        return KV_OK;
    }
    /* Forces without any load, as of an interference fit, are the measure until there is one. */
    assembly->committed.load_norm = kv_largest(structure->equation_count, assembly->trial.residual);
    const free_motions loose = rigid_motions_find_free(structure, 0, context);
    const bool is_pinned = spins_hold(assembly, &loose);
    KV_TRY(tangent_prepare_solver(assembly));
    /* The second needs the scale that has just been found. */
    if (is_pinned || assembly->trial.view.imposed_motion > 0) {
        KV_TRY(assembly_move(assembly, NULL, 0, true, context));
    }
    KV_TRY(mechanism_check(assembly, loose.count > 0 && !is_pinned, context));
    return spins_check(assembly, &loose, context);
}
