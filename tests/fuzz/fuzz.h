/* What the fuzz targets share. A target passes if it neither crashes, hangs nor leaks, and if
 * every refusal comes with a message. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <kevalas/context.h>

#include <stddef.h>
#include <stdint.h>

/* Each target has this: it reads one input, in a context that is closed afterwards. */
void fuzz(const char *bytes, size_t size, kv_context *context);

/* The entries that libFuzzer and replay.c call. */
int LLVMFuzzerInitialize(int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* Writes a file into a folder that goes when the program ends, and gives that folder. */
const char *scratch_write(const char *name, const char *bytes, size_t size, kv_context *context);

/* Loads and checks a model in that folder, as `kevalas check` does. */
void check_model(const char *name, kv_context *context);

/* Aborts if the status is a failure that the context has no message for. */
void require_reason(kv_status status, const kv_context *context);

#endif
