#include "recovery/warnings.h"

#include "recovery/pressure_warnings.h"
#include "recovery/probes.h"
#include "recovery/reactions.h"
#include "recovery/recovery.h"
#include "structure/dofs.h"
#include "structure/drilling.h"
#include "structure/material_checks.h"

#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>

/* Radians. Here the terms that small displacements leave out are half a percent of a length. */
static const double largest_small_rotation = 0.1;

static const double negligible_reaction = 1e-5; /* of the loads */
static const double noticeable_reaction = 1e-2;
static const double free_expansion = 1e-3; /* of the forces that would hold it back */
static const double rough_share = 0.75;    /* of the peak */

/* Of its nodes, or for an element without rotations of the line between the first two. */
static double rotation_of(const recovery *recovery, const element *element) {
    const structure *structure = recovery->structure;
    const kv_geometry_names *names = structure->mesh->names;
    const double *unknowns = recovery->assembly->trial.unknowns;
    double largest = NAN;
    if (element->layout.is_connector) {
        return 0;
    }
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        const dof *own = &structure->dofs[element->dofs[i]];
        if (own->kind == KV_ROTATION && own->node != KV_INTERIOR &&
            !(fabs(unknowns[element->dofs[i]]) <= largest) &&
            is_among(names->rotations, own->name)) {
            largest = fmax(largest, fabs(dof_value(structure, unknowns, element->dofs[i])));
        }
    }
    if (!isnan(largest) || element->cell->node_count < 2) {
        return largest;
    }
    for (const char *const *name = names->translations; *name; name++) {
        const size_t ends[2] = {dofs_find(structure, element->cell->nodes[0], *name),
                                dofs_find(structure, element->cell->nodes[1], *name)};
        if (ends[0] != KV_NONE && ends[1] != KV_NONE) {
            largest =
                fmax(largest, fabs(unknowns[ends[1]] - unknowns[ends[0]]) / element->cell->length);
        }
    }
    return largest;
}

void warn_of_large_rotations(const recovery *recovery, kv_context *context) {
    const structure *structure = recovery->structure;
    const element *worst = NULL;
    double largest = largest_small_rotation;
    for (size_t e = 0; !structure->options.large_displacements && e < structure->element_count;
         e++) {
        const double rotation = rotation_of(recovery, &structure->elements[e]);
        worst = rotation > largest ? &structure->elements[e] : worst;
        largest = fmax(largest, rotation);
    }
    if (worst) {
        kv_warn(context, NULL,
                "'%s' has large rotations, up to %.2g rad, but this analysis takes displacements "
                "as small%s",
                worst->cell->part, largest,
                kv_instance_query(worst->type->instance, KV_ELEMENT_LARGE_FORCE)
                    ? "; use 'large_displacements: true' in a nonlinear analysis"
                    : "");
    }
}

bool has_idle_support(const recovery *recovery) {
    const structure *structure = recovery->structure;
    const assembly *assembly = recovery->assembly;
    const restraint *only = structure->restraints;
    if (structure->restraint_count != 1 || only->stiffness || only->at->node_count != 1 ||
        only->at->dimension == 0) {
        return false;
    }
    const double reaction = assembly->trial.residual[only->list.dofs[0]];
    return fabs(reaction) <= negligible_reaction * assembly->trial.load_norm;
}

void warn_of_idle_ring(const recovery *recovery, kv_context *context) {
    if (has_idle_support(recovery)) {
        kv_warn(context, NULL,
                "the support at '%s' carries nothing, but it holds its whole ring in the mode, "
                "which can raise the load; "
                "if it is only there to stop a rigid motion, add 'mode_supports: {}'",
                recovery->structure->restraints->at->name);
    }
}

static void warn_of_point_supports(const recovery *recovery, kv_context *context) {
    const structure *structure = recovery->structure;
    const assembly *assembly = recovery->assembly;
    for (size_t i = 0; assembly->info.path_dependent && i < structure->restraint_count; i++) {
        const restraint *next = &structure->restraints[i];
        if (next->at->dimension != 0 || next->at->node_count != 1 || next->kind != KV_TRANSLATION ||
            next->list.count == 0) {
            continue;
        }
        const size_t held = next->list.dofs[0];
        const kv_instance *section =
            structure->elements[structure->dofs[held].element].cell->section;
        if (kv_instance_query(section, KV_SECTION_WALL) && !structure->dofs[held].held &&
            !structure->dofs[held].constrained &&
            fabs(assembly->trial.residual[held]) >
                noticeable_reaction * assembly->trial.load_norm) {
            kv_warn(context, NULL,
                    "the support at '%s' bears on a yielding wall at a point, so the result "
                    "depends on the mesh; support a ring or an edge",
                    next->at->name);
        }
    }
}

/* The size of the force or couple that some rows of a coupling pass on. */
static double passed_by(const recovery *recovery, const constraint_row *rows, size_t count) {
    double size = 0;
    for (size_t i = 0; i < count; i++) {
        size = hypot(size, recovery->assembly->trial.residual[rows[i].slack]);
    }
    return size;
}

/* Its rows are those of the point's rotations, and then those of its translations. */
static bool spreads_couple(const recovery *recovery, const coupling *coupling) {
    const constraint_row *rows = &recovery->structure->rows[coupling->first_row];
    const size_t rotations = count_names(recovery->structure->mesh->names->rotations);
    if (coupling->constraint->kind != CONSTRAINT_DISTRIBUTING) {
        return false;
    }
    const double force = passed_by(recovery, &rows[rotations], coupling->row_count - rotations);
    return passed_by(recovery, rows, rotations) / rows->length >
           noticeable_reaction * fmax(force, recovery->assembly->trial.load_norm);
}

static const element *find_yielded_wall(const structure *structure, const combination *terms,
                                        const double *yield_ratios) {
    for (size_t i = 0; i < terms->count; i++) {
        const mesh_node *node = &structure->mesh->nodes[structure->dofs[terms->dofs[i]].node];
        for (size_t c = 0; c < node->cell_count; c++) {
            const element *next = &structure->elements[node->cells[c]];
            for (size_t s = 0; next->cell->node_count > 2 && s < next->layout.station_count; s++) {
                if (yield_ratios[next->first_station + s] > 1) {
                    return next;
                }
            }
        }
    }
    return NULL;
}

/* A yielding section evens its stresses out, but a distributing coupling keeps them linear. */
static kv_status warn_of_linear_couples(recovery *recovery, kv_context *context) {
    const structure *structure = recovery->structure;
    for (size_t i = 0; recovery->assembly->info.path_dependent && i < structure->coupling_count;
         i++) {
        const coupling *next = &structure->couplings[i];
        if (!spreads_couple(recovery, next)) {
            continue;
        }
        double *ratios = KV_ARRAY(context, double, structure->station_count);
        KV_TRY(stations_read(recovery, KV_YIELD_RATIO, ratios, context));
        const constraint_row *last = &structure->rows[next->first_row + next->row_count - 1];
        const element *yielded = find_yielded_wall(structure, &last->terms, ratios);
        if (yielded) {
            kv_warn(context, next->constraint->where,
                    "'%s' yields where this spreads a moment as linear stresses, so it may fail "
                    "there well below its plastic moment; use 'rigid'",
                    yielded->cell->part);
        }
    }
    return KV_OK;
}

static double mean_stress_at(const recovery *recovery, const double *stresses, size_t node,
                             const char *part) {
    const structure *structure = recovery->structure;
    const mesh_node *at = &structure->mesh->nodes[node];
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < at->cell_count; i++) {
        const element *element = &structure->elements[at->cells[i]];
        for (size_t s = 0;
             same_text(element->cell->part, part) && s < element->layout.station_count; s++) {
            const size_t own = element->layout.stations[s].node;
            if (own != KV_INTERIOR && element->cell->nodes[own] == node) {
                sum += fmax(stresses[element->first_station + s], 0);
                count++;
            }
        }
    }
    return sum / count;
}

/* Of a largest stress that its neighbours on a mesh do not bear out. */
static kv_status warn_of_rough_peak(recovery *recovery, kv_context *context) {
    const structure *structure = recovery->structure;
    double *stresses = KV_ARRAY(context, double, structure->station_count);
    KV_TRY(stations_read(recovery, "mises_stress", stresses, context));
    const element *worst = NULL;
    size_t node = KV_INTERIOR;
    double peak = 0;
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        for (size_t s = 0; element->cell->node_count > 2 && s < element->layout.station_count;
             s++) {
            const double stress = stresses[element->first_station + s];
            if (stress > peak) {
                peak = stress;
                worst = element;
                node = element->layout.stations[s].node;
            }
        }
    }
    /* Heat that nothing resists leaves only the stresses of rounding and of the mesh. */
    const assembly *assembly = recovery->assembly;
    const double forces =
        sqrt(kv_dot(structure->local_count, assembly->end_forces, assembly->end_forces));
    if (node == KV_INTERIOR ||
        (!assembly->info.has_forces && forces < free_expansion * assembly->trial.load_norm)) {
        return KV_OK;
    }
    const double mean =
        mean_stress_at(recovery, stresses, worst->cell->nodes[node], worst->cell->part);
    if (mean < rough_share * peak) {
        kv_warn(context, NULL,
                "the largest stress, %.4g in '%s', is uncertain: the elements at that node give "
                "%.4g on average, so the mesh is coarse or distorted there",
                peak, worst->cell->part, mean);
    }
    return KV_OK;
}

static kv_status warn_of_element_range(recovery *recovery, kv_context *context) {
    double ratio = 0;
    const element *worst = NULL;
    KV_TRY(stations_find_peak(recovery, KV_THEORY_RATIO, &ratio, &worst, context));
    if (ratio > 1) {
        kv_warn(context, NULL, "'%s' turns %.2g times as far as the element '%s' holds for",
                worst->cell->part, ratio, kv_instance_type(worst->type->instance));
    }
    return KV_OK;
}

kv_status warn_of_state(recovery *recovery, kv_context *context) {
    KV_TRY(stations_recover(recovery, context));
    probes_warn_of_jumps(recovery, context);
    const assembly *assembly = recovery->assembly;
    materials_check_heat(recovery->structure, assembly->fixed.heating, assembly->scaled.heating,
                         assembly->trial.view.load_factor, context);
    KV_TRY(warn_of_rough_peak(recovery, context));
    KV_TRY(warn_of_thick_walls(recovery, context));
    KV_TRY(warn_of_changed_depths(recovery, context));
    warn_of_pulling_beds(recovery, context);
    warn_of_point_supports(recovery, context);
    KV_TRY(warn_of_linear_couples(recovery, context));
    return warn_of_element_range(recovery, context);
}
