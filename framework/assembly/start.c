#include "assembly/start.h"

#include "assembly/contacts.h"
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

static kv_status start_as_it_is(assembly *assembly, kv_context *context) {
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

/* A structure that stands once its gaps have closed is no mechanism, so it is checked closed. */
kv_status assembly_start(assembly *assembly, kv_context *context) {
    if (!assembly->structure->one_way || structure_is_form(assembly->structure)) {
        return start_as_it_is(assembly, context);
    }
    contacts_close(assembly);
    KV_TRY(start_as_it_is(assembly, context));
    assembly->engagements = NULL;
    assembly->committed.load_norm = 0;
    return assembly_move(assembly, NULL, 0, true, context);
}

kv_status assembly_hold_contacts(assembly *assembly, kv_context *context) {
    const double rounding_share = assembly->rounding_share;
    contacts_hold(assembly);
    KV_TRY(assembly_move(assembly, NULL, 0, true, context));
    if (assembly->structure->equation_count > 0 &&
        mechanism_check(assembly, true, context) != KV_OK) {
        assembly->rounding_share = rounding_share;
        return kv_fail(context, "with what is slack or lifts off under these loads, %s",
                       kv_last_failure(context));
    }
    return KV_OK;
}
