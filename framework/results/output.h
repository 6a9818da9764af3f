/* The output folder. Files are staged beside it and then moved in, so a failure leaves it as it
 * was. */
#ifndef FRAMEWORK_RESULTS_OUTPUT_H
#define FRAMEWORK_RESULTS_OUTPUT_H

#include <kevalas/writer.h>

/* Makes the folder, and checks that it takes data. */
kv_status output_check_folder(const char *folder, kv_context *context);

/* With `replaces`, committing removes what the last run wrote and this one does not. Without it,
 * that run's files are kept, and their names are not used. The context removes what is not
 * committed. */
kv_status output_open(const char *folder, bool replaces, kv_context *context, kv_output **output);

/* Whether a file could not be written. */
bool output_has_failed(const kv_output *output);

/* Gives the names of the files, as the keys of a map. */
kv_status output_commit(kv_output *output, kv_context *context, const kv_value **names);

#endif
