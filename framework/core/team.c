#include "core/team.h"

#include "core/log.h"
#include "core/text.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

static _Atomic(const kv_team *) joined;
static _Thread_local bool is_in_task;

void team_join(const kv_plugin *plugin) {
    for (size_t i = 0; !joined && i < plugin->interface_count; i++) {
        const kv_team *team = plugin->interfaces[i].table;
        if (same_text(plugin->interfaces[i].name, "solver.team") && team->size() > 1) {
            joined = team;
        }
    }
}

const kv_team *team_current(void) {
    return is_in_task ? NULL : joined;
}

bool team_set_in_task(bool in_task) {
    const bool before = is_in_task;
    is_in_task = in_task;
    return before;
}

bool team_is_in_task(void) {
    return is_in_task;
}

bool team_is_leader(void) {
    const kv_team *team = joined;
    return !team || team->rank() == 0;
}

void team_abandon(void) {
    const kv_team *team = atomic_exchange(&joined, NULL);
    if (team) {
        team->abandon();
    }
}

/* A fault in the input is told with its place, which only its message has. */
static void describe_failure(kv_status status, const kv_context *context,
                             char text[LONGEST_FAILURE]) {
    const message_log *log = context_log(context);
    const char *chosen = kv_last_failure(context);
    for (size_t i = log->count; status == KV_INVALID && i-- > 0;) {
        chosen = log->messages[i].is_error ? log->messages[i].rendered : chosen;
    }
    (void)snprintf(text, LONGEST_FAILURE, "%.*s", (int)strcspn(chosen, "\n"), chosen);
}

kv_status team_agree(const kv_team *team, kv_status status, kv_context *context) {
    if (!team) {
        return status;
    }
    double statuses[team->size()];
    for (size_t rank = 0; rank < team->size(); rank++) {
        statuses[rank] = rank == team->rank() ? status : KV_OK;
    }
    team->sum(team->size(), statuses);
    for (size_t rank = 0; rank < team->size(); rank++) {
        const kv_status first = (kv_status)statuses[rank];
        if (first == KV_OK) {
            continue;
        }
        char text[LONGEST_FAILURE];
        describe_failure(status, context, text);
        team->broadcast(rank, sizeof text, text);
        if (first != KV_INVALID) {
            kv_report(context, first, NULL, "%s", text);
        } else if (status != KV_INVALID) {
            kv_report(context, first, NULL, "on rank %zu: %s", rank, text);
        }
        return first;
    }
    return KV_OK;
}
