#include "assembly/spins.h"

#include "assembly/tangent.h"
#include "structure/dofs.h"
#include "structure/hoop.h"
#include "structure/loads.h"

#include <math.h>

/* A spin is held for the user unless that takes more than this share of the hoop forces. */
static const double negligible_torque = 1e-4;

/* Without a torque the spring stays slack, so it changes nothing but where the spin is zero. */
bool spins_hold(assembly *assembly, const free_motions *loose) {
    const structure *structure = assembly->structure;
    bool any = false;
    for (size_t i = 0; i < loose->count; i++) {
        const size_t pin = loose->motions[i].pin;
        if (is_hoopwise(structure, structure->dofs[pin].name)) {
            assembly->springs[pin] = assembly->matrix.tangent[assembly->sparsity->diagonal[pin]];
            any = true;
        }
    }
    return any;
}

static kv_status check_torque(assembly *assembly, size_t pin, kv_load_role role,
                              kv_context *context) {
    const structure *structure = assembly->structure;
    const size_t count = structure->equation_count;
    double *forces = KV_ARRAY(context, double, count);
    loads_on_equations(structure, kv_problem_loads_in_role(structure->problem, role, context),
                       forces);
    double hoop_forces = 0;
    for (size_t i = 0; i < count; i++) {
        forces[i] = is_hoopwise(structure, structure->dofs[i].name) ? forces[i] : 0;
        hoop_forces += fabs(forces[i]) / dof_length(structure, i);
    }
    KV_TRY(tangent_solve(assembly, 1, forces, context));
    if (fabs(assembly->springs[pin] * forces[pin]) > negligible_torque * hoop_forces) {
        return kv_fail(context,
                       "the structure is a mechanism: a torque acts, and '%s' is free to move in "
                       "%s; add a support or a spring for that",
                       structure->elements[structure->dofs[pin].element].cell->part,
                       structure->dofs[pin].name);
    }
    return KV_OK;
}

kv_status spins_check(assembly *assembly, const free_motions *loose, kv_context *context) {
    const structure *structure = assembly->structure;
    for (size_t i = 0; i < loose->count; i++) {
        const free_motion *next = &loose->motions[i];
        const dof *pin = &structure->dofs[next->pin];
        if (!is_hoopwise(structure, pin->name)) {
            return kv_fail(context,
                           "the structure is a mechanism: '%s' is free to move in %s, by %s; add "
                           "a support or a spring",
                           structure->elements[pin->element].cell->part, pin->name,
                           structure->mesh->geometry->rigid_motions[next->motion].name);
        }
        KV_TRY(check_torque(assembly, next->pin, KV_LOAD_CONSTANT, context));
        KV_TRY(check_torque(assembly, next->pin, KV_LOAD_SCALED, context));
    }
    return KV_OK;
}
