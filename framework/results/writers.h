/* Choosing the writers of a model, and running them. */
#ifndef FRAMEWORK_RESULTS_WRITERS_H
#define FRAMEWORK_RESULTS_WRITERS_H

#include "model/model.h"
#include "results/checkpoint.h"

typedef struct writer_list {
    const kv_instance **instances;
    size_t count;
} writer_list;

kv_status writers_choose(const model *owner, kv_context *context, writer_list *chosen);

/* A writer that fails does not stop the others, but a file that cannot be written stops all.
 * `saved` is the run's checkpoint, or NULL. */
kv_status writers_run(const writer_list *chosen, const model *owner, kv_value *results,
                      bool is_solved, checkpoint *saved, const char *folder, kv_context *context,
                      const kv_value **names);

#endif
