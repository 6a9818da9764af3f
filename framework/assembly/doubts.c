/* Warnings that a state is beyond the theory that gave it. */
#include "assembly/system.h"

#include <math.h>

/* Radians. Here the terms that small displacements leave out are half a percent of a length. */
static const double largest_small_rotation = 0.1;

/* Of its nodes, or for an element without rotations of the line between the first two. */
static double rotation_of(const kv_system *system, const element *item) {
    const kv_geometry_names *names = system->geometry->names;
    const double *unknowns = system->trial.unknowns;
    double largest = NAN;
    for (size_t i = 0; i < item->layout.unknown_count; i++) {
        const dof *own = &system->dofs[item->dofs[i]];
        if (own->kind == KV_ROTATION && own->node != KV_INTERIOR &&
            !(fabs(unknowns[item->dofs[i]]) <= largest) && is_among(names->rotations, own->name)) {
            largest =
                fmax(largest, fabs(dof_value(system, unknowns, system->dof_count, item->dofs[i])));
        }
    }
    if (!isnan(largest) || item->cell->node_count < 2) {
        return largest;
    }
    for (const char *const *name = names->translations; *name; name++) {
        const size_t ends[2] = {dofs_find(system, item->cell->nodes[0], *name),
                                dofs_find(system, item->cell->nodes[1], *name)};
        if (ends[0] != KV_NONE && ends[1] != KV_NONE) {
            largest =
                fmax(largest, fabs(unknowns[ends[1]] - unknowns[ends[0]]) / item->cell->length);
        }
    }
    return largest;
}

void kv_system_warn_of_turning(const kv_system *system, kv_context *context) {
    const element *worst = NULL;
    double largest = largest_small_rotation;
    for (size_t e = 0; !system->options.large_displacements && e < system->element_count; e++) {
        const double rotation = rotation_of(system, &system->elements[e]);
        worst = rotation > largest ? &system->elements[e] : worst;
        largest = fmax(largest, rotation);
    }
    if (worst) {
        kv_warn(context, NULL,
                "'%s' has large rotations, up to %.2g rad, but this analysis takes displacements "
                "as small; use 'large_displacements: true' in a nonlinear analysis",
                worst->cell->part, largest);
    }
}
