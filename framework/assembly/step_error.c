#include "assembly/step_error.h"

#include "core/team.h"

#include <math.h>
#include <string.h>

static const double gross_error = 0.05;
static const double share_after_failure = 0.5;

static bool has_monitored_laws(const structure *structure) {
    for (size_t i = 0; !structure->options.elastic && i < structure->material_set_count; i++) {
        if (structure->material_sets[i]->is_monitored) {
            return true;
        }
    }
    return false;
}

/* The laws do the work when the element calls them. Its history is a copy, so nothing changes. */
static kv_status add_element(const assembly *assembly, const element *element, double *history,
                             step_estimate *estimate, kv_context *context) {
    const workspace *work = &assembly->work;
    kv_element_state state = assembly_element_state(assembly, element, work->unknowns);
    state.trial = memcpy(history, state.trial, element->layout.history_size * sizeof *history);
    memset(work->force, 0, element->layout.unknown_count * sizeof(double));
    material_site *site =
        site_enter(assembly->structure, element, &state, assembly_period(assembly), context);
    site->estimate = estimate;
    const kv_status status = element->type->force->respond(
        element->layout.element, &state, &(kv_element_response){.force = work->force}, context);
    site_leave(site);
    if (status == KV_RETRY) {
        estimate->least_share = fmin(estimate->least_share, share_after_failure);
    }
    return status == KV_RETRY ? KV_OK : status;
}

/* A team can only add up, so each process puts its least share into an entry of its own. */
static void combine_processes(const partition *partition, step_estimate *estimate,
                              kv_context *context) {
    const size_t size = partition->team ? partition->team->size() : 1;
    double *values = KV_ARRAY(context, double, 2 + size);
    values[0] = estimate->errors;
    values[1] = estimate->changes;
    values[2 + (partition->team ? partition->team->rank() : 0)] = estimate->least_share;
    partition_sum(partition, 2 + size, values);
    *estimate = (step_estimate){values[0], values[1], values[2]};
    for (size_t rank = 1; rank < size; rank++) {
        estimate->least_share = fmin(estimate->least_share, values[2 + rank]);
    }
}

kv_status step_check(assembly *assembly, double tolerance, double *share, kv_context *context) {
    const structure *structure = assembly->structure;
    const partition *partition = &assembly->sparsity->partition;
    *share = INFINITY;
    assembly->checked_steps = assembly->steps + 1;
    if (!has_monitored_laws(structure)) {
        return KV_OK;
    }
    kv_context *scratch = kv_context_open(context);
    double *history = KV_ARRAY(scratch, double, structure->longest_history);
    step_estimate estimate = {.least_share = 1};
    kv_status status = KV_OK;
    for (size_t e = partition->first; status == KV_OK && e < partition->end; e++) {
        if (structure->elements[e].materials) {
            status = add_element(assembly, &structure->elements[e], history, &estimate, context);
        }
    }
    combine_processes(partition, &estimate, scratch);
    kv_context_close(scratch);
    *share = estimate.errors > 0 ? tolerance * estimate.changes / estimate.errors : INFINITY;
    *share = estimate.least_share < 1 ? fmin(*share, estimate.least_share) : *share;
    return team_agree(partition->team, status, context);
}

kv_status warn_of_unchecked_step(assembly *assembly, kv_context *context) {
    if (!assembly->sparsity || assembly->steps == 0 || assembly->checked_steps > assembly->steps) {
        return KV_OK;
    }
    double share = 1;
    KV_TRY(step_check(assembly, gross_error, &share, context));
    if (share < 1) {
        kv_warn(context, NULL,
                "some steps are too long for a material, whose stress may be over %g%% off; take "
                "more steps, or use an analysis that checks them",
                100 * gross_error);
    }
    return KV_OK;
}
