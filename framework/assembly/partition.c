#include "assembly/partition.h"

#include "core/team.h"

partition partition_create(const structure *structure, const kv_instance *solver) {
    const kv_team *team = kv_instance_query(solver, KV_TEAM) ? team_current() : NULL;
    const size_t rank = team ? team->rank() : 0;
    const size_t size = team ? team->size() : 1;
    return (partition){team, structure->element_count * rank / size,
                       structure->element_count * (rank + 1) / size};
}

bool partition_has_nodes(const partition *partition) {
    return !partition->team || partition->team->rank() == 0;
}

void partition_sum(const partition *partition, size_t count, double *values) {
    if (partition->team && count > 0) {
        partition->team->sum(count, values);
    }
}
