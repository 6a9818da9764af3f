/* The commands that take a model. */
#ifndef FRAMEWORK_CLI_MODELS_H
#define FRAMEWORK_CLI_MODELS_H

#include "cli/options.h"

#include <kevalas/kevalas.h>

kevalas_status command_run(kevalas *session, const command_line *line);
kevalas_status command_check(kevalas *session, const command_line *line);

/* The signal that cut a run short, or 0. */
int command_signal(void);

#endif
