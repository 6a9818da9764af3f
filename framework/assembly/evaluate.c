/* The element loop, and the committed and trial states. */
#include "assembly/system.h"

#include "core/monitor.h"
#include "core/team.h"

#include <kevalas/numeric.h>

#include <float.h>
#include <math.h>
#include <string.h>

/* A prescribed displacement that only moves the structure rigidly leaves no force to measure the
 * residual against. This share of the forces that would hold the structure back stands in. */
static const double rigid_motion_share = 1e-6;

static void clear(double *vector, size_t count) {
    memset(vector, 0, count * sizeof *vector);
}

static void state_create(const kv_system *system, state *created) {
    kv_context *context = system->context;
    created->unknowns = KV_ARRAY(context, double, system->dof_count);
    created->residual = KV_ARRAY(context, double, system->dof_count);
    created->load_rate = KV_ARRAY(context, double, system->dof_count);
    created->history = KV_ARRAY(context, double, system->history_size);
    created->view = (kv_state){.unknowns = created->unknowns,
                               .residual = created->residual,
                               .load_rate = created->load_rate};
}

void states_create(kv_system *system) {
    kv_context *context = system->context;
    const size_t count = system->largest_element;
    state_create(system, &system->committed);
    state_create(system, &system->trial);
    system->applied = KV_ARRAY(context, double, system->dof_count);
    system->stand_in = KV_ARRAY(context, double, system->dof_count);
    system->end_forces = KV_ARRAY(context, double, system->local_count);
    system->values = KV_ARRAY(context, double, system->value_count);
    system->work = (workspace){.unknowns = KV_ARRAY(context, double, count),
                               .force = KV_ARRAY(context, double, count),
                               .tangent = KV_ARRAY(context, double, count *count),
                               .rate = KV_ARRAY(context, double, count),
                               .applied = KV_ARRAY(context, double, count),
                               .load = KV_ARRAY(context, double, count),
                               .derivative = KV_ARRAY(context, double, count *count),
                               .slots = KV_ARRAY(context, int32_t, count * count)};
}

const kv_state *kv_system_committed(const kv_system *system) {
    return &system->committed.view;
}

const kv_state *kv_system_trial(const kv_system *system) {
    return &system->trial.view;
}

static void sum_loads(const kv_system *system, const double *factors, const load_set *sum) {
    clear(sum->nodal, system->dof_count);
    clear(sum->local, system->local_count);
    clear(sum->prescribed, system->dof_count);
    memset(sum->heating, 0, system->element_count * sizeof *sum->heating);
    for (size_t number = 0; number < kv_problem_load_count(system->problem); number++) {
        const load_set *load = &system->loads[number];
        if (!load->nodal) {
            continue;
        }
        kv_add_scaled(system->dof_count, sum->nodal, factors[number], load->nodal);
        kv_add_scaled(system->local_count, sum->local, factors[number], load->local);
        kv_add_scaled(system->dof_count, sum->prescribed, factors[number], load->prescribed);
        for (size_t e = 0; e < system->element_count; e++) {
            sum->heating[e].middle += factors[number] * load->heating[e].middle;
            sum->heating[e].difference += factors[number] * load->heating[e].difference;
        }
    }
}

void kv_system_set_loading(kv_system *system, const double *fixed, const double *scaled) {
    const size_t bytes = kv_problem_load_count(system->problem) * sizeof(double);
    memmove(system->fixed_factors, fixed, bytes);
    memmove(system->scaled_factors, scaled, bytes);
    sum_loads(system, fixed, &system->fixed);
    sum_loads(system, scaled, &system->scaled);
    system->committed.view.load_factor = 0;
    system->info.has_forces = kv_largest(system->dof_count, system->scaled.nodal) > 0 ||
                              kv_largest(system->local_count, system->scaled.local) > 0;
    for (size_t e = 0; e < system->element_count; e++) {
        const element *item = &system->elements[e];
        for (size_t i = 0; i < item->load_count; i++) {
            system->info.has_forces |=
                item->loads[i].load->follower && scaled[item->loads[i].load_number] != 0;
        }
    }
}

double trial_factor_of(const kv_system *system, size_t load_number) {
    return system->fixed_factors[load_number] +
           system->trial.view.load_factor * system->scaled_factors[load_number];
}

kv_element_state element_state_in(const kv_system *system, const element *item, double *unknowns) {
    for (size_t i = 0; i < item->layout.unknown_count; i++) {
        unknowns[i] = system->trial.unknowns[item->dofs[i]];
    }
    const double factor = system->trial.view.load_factor;
    const kv_temperature fixed = system->fixed.heating[item - system->elements];
    const kv_temperature rate = system->scaled.heating[item - system->elements];
    const kv_temperature now = {fixed.middle + factor * rate.middle,
                                fixed.difference + factor * rate.difference};
    return (kv_element_state){.unknowns = unknowns,
                              .heating = {now, rate},
                              .committed = &system->committed.history[item->first_history],
                              .trial = &system->trial.history[item->first_history],
                              .fixed_loads = &system->fixed.local[item->first_local],
                              .scaled_loads = &system->scaled.local[item->first_local],
                              .load_factor = factor};
}

/* Its unknowns are in the workspace. */
kv_element_state element_trial_state(const kv_system *system, const element *item) {
    return element_state_in(system, item, system->work.unknowns);
}

static void add_springs(const kv_system *system, const element *item, bool with_tangent) {
    const workspace *work = &system->work;
    const size_t count = item->layout.unknown_count;
    for (size_t i = 0; i < count; i++) {
        work->force[i] += kv_dot(count, &item->springs[i * count], work->unknowns);
    }
    if (with_tangent) {
        kv_add_scaled(count * count, work->tangent, 1, item->springs);
    }
}

static void add_follower(kv_system *system, const element *item, const spread_load *pressure,
                         bool with_tangent) {
    const workspace *work = &system->work;
    const size_t count = item->layout.unknown_count;
    const double rate = system->scaled_factors[pressure->load_number];
    const double factor = trial_factor_of(system, pressure->load_number);
    clear(work->load, count);
    if (with_tangent) {
        clear(work->derivative, count * count);
    }
    item->type->load->apply(item->layout.element, pressure->load, work->unknowns, work->load,
                            with_tangent ? work->derivative : NULL);
    kv_add_scaled(count, work->applied, factor, work->load);
    if (with_tangent) {
        kv_add_scaled(count * count, work->tangent, -factor, work->derivative);
        for (size_t i = 0; i < count; i++) {
            system->trial.load_rate[item->dofs[i]] += rate * work->load[i];
        }
    }
}

static void scatter_tangent(kv_system *system, const element *item) {
    const workspace *work = &system->work;
    const size_t count = item->layout.unknown_count;
    double *tangent = system->matrix.tangent;
    const int32_t *slots = matrix_slots(system, item);
    for (size_t entry = 0; entry < count * count; entry++) {
        if (slots[entry] >= 0) {
            tangent[slots[entry]] += work->tangent[entry];
        }
    }
    double *load_rate = system->trial.load_rate;
    for (size_t j = 0; j < count; j++) {
        load_rate[item->dofs[j]] += system->scaled.local[item->first_local + j] - work->rate[j];
        system->stand_in[item->dofs[j]] += work->rate[j];
        const double motion = system->scaled.prescribed[item->dofs[j]];
        for (size_t i = 0; motion != 0 && i < count; i++) {
            const double force = work->tangent[i * count + j] * motion;
            load_rate[item->dofs[i]] -= force;
            system->stand_in[item->dofs[i]] += rigid_motion_share * force;
            system->trial.view.imposed_stiffness +=
                system->scaled.prescribed[item->dofs[i]] * force;
        }
        if (motion != 0 || work->rate[j] != 0) {
            /* By the first tangent's scale, which yielding leaves alone. */
            const double scale = item->dofs[j] < system->info.equation_count
                                     ? system->matrix.scale[item->dofs[j]]
                                     : 0;
            const double own = (fabs(motion) + fabs(work->rate[j]) * scale * scale) *
                               dof_length(system, item->dofs[j]);
            system->trial.view.imposed_motion = hypot(system->trial.view.imposed_motion, own);
        }
    }
}

static kv_status add_element(kv_system *system, const element *item, bool with_tangent,
                             kv_context *context) {
    const workspace *work = &system->work;
    const size_t count = item->layout.unknown_count;
    KV_TRY(element_respond(system, (size_t)(item - system->elements), with_tangent, context));
    if (item->springs) {
        add_springs(system, item, with_tangent);
    }
    memcpy(work->applied, &system->fixed.local[item->first_local], count * sizeof(double));
    kv_add_scaled(count, work->applied, system->trial.view.load_factor,
                  &system->scaled.local[item->first_local]);
    for (size_t i = 0; i < item->load_count; i++) {
        if (item->loads[i].load->follower) {
            add_follower(system, item, &item->loads[i], with_tangent);
        }
    }
    for (size_t i = 0; i < count; i++) {
        const double end_force = work->force[i] - work->applied[i];
        system->end_forces[item->first_local + i] = end_force;
        system->trial.residual[item->dofs[i]] -= end_force;
        system->applied[item->dofs[i]] += work->applied[i];
    }
    if (with_tangent) {
        directions_project_matrix(system, item, true, work->tangent);
        scatter_tangent(system, item);
    }
    return KV_OK;
}

static void place_unknowns(kv_system *system, const double *increment, double load_factor) {
    double *unknowns = system->trial.unknowns;
    system->trial.view.load_factor = load_factor;
    for (size_t i = 0; i < system->info.equation_count; i++) {
        unknowns[i] = system->committed.unknowns[i] + (increment ? increment[i] : 0);
    }
    for (size_t i = system->info.equation_count; i < system->dof_count; i++) {
        unknowns[i] = system->fixed.prescribed[i] + load_factor * system->scaled.prescribed[i];
    }
    double largest = 0;
    for (size_t i = 0; i < system->dof_count; i++) {
        const dof *unknown = &system->dofs[i];
        if (fabs(unknowns[i]) > largest && unknown->kind == KV_TRANSLATION &&
            unknown->node != KV_INTERIOR) {
            largest = fabs(unknowns[i]);
        }
    }
    system->trial.view.largest_translation = largest;
}

/* Starts the sums with the loads and springs at the nodes. */
static void add_nodes(kv_system *system, bool with_tangent) {
    const state *trial = &system->trial;
    matrix *stiffness = &system->matrix;
    const double own = shares_have_nodes(system);
    for (size_t i = 0; i < system->dof_count; i++) {
        system->applied[i] =
            own * (system->fixed.nodal[i] + trial->view.load_factor * system->scaled.nodal[i]);
        trial->residual[i] = system->applied[i] - own * system->dofs[i].spring * trial->unknowns[i];
    }
    if (!with_tangent) {
        return;
    }
    clear(trial->load_rate, system->dof_count);
    kv_add_scaled(system->dof_count, trial->load_rate, own, system->scaled.nodal);
    clear(system->stand_in, system->dof_count);
    system->trial.view.imposed_motion = 0;
    system->trial.view.imposed_stiffness = 0;
    clear(stiffness->tangent, stiffness->pattern.row_start[stiffness->pattern.order]);
    stiffness->factorized = false;
    stiffness->stage = TANGENT_FRESH;
    for (size_t i = 0; i < system->info.equation_count; i++) {
        stiffness->tangent[stiffness->diagonal[i]] = own * system->dofs[i].spring;
    }
}

static double square(double x) {
    return x * x;
}

static void measure_error(kv_system *system) {
    state *trial = &system->trial;
    double residual = 0;
    double loads = 0;
    double noise = 0;
    for (size_t i = 0; i < system->dof_count; i++) {
        const double weight = 1 / square(dof_length(system, i));
        loads += weight * square(trial->view.load_factor * system->stand_in[i]);
        if (i < system->info.equation_count) {
            residual += weight * square(trial->residual[i]);
            loads += weight * square(system->applied[i]);
            noise += weight * square(trial->unknowns[i] / square(system->matrix.scale[i]));
        } else if (system->fixed.prescribed[i] != 0 || system->scaled.prescribed[i] != 0) {
            loads += weight * square(trial->residual[i]);
        }
    }
    trial->load_norm = fmax(sqrt(loads), system->committed.load_norm);
    const double reference = fmax(trial->load_norm, DBL_MIN);
    trial->view.error = sqrt(residual) / reference;
    trial->view.rounding = 4 * DBL_EPSILON * sqrt(noise) / reference;
}

kv_status kv_system_move(kv_system *system, const double *increment, double load_factor,
                         bool with_tangent, kv_context *context) {
    system->recovered = false;
    system->trial.view.error = INFINITY;
    system->trial.view.has_tangent = with_tangent;
    place_unknowns(system, increment, load_factor);
    add_nodes(system, with_tangent);
    shares_clear_trial(system);
    const double start = monitor_clock();
    kv_status status = KV_OK;
    for (size_t e = system->share.first; status == KV_OK && e < system->share.end; e++) {
        status = add_element(system, &system->elements[e], with_tangent, context);
    }
    KV_TRY(team_agree(system->share.team, monitor_count(context, IN_ELEMENTS, start, status),
                      context));
    shares_sum_trial(system, with_tangent);
    directions_take_reactions(system);
    directions_project_forces(system, system->trial.load_rate);
    measure_error(system);
    if (monitor_wants_details(context)) {
        kv_progress(context, true, "  trial at the load factor %.6g, equilibrium error %.1e",
                    load_factor, system->trial.view.error);
    }
    return KV_OK;
}

kv_status kv_system_commit(kv_system *system, kv_context *context) {
    KV_TRY(stations_recover(system, context));
    const state *trial = &system->trial;
    state *committed = &system->committed;
    const size_t bytes = system->dof_count * sizeof(double);
    memcpy(committed->unknowns, trial->unknowns, bytes);
    memcpy(committed->residual, trial->residual, bytes);
    memcpy(committed->load_rate, trial->load_rate, bytes);
    memcpy(committed->history, trial->history, system->history_size * sizeof(double));
    committed->load_norm = trial->load_norm;
    committed->view.load_factor = trial->view.load_factor;
    committed->view.error = trial->view.error;
    committed->view.rounding = trial->view.rounding;
    committed->view.largest_translation = trial->view.largest_translation;
    fields_note_step(system);
    if (system->steps++ > 0) {
        kv_progress(context, false, "step %zu, load factor %.6g", system->steps - 1,
                    trial->view.load_factor);
    }
    return KV_OK;
}
