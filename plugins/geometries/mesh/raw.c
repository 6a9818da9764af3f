/* The numbers of nodes and elements as the file has them. */
#include "raw.h"

long long raw_number(const raw_mesh *mesh, long long number) {
    return mesh->instance_count > 0 ? number % NUMBERS_PER_INSTANCE : number;
}

const char *raw_label(const raw_mesh *mesh, long long number) {
    return mesh->instance_count > 1 && number >= NUMBERS_PER_INSTANCE
               ? kv_format(mesh->context, "%s.%lld",
                           mesh->instances[number / NUMBERS_PER_INSTANCE - 1],
                           raw_number(mesh, number))
               : kv_format(mesh->context, "%lld", raw_number(mesh, number));
}
