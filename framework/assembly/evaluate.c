#include "assembly/evaluate.h"

#include "assembly/assembly.h"
#include "assembly/contacts.h"
#include "assembly/partition.h"
#include "assembly/sparsity.h"
#include "assembly/threads.h"
#include "core/monitor.h"
#include "core/team.h"
#include "structure/dofs.h"
#include "structure/restraint_map.h"
#include "structure/stencils.h"

#include <kevalas/numeric.h>

#include <float.h>
#include <math.h>
#include <string.h>

/* A prescribed displacement that only moves the structure rigidly leaves no force to measure the
 * residual against. This share of the forces that would hold the structure back stands in. */
static const double rigid_motion_share = 1e-6;

static const double usual_expansion = 1e-5;

static void clear(double *vector, size_t count) {
    memset(vector, 0, count * sizeof *vector);
}

static void add_springs(const assembly *assembly, const element *element, bool with_tangent) {
    const workspace *work = &assembly->work;
    const size_t count = element->layout.unknown_count;
    for (size_t i = 0; i < count; i++) {
        work->force[i] += kv_dot(count, &element->springs[i * count], work->unknowns);
    }
    if (with_tangent) {
        kv_add_scaled(count * count, work->tangent, 1, element->springs);
    }
}

static void add_follower(assembly *assembly, const element *element, const element_load *pressure,
                         bool with_tangent) {
    const workspace *work = &assembly->work;
    const size_t count = element->layout.unknown_count;
    const double rate = assembly->scaled_factors[pressure->load_number];
    const double factor = assembly_load_factor(assembly, pressure->load_number);
    clear(work->load, count);
    if (with_tangent) {
        clear(work->derivative, count * count);
    }
    element->type->load->apply(element->layout.element, pressure->load, work->unknowns, work->load,
                               with_tangent ? work->derivative : NULL);
    kv_add_scaled(count, work->applied, factor, work->load);
    if (with_tangent) {
        kv_add_scaled(count * count, work->tangent, -factor, work->derivative);
        for (size_t i = 0; i < count; i++) {
            assembly->trial.load_rate[element->dofs[i]] += rate * work->load[i];
        }
    }
}

/* What the thrust gains as the opening grows. It acts on the node, so it is no load of the element.
 */
static void add_closure(assembly *assembly, const element *element, const closure *closure,
                        bool with_tangent) {
    const double factor = assembly_load_factor(assembly, closure->load_number);
    const double ur = assembly->work.unknowns[closure->ur];
    const double gain = closure->thrust * ur * (2 * closure->radius + ur);
    const size_t number = element->dofs[closure->uz];
    assembly->trial.residual[number] += factor * gain;
    assembly->applied[number] += factor * gain;
    /* Its moment is left out of the tangent, which it would make unsymmetric for little gain. */
    assembly->trial.residual[element->dofs[closure->rot]] += closure->arm * factor * gain;
    if (with_tangent) {
        assembly->work.tangent[closure->uz * element->layout.unknown_count + closure->ur] -=
            factor * closure->thrust * 2 * (closure->radius + ur);
        assembly->trial.load_rate[number] += assembly->scaled_factors[closure->load_number] * gain;
    }
}

/* Adds T'KT to the tangent. */
static void scatter_matrix(assembly *assembly, size_t stencil_number, const double *own) {
    const stencil *stencil = &assembly->structure->stencils[stencil_number];
    const double *matrix = stencil_reduce(stencil, own, assembly->work.reduced);
    const int32_t *slots = sparsity_slots(assembly->sparsity, stencil_number);
    double *tangent = assembly->matrix.tangent;
    for (size_t entry = 0; entry < stencil->count * stencil->count; entry++) {
        if (slots[entry] >= 0) {
            tangent[slots[entry]] += matrix[entry];
        }
    }
}

/* The load rate is dr/dlambda = f - dF/dlambda - K g, where F are the internal forces and g the
 * scaled prescribed displacements. */
static void add_load_rate(assembly *assembly, const element *element) {
    const structure *structure = assembly->structure;
    const workspace *work = &assembly->work;
    const size_t count = element->layout.unknown_count;
    double *load_rate = assembly->trial.load_rate;
    for (size_t j = 0; j < count; j++) {
        load_rate[element->dofs[j]] +=
            assembly->scaled.local[element->first_local + j] - work->rate[j];
        assembly->imposed_forces[element->dofs[j]] += work->rate[j];
        const double motion = assembly->scaled.prescribed[element->dofs[j]];
        for (size_t i = 0; motion != 0 && i < count; i++) {
            const double force = work->tangent[i * count + j] * motion;
            load_rate[element->dofs[i]] -= force;
            assembly->imposed_forces[element->dofs[i]] += rigid_motion_share * force;
            assembly->trial.view.imposed_stiffness +=
                assembly->scaled.prescribed[element->dofs[i]] * force;
        }
        if (motion != 0 || work->rate[j] != 0) {
            /* By the first tangent's scale, which yielding leaves alone. */
            const double scale = element->dofs[j] < structure->equation_count
                                     ? assembly->matrix.scale[element->dofs[j]]
                                     : 0;
            const double own = (fabs(motion) + fabs(work->rate[j]) * scale * scale) *
                               dof_length(structure, element->dofs[j]);
            assembly->trial.view.imposed_motion = hypot(assembly->trial.view.imposed_motion, own);
        }
    }
}

static kv_status add_element(assembly *assembly, const element *element, bool with_tangent,
                             kv_context *context) {
    const structure *structure = assembly->structure;
    const workspace *work = &assembly->work;
    const size_t count = element->layout.unknown_count;
    KV_TRY(
        element_respond(assembly, (size_t)(element - structure->elements), with_tangent, context));
    if (element->springs) {
        add_springs(assembly, element, with_tangent);
    }
    contacts_add(assembly, element, with_tangent);
    memcpy(work->applied, &assembly->fixed.local[element->first_local], count * sizeof(double));
    kv_add_scaled(count, work->applied, assembly->trial.view.load_factor,
                  &assembly->scaled.local[element->first_local]);
    for (size_t i = 0; i < element->load_count; i++) {
        if (element->loads[i].load->follower) {
            add_follower(assembly, element, &element->loads[i], with_tangent);
        }
    }
    for (size_t i = 0; i < element->closure_count; i++) {
        add_closure(assembly, element, &element->closures[i], with_tangent);
    }
    for (size_t i = 0; i < count; i++) {
        const double end_force = work->force[i] - work->applied[i];
        assembly->end_forces[element->first_local + i] = end_force;
        assembly->trial.residual[element->dofs[i]] -= end_force;
        assembly->applied[element->dofs[i]] += work->applied[i];
    }
    if (with_tangent) {
        scatter_matrix(assembly, (size_t)(element - structure->elements), work->tangent);
        add_load_rate(assembly, element);
    }
    return KV_OK;
}

static void place_unknowns(assembly *assembly, const double *increment, double load_factor) {
    const structure *structure = assembly->structure;
    double *unknowns = assembly->trial.unknowns;
    assembly->trial.view.load_factor = load_factor;
    assembly->trial.view.time = assembly->next_time;
    for (size_t i = 0; i < structure->equation_count; i++) {
        unknowns[i] = assembly->committed.unknowns[i] + (increment ? increment[i] : 0);
    }
    for (size_t i = structure->equation_count; i < structure->dof_count; i++) {
        unknowns[i] = assembly->fixed.prescribed[i] + load_factor * assembly->scaled.prescribed[i];
    }
    restraint_map_expand(structure, unknowns);
    double largest = 0;
    for (size_t i = 0; i < structure->dof_count; i++) {
        const dof *unknown = &structure->dofs[i];
        if (fabs(unknowns[i]) > largest && unknown->kind == KV_TRANSLATION &&
            unknown->node != KV_INTERIOR) {
            largest = fabs(unknowns[i]);
        }
    }
    assembly->trial.view.largest_translation = largest;
}

/* Starts the sums with the loads and springs at the nodes. */
static void add_nodes(assembly *assembly, bool with_tangent) {
    const structure *structure = assembly->structure;
    const state *trial = &assembly->trial;
    tangent_matrix *stiffness = &assembly->matrix;
    const double own = partition_has_nodes(&assembly->sparsity->partition);
    for (size_t i = 0; i < structure->dof_count; i++) {
        assembly->applied[i] =
            own * (assembly->fixed.nodal[i] + trial->view.load_factor * assembly->scaled.nodal[i]);
        trial->residual[i] = assembly->applied[i] - own * assembly->springs[i] * trial->unknowns[i];
    }
    if (!with_tangent) {
        return;
    }
    clear(trial->load_rate, structure->dof_count);
    kv_add_scaled(structure->dof_count, trial->load_rate, own, assembly->scaled.nodal);
    clear(assembly->imposed_forces, structure->dof_count);
    assembly->trial.view.imposed_motion = 0;
    assembly->trial.view.imposed_stiffness = 0;
    clear(stiffness->tangent,
          assembly->sparsity->pattern.row_start[assembly->sparsity->pattern.order]);
    stiffness->factorized = false;
    stiffness->stage = TANGENT_FRESH;
    for (size_t i = 0; i < structure->equation_count; i++) {
        stiffness->tangent[assembly->sparsity->diagonal[i]] = own * assembly->springs[i];
    }
    for (size_t i = 0; own > 0 && i < structure->spring_stencil_count; i++) {
        const size_t number = structure->stencils[structure->element_count + i].own[0];
        const double motion = assembly->scaled.prescribed[number];
        scatter_matrix(assembly, structure->element_count + i, &assembly->springs[number]);
        trial->load_rate[number] -= assembly->springs[number] * motion;
        assembly->trial.view.imposed_stiffness += assembly->springs[number] * motion * motion;
    }
}

/* Heat that only weakens a material moves nothing at first. Steps still need a scale, so it counts
 * as if the material expanded as metals do. */
static void count_softening_as_motion(assembly *assembly) {
    const structure *structure = assembly->structure;
    double *motion = &assembly->trial.view.imposed_motion;
    for (size_t e = 0; assembly->info.softens_with_heat && e < structure->element_count; e++) {
        const kv_temperature rate = assembly->scaled.heating[e];
        *motion = fmax(*motion, usual_expansion * structure->mesh->extent *
                                    (fabs(rate.middle) + fabs(rate.difference)));
    }
}

static double square(double x) {
    return x * x;
}

/* error = |r| / max over the path of |f|, with moments divided by a length. Rounding alone leaves a
 * residual of about epsilon K_ii u_i in each equation. */
static void measure_error(assembly *assembly) {
    const structure *structure = assembly->structure;
    state *trial = &assembly->trial;
    double residual = 0;
    double loads = 0;
    double noise = 0;
    for (size_t i = 0; i < structure->dof_count; i++) {
        const double weight = 1 / square(dof_length(structure, i));
        loads += weight * square(trial->view.load_factor * assembly->imposed_forces[i]);
        if (i < structure->equation_count) {
            residual += weight * square(trial->residual[i]);
            loads += weight * square(assembly->applied[i]);
            noise += weight * square(trial->unknowns[i] / square(assembly->matrix.scale[i]));
        } else if (assembly->fixed.prescribed[i] != 0 || assembly->scaled.prescribed[i] != 0) {
            loads += weight * square(trial->residual[i]);
        }
    }
    trial->load_norm = fmax(sqrt(loads), assembly->committed.load_norm);
    const double reference = fmax(trial->load_norm, DBL_MIN);
    trial->view.error = sqrt(residual) / reference;
    trial->view.rounding = 4 * DBL_EPSILON * sqrt(noise) / reference;
}

/* Each process has written the history and end forces of its own elements; summing gathers them. */
static void clear_others_parts(assembly *assembly) {
    const structure *structure = assembly->structure;
    if (assembly->sparsity->partition.team) {
        memset(assembly->end_forces, 0, structure->local_count * sizeof(double));
        memset(assembly->trial.history, 0, structure->history_size * sizeof(double));
    }
}

static void sum_over_processes(assembly *assembly, bool with_tangent) {
    const structure *structure = assembly->structure;
    state *trial = &assembly->trial;
    if (!assembly->sparsity->partition.team) {
        return;
    }
    partition_sum(&assembly->sparsity->partition, structure->dof_count, trial->residual);
    partition_sum(&assembly->sparsity->partition, structure->dof_count, assembly->applied);
    partition_sum(&assembly->sparsity->partition, structure->local_count, assembly->end_forces);
    partition_sum(&assembly->sparsity->partition, structure->history_size, trial->history);
    if (!with_tangent) {
        return;
    }
    double imposed[2] = {trial->view.imposed_stiffness, pow(trial->view.imposed_motion, 2)};
    partition_sum(&assembly->sparsity->partition, 2, imposed);
    trial->view.imposed_stiffness = imposed[0];
    trial->view.imposed_motion = sqrt(imposed[1]);
    partition_sum(&assembly->sparsity->partition, structure->dof_count, trial->load_rate);
    partition_sum(&assembly->sparsity->partition, structure->dof_count, assembly->imposed_forces);
    sparsity_level_diagonal(assembly->sparsity, assembly->matrix.tangent);
}

kv_status assembly_move(assembly *assembly, const double *increment, double load_factor,
                        bool with_tangent, kv_context *context) {
    const structure *structure = assembly->structure;
    assembly->trial_count++;
    assembly->trial.view.error = INFINITY;
    assembly->trial.view.has_tangent = with_tangent;
    place_unknowns(assembly, increment, load_factor);
    add_nodes(assembly, with_tangent);
    clear_others_parts(assembly);
    const double start = monitor_clock();
    kv_status status = KV_OK;
    for (size_t e = assembly->sparsity->partition.first;
         status == KV_OK && e < assembly->sparsity->partition.end; e++) {
        status = add_element(assembly, &structure->elements[e], with_tangent, context);
    }
    KV_TRY(team_agree(assembly->sparsity->partition.team,
                      monitor_count(context, IN_ELEMENTS, start, status), context));
    sum_over_processes(assembly, with_tangent);
    restraint_map_condense(structure, assembly->trial.residual);
    restraint_map_condense(structure, assembly->trial.load_rate);
    restraint_map_condense(structure, assembly->applied);
    count_softening_as_motion(assembly);
    measure_error(assembly);
    if (monitor_wants_details(context)) {
        kv_progress(context, true, "  trial at the load factor %.6g, equilibrium error %.1e",
                    load_factor, assembly->trial.view.error);
    }
    return KV_OK;
}
