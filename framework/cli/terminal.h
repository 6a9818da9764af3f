/* What the command shows on standard error: messages, and the progress of a run. */
#ifndef FRAMEWORK_CLI_TERMINAL_H
#define FRAMEWORK_CLI_TERMINAL_H

#include <kevalas/kevalas.h>

#include <stdbool.h>

/* Passes on a call's status, after printing what it had to say. */
kevalas_status shown(const kevalas *session, kevalas_status status);

typedef struct progress {
    bool is_verbose;
    bool is_on_terminal;
    bool has_open_line;
    double start;
    double next; /* seconds after the start before which nothing more is shown */
} progress;

void progress_begin(progress *meter, kevalas *session, bool is_verbose);
void progress_end(progress *meter);

#endif
