/* The parallel MUMPS. A matrix that the team does not share is solved by each rank for itself. */
#include "team.h"
#include "variant.h"

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    *self = parameters;
    return team_check_start(context);
}

int variant_communicator(const kv_pattern *pattern) {
    return team_communicator(pattern->team != NULL);
}

bool variant_may_finish(void) {
    return !team_is_abandoned();
}

KV_PLUGIN(create, {KV_SOLVER, &mumps_solver}, {KV_TEAM, &mpi_team});
