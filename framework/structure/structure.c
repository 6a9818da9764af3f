#include "structure/structure.h"

#include "structure/constraints.h"
#include "structure/couplings.h"
#include "structure/dofs.h"
#include "structure/drilling.h"
#include "structure/elements.h"
#include "structure/loads.h"
#include "structure/material_checks.h"
#include "structure/meshing.h"
#include "structure/open_ends.h"
#include "structure/restraint_map.h"
#include "structure/springs.h"
#include "structure/stencils.h"
#include "structure/supports.h"

/* These steps are independent of each other, so all their faults are reported together. */
static kv_status restrain_and_load(structure *structure, kv_context *context) {
    const bool is_loaded = structure->options.formulation != KV_MODES;
    const kv_status supports = supports_apply(structure, context);
    const kv_status prescribed = loads_prescribe(structure, context);
    const kv_status constraints = constraints_apply(structure, context);
    restraint_map_create(structure);
    restraint_map_renumber(structure, dofs_put_free_first(structure));
    kv_context_close(structure->numbering);
    const kv_status springs = springs_apply(structure, context);
    KV_TRY(is_loaded ? loads_create(structure, context) : KV_OK);
    KV_TRY(springs);
    KV_TRY(supports);
    KV_TRY(prescribed);
    KV_TRY(constraints);
    KV_TRY(stencils_create(structure, context));
    KV_TRY(constraints_check_analysis(structure, context));
    KV_TRY(restraint_map_prescribe(structure, context));
    if (is_loaded) {
        KV_TRY(materials_check(structure, context));
        warn_of_open_ends(structure, context);
        warn_of_prescribed_drilling(structure, context);
    }
    return KV_OK;
}

kv_status structure_create(const structure_request *request, kv_context *context,
                           structure **result) {
    structure *built = KV_NEW(context, structure);
    *built = (structure){.context = context,
                         .problem = request->problem,
                         .model = request->problem->model,
                         .options = request->options,
                         .supports = request->supports,
                         .hoopwise = request->hoopwise};
    if (request->base) {
        built->mesh = request->base->mesh;
        built->chosen = request->base->chosen;
    } else {
        KV_TRY(meshing_run(built, context));
    }
    KV_TRY(elements_create(built, context));
    dofs_create(built);
    couplings_add_dofs(built);
    drilling_hold(built);
    *result = built;
    return restrain_and_load(built, context);
}
