/* Warnings that a state is beyond the theory or the mesh that gave it, or not what was meant. */
#include "assembly/system.h"

#include <kevalas/section.h>

#include <math.h>

/* Radians. Here the terms that small displacements leave out are half a percent of a length. */
static const double largest_small_rotation = 0.1;

static const double negligible_reaction = 1e-5; /* of the loads */
static const double noticeable_reaction = 1e-2;
static const double rough_share = 0.75; /* of the peak */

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

bool kv_system_has_idle_support(const kv_system *system) {
    const restraint *only = system->restraints;
    if (system->restraint_count != 1 || only->stiffness || only->at->node_count != 1 ||
        only->at->dimension == 0) {
        return false;
    }
    const double reaction = system->trial.residual[only->list.dofs[0]];
    return fabs(reaction) <= negligible_reaction * system->trial.load_norm;
}

void warn_of_idle_ring(const kv_system *system, kv_context *context) {
    if (kv_system_has_idle_support(system)) {
        kv_warn(context, NULL,
                "the support at '%s' carries nothing, but it holds its whole ring in the mode, "
                "which can raise the load; "
                "if it is only there to stop a rigid motion, add 'mode_supports: {}'",
                system->restraints->at->name);
    }
}

void warn_of_point_supports(const kv_system *system, kv_context *context) {
    for (size_t i = 0; system->info.path_dependent && i < system->restraint_count; i++) {
        const restraint *next = &system->restraints[i];
        if (next->at->dimension != 0 || next->at->node_count != 1 || next->kind != KV_TRANSLATION ||
            next->list.count == 0) {
            continue;
        }
        const size_t held = next->list.dofs[0];
        const kv_instance *section = system->elements[system->dofs[held].element].cell->section;
        if (kv_instance_query(section, KV_SECTION_WALL) && !system->dofs[held].held &&
            fabs(system->trial.residual[held]) > noticeable_reaction * system->trial.load_norm) {
            kv_warn(context, NULL,
                    "the support at '%s' bears on a yielding wall at a point, so the result "
                    "depends on the mesh; support a ring or an edge",
                    next->at->name);
        }
    }
}

static double mean_stress_at(const kv_system *system, const double *stresses, size_t node,
                             const char *part) {
    const mesh_node *at = &system->mesh->nodes[node];
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < at->cell_count; i++) {
        const element *item = &system->elements[at->cells[i]];
        for (size_t s = 0; same_text(item->cell->part, part) && s < item->layout.station_count;
             s++) {
            const size_t own = item->layout.stations[s].node;
            if (own != KV_INTERIOR && item->cell->nodes[own] == node) {
                sum += fmax(stresses[item->first_station + s], 0);
                count++;
            }
        }
    }
    return sum / count;
}

kv_status warn_of_rough_peak(kv_system *system, kv_context *context) {
    double *stresses = KV_ARRAY(context, double, system->info.station_count);
    KV_TRY(kv_system_read_stations(system, "mises_stress", stresses, context));
    const element *worst = NULL;
    size_t node = KV_INTERIOR;
    double peak = 0;
    for (size_t e = 0; e < system->element_count; e++) {
        const element *item = &system->elements[e];
        for (size_t s = 0; item->cell->node_count > 2 && s < item->layout.station_count; s++) {
            const double stress = stresses[item->first_station + s];
            if (stress > peak) {
                peak = stress;
                worst = item;
                node = item->layout.stations[s].node;
            }
        }
    }
    if (node == KV_INTERIOR) {
        return KV_OK;
    }
    const double mean =
        mean_stress_at(system, stresses, worst->cell->nodes[node], worst->cell->part);
    if (mean < rough_share * peak) {
        kv_warn(context, NULL,
                "the largest stress, %.4g in '%s', is uncertain: the elements at that node give "
                "%.4g on average, so the mesh is coarse or distorted there",
                peak, worst->cell->part, mean);
    }
    return KV_OK;
}
