/* Stands in for libFuzzer: it gives a target each file that is named, whole and then cut short. */
#include "core/context.h"
#include "core/files.h"
#include "fuzz.h"

#include <stdio.h>

enum { CUTS = 8 };

int main(int count, char **arguments) {
    LLVMFuzzerInitialize(&count, &arguments);
    for (int i = 1; i < count; i++) {
        kv_context *context = context_create();
        kv_buffer input = {.context = context};
        (void)fprintf(stderr, "%s\n", arguments[i]);
        const kv_status status = file_read(arguments[i], MODEL_MEGABYTES, context, &input);
        for (size_t kept = CUTS; status == KV_OK && kept > 0; kept--) {
            LLVMFuzzerTestOneInput((const uint8_t *)input.data, input.length * kept / CUTS);
        }
        kv_context_close(context);
        if (status != KV_OK) {
            return 1;
        }
    }
    return count > 1 ? 0 : 1;
}
