/* `results.json` while a run lasts. It says "interrupted" and holds the finished analyses, which is
 * the truth if the run is killed. The last run's file waits beside it as `.kevalas-previous.json`.
 */
#ifndef FRAMEWORK_RESULTS_CHECKPOINT_H
#define FRAMEWORK_RESULTS_CHECKPOINT_H

#include <kevalas/value.h>

typedef struct checkpoint checkpoint;

checkpoint *checkpoint_create(const char *folder, kv_context *context);

/* A checkpoint that cannot be written is done without. Both of these take NULL for none. */
void checkpoint_save(checkpoint *saved, const kv_value *results, bool is_last, kv_context *context);

/* Leaves the folder as it was, for the writers. */
void checkpoint_withdraw(checkpoint *saved);

#endif
