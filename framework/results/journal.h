/* The finished tasks of studies, kept on disk as they come, so that a run can be resumed even after
 * it was killed. The file is this build's own, and goes once the run is complete. */
#ifndef FRAMEWORK_RESULTS_JOURNAL_H
#define FRAMEWORK_RESULTS_JOURNAL_H

#include <kevalas/value.h>

#include <stdint.h>

typedef struct journal journal;

journal *journal_create(const char *folder, kv_context *context);

/* `fingerprint` stands for all that the results depend on. With `resumes`, the earlier tasks are
 * used; without it they are only kept. */
kv_status journal_begin(journal *kept, uint64_t fingerprint, bool resumes, kv_context *context);

/* Before each batch of tasks, in the process that starts the workers. Gives the batch's key. */
uint64_t journal_next_batch(journal *kept, const char *analysis);

/* NULL if that task was not finished before. */
const kv_value *journal_find(const journal *kept, uint64_t batch, size_t index);

/* From any process. A task that cannot be kept is simply done again. */
void journal_add(const journal *kept, uint64_t batch, size_t index, const kv_value *results);

void journal_discard(const journal *kept);

#endif
