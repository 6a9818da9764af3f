/* The JSON Schema (draft 7) of a model, with the plugins that are installed. */
#ifndef FRAMEWORK_MODEL_SCHEMA_H
#define FRAMEWORK_MODEL_SCHEMA_H

#include "model/model.h"

const char *schema_text(const environment *installed, kv_context *context);

#endif
