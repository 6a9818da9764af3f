/* Assembly by a team of processes. Each has the whole of every vector, but only its own elements'
 * part of a matrix. */
#include "assembly/system.h"
#include "core/team.h"

#include <math.h>
#include <string.h>

void shares_divide(kv_system *system, const kv_instance *solver) {
    const kv_team *team = kv_instance_query(solver, KV_TEAM) ? team_current() : NULL;
    const size_t rank = team ? team->rank() : 0;
    const size_t size = team ? team->size() : 1;
    system->share = (share){team, system->element_count * rank / size,
                            system->element_count * (rank + 1) / size};
}

bool shares_have_nodes(const kv_system *system) {
    return !system->share.team || system->share.team->rank() == 0;
}

void shares_sum(const kv_system *system, size_t count, double *values) {
    if (system->share.team && count > 0) {
        system->share.team->sum(count, values);
    }
}

void shares_level_diagonal(const kv_system *system, double *values) {
    const kv_team *team = system->share.team;
    const size_t order = system->info.equation_count;
    if (!team) {
        return;
    }
    kv_context *scratch = kv_context_open(system->context);
    double *diagonal = KV_ARRAY(scratch, double, order);
    for (size_t i = 0; i < order; i++) {
        diagonal[i] = values[system->matrix.diagonal[i]];
    }
    shares_sum(system, order, diagonal);
    for (size_t i = 0; i < order; i++) {
        values[system->matrix.diagonal[i]] = diagonal[i] / (double)team->size();
    }
    kv_context_close(scratch);
}

void shares_clear_trial(kv_system *system) {
    if (system->share.team) {
        memset(system->end_forces, 0, system->local_count * sizeof(double));
        memset(system->trial.history, 0, system->history_size * sizeof(double));
    }
}

void shares_sum_trial(kv_system *system, bool with_tangent) {
    state *trial = &system->trial;
    if (!system->share.team) {
        return;
    }
    shares_sum(system, system->dof_count, trial->residual);
    shares_sum(system, system->dof_count, system->applied);
    shares_sum(system, system->local_count, system->end_forces);
    shares_sum(system, system->history_size, trial->history);
    if (!with_tangent) {
        return;
    }
    double imposed[2] = {trial->view.imposed_stiffness, pow(trial->view.imposed_motion, 2)};
    shares_sum(system, 2, imposed);
    trial->view.imposed_stiffness = imposed[0];
    trial->view.imposed_motion = sqrt(imposed[1]);
    shares_sum(system, system->dof_count, trial->load_rate);
    shares_sum(system, system->dof_count, system->stand_in);
    shares_level_diagonal(system, system->matrix.tangent);
}
