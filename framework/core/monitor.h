/* What goes between a run and the user while it lasts: progress, timings and the wish to stop. */
#ifndef FRAMEWORK_CORE_MONITOR_H
#define FRAMEWORK_CORE_MONITOR_H

#include <kevalas/context.h>
#include <kevalas/kevalas.h>

#include <stdatomic.h>
#include <stdint.h>

typedef enum timer { IN_ELEMENTS, IN_SOLVER, TIMERS } timer;

typedef struct monitor {
    kevalas_listener listener;
    void *listener_data;
    bool wants_details;
    const char *analysis; /* the one that is running */
    double seconds[TIMERS];

    atomic_bool is_asked_to_stop;
    bool has_stopped; /* some work was cut short by that */

    uint64_t fingerprint; /* of the files that plugins have read */
} monitor;

/* Contexts that are opened from this one share it. Never NULL once the root has one. */
void context_set_monitor(kv_context *root, monitor *watching);
monitor *context_monitor(const kv_context *context);

bool monitor_wants_details(const kv_context *context);

double monitor_clock(void);

/* Adds the time since `start` to a timer, and passes the status on. */
kv_status monitor_count(kv_context *context, timer which, double start, kv_status status);

#endif
