#include "core/monitor.h"

#include "core/team.h"
#include "core/text.h"

#include <stdio.h>
#include <time.h>

/* The rows of a study would all speak at once. */
static bool is_heard(const monitor *watching) {
    return watching->listener && !team_is_in_task() && team_is_leader();
}

bool monitor_wants_details(const kv_context *context) {
    return context_monitor(context)->wants_details && is_heard(context_monitor(context));
}

void kv_progress_text(kv_context *context, bool is_detail, const char *text) {
    const monitor *watching = context_monitor(context);
    if (is_detail ? monitor_wants_details(context) : is_heard(watching)) {
        char line[300];
        (void)snprintf(line, sizeof line, "%.80s: %s",
                       watching->analysis ? watching->analysis : "kevalas", text);
        watching->listener(watching->listener_data, is_detail, text_disarm(line));
    }
}

/* The members of a team would stop at different points, and wait for each other for ever. */
kv_status kv_check_interrupt(kv_context *context) {
    monitor *watching = context_monitor(context);
    if (!watching->is_asked_to_stop || team_current()) {
        return KV_OK;
    }
    watching->has_stopped = true;
    return kv_fail(context, "the run was interrupted");
}

double monitor_clock(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

kv_status monitor_count(kv_context *context, timer which, double start, kv_status status) {
    context_monitor(context)->seconds[which] += monitor_clock() - start;
    return status;
}
