/* Parts that a model makes rigid with a huge strength, in the programs of limit and shakedown
 * loads.
 *
 * Stresses are relative to capacities, so beside such a part the real ones drown in an optimiser's
 * tolerance. It is therefore given a strength that is only ample. If it then takes no part in the
 * mechanism, the answer is that of the real structure; if it does, it gets more. */
#ifndef COMMON_RIGID_PARTS_H
#define COMMON_RIGID_PARTS_H

#include <kevalas/plastic.h>

typedef struct rigid_section {
    const kv_instance *section;
    double bending_excess; /* its own strength over the one that it is given */
    double axial_excess;
} rigid_section;

typedef struct rigid_parts {
    size_t count;
    rigid_section *sections;
} rigid_parts;

/* Those above the lowest wide gap between the strengths of the model's sections. Most have none. */
kv_status find_rigid_parts(const kv_plastic_model *model, kv_context *context, rigid_parts *parts);

/* As kv_plastic_open. The stresses at the stations stay relative to the real capacities. */
kv_status open_with_rigid_parts(const rigid_parts *parts, const kv_plastic_method *method,
                                kv_formulation formulation, const kv_value *cuts,
                                kv_context *context, kv_plastic_model **model);

/* Strengthens those that dissipate in a solution, or all in full if its `multipliers` are NULL.
 * Gives whether there were any, so that the analysis must start again. */
bool strengthen_rigid_parts(rigid_parts *parts, const kv_plastic_model *model, size_t corner_count,
                            const double *multipliers);

#endif
