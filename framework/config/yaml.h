/* YAML into a tree of maps, lists, texts and nulls that remember where they were written. */
#ifndef FRAMEWORK_CONFIG_YAML_H
#define FRAMEWORK_CONFIG_YAML_H

#include "core/value.h"

/* `name` is what messages call the text. Both strings must outlive the tree. */
kv_status yaml_read_text(const char *name, const char *text, size_t size, kv_context *context,
                         const kv_value **root);

kv_status yaml_read_file(const char *path, kv_context *context, const kv_value **root);

#endif
