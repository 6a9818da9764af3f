/* The tables of results by node and by station. */
#ifndef FRAMEWORK_RECOVERY_TABLES_H
#define FRAMEWORK_RECOVERY_TABLES_H

#include "recovery/recovery.h"

/* Puts `nodes` and `stations`. */
kv_status tables_report(recovery *recovery, kv_value *results, kv_context *context);

/* Puts lists of the nodes' coordinates and unknowns. */
void tables_report_nodes(const recovery *recovery, const double *unknowns, kv_value *table);

#endif
