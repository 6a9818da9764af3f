#include "variant.h"

enum { NO_COMMUNICATOR = -987654 };

int variant_communicator(const kv_pattern *pattern) {
    (void)pattern;
    return NO_COMMUNICATOR;
}

bool variant_may_finish(void) {
    return true;
}

KV_PLUGIN(NULL, {KV_SOLVER, &mumps_solver});
