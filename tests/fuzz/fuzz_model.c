/* A model, as far as `kevalas check` takes it. */
#include "fuzz.h"

void fuzz(const char *bytes, size_t size, kv_context *context) {
    scratch_write("model.yaml", bytes, size, context);
    check_model("model.yaml", context);
}
